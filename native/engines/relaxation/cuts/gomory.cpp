// Gomory's (1960) mixed-integer cuts. The basis's inverse only suggests the multipliers.
#include <algorithm>

#include "native/engines/relaxation/cuts/rounding.hpp"

namespace trompo::relaxation {
namespace {

/// Each row costs a solution with the basis, and one whose column is nearly whole gives a shallow cut.
constexpr std::size_t kMostTableauRows = 100;
constexpr double kLeastFractionality = 0.05;
constexpr std::int64_t kLargestDenominator = 1000;
/// The denominator of multipliers that have no small one.
constexpr std::int64_t kFineDenominator = std::int64_t{1} << 36;

/// By continued fractions. Above `kLargestDenominator` if there is no smaller one.
std::int64_t denominator_of(double number) {
  constexpr double kError = 1e-7;
  double earlier = 0;
  double denominator = 1;
  for (double rest = number - std::floor(number); fractionality(number * denominator) > kError;) {
    rest = 1 / rest;
    earlier = std::exchange(denominator, std::floor(rest) * denominator + earlier);
    rest -= std::floor(rest);
    if (!(denominator <= kLargestDenominator)) return kLargestDenominator + 1;
  }
  return static_cast<std::int64_t>(denominator);
}

/// With a small one the cut is exact, and has small coefficients.
std::int64_t common_denominator(const Suggestions& suggestions) {
  std::int64_t common = 1;
  for (const Suggestion& part : suggestions) {
    common *= denominator_of(part.factor * static_cast<double>(common));
    if (common > kLargestDenominator) return kFineDenominator;
  }
  return common;
}

}  // namespace

void separate_gomory(LinearProgram& relaxation, Separation& separation) {
  std::vector<std::pair<double, int>> columns;
  for (int column = 0; column < std::ssize(separation.point); ++column) {
    const double distance = fractionality(separation.point[column]);
    if (distance >= kLeastFractionality) columns.emplace_back(-distance, column);
  }
  std::ranges::sort(columns);
  columns.resize(std::min(columns.size(), kMostTableauRows));

  Rounding rounding(separation);
  for (const auto& [rank, column] : columns) {
    const Suggestions suggestions = relaxation.isolating(column);
    const std::int64_t denominator = common_denominator(suggestions);
    if (denominator > 1 && rounding.load(rounded(suggestions, static_cast<double>(denominator)))) {
      rounding.offer(denominator);
    }
  }
}

}  // namespace trompo::relaxation
