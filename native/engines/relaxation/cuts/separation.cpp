#include "native/engines/relaxation/cuts/separation.hpp"

#include <algorithm>

namespace trompo::relaxation {
namespace {

/// The cosine above which two cuts do the same work.
constexpr double kMostParallel = 0.8;

}  // namespace

void Separation::offer(const Form& form, double least_depth) {
  std::optional<Row> row = form.at_most_zero(bounds);
  if (!row || row->entries.empty()) return;
  meter.work(100 + 30 * std::ssize(row->entries));
  const double norm = row->norm();
  const double depth = row->violation(point) / norm;
  if (depth >= least_depth) candidates_.push_back({std::move(*row), norm, depth});
}

std::vector<Row> Separation::select(std::size_t count) {
  std::ranges::stable_sort(candidates_, std::greater(), &Candidate::depth);
  std::vector<Row> chosen;
  // For each column: the chosen cuts that have it, with its share in their direction.
  std::vector<std::vector<std::pair<std::size_t, double>>> shares(candidates_.empty() ? 0 : point.size());
  std::vector<double> cosines;
  for (Candidate& candidate : candidates_) {
    if (chosen.size() == count) break;
    cosines.assign(chosen.size(), 0);
    for (const auto [column, coefficient] : candidate.row.entries) {
      const double own = static_cast<double>(coefficient) / candidate.norm;
      for (const auto& [other, share] : shares[column]) cosines[other] += own * share;
      meter.work(2 + std::ssize(shares[column]));
    }
    if (std::ranges::any_of(cosines, [](double cosine) { return cosine > kMostParallel; })) continue;
    for (const auto [column, coefficient] : candidate.row.entries) {
      shares[column].emplace_back(chosen.size(), static_cast<double>(coefficient) / candidate.norm);
    }
    chosen.push_back(std::move(candidate.row));
  }
  candidates_.clear();
  return chosen;
}

}  // namespace trompo::relaxation
