#include "native/engines/relaxation/cuts/rounding.hpp"

#include <algorithm>

namespace trompo::relaxation {
namespace {

/// The most steps into which a unit of the cut is divided. More are stronger, and harder on the simplex method.
constexpr Wide kMostSteps = 600;
/// Numbers are kept below this, so that they can be multiplied by the steps, or by a bound.
constexpr Wide kLargestNumber = Wide{1} << 62;
/// A cut whose limit has less than this to round off is shallow.
constexpr double kLeastFraction = 0.02;
/// Rounding seldom shortens a sum by more than this factor.
constexpr std::size_t kMostShrinkage = 3;
/// Each divisor or change of bound that is tried costs a pass over the sum.
constexpr std::size_t kMostDivisors = 8;
constexpr std::size_t kMostFlips = 12;

Wide remainder_of(Wide number, Wide divisor) { return number - floor_quotient(number, divisor) * divisor; }

}  // namespace

bool Rounding::load(const Multiples& multiples) {
  parts_.clear();
  if (!combination_.combine(multiples, separation_.bounds)) return false;
  separation_.meter.work(50 + 6 * combination_.work());
  if (combination_.terms().size() > kMostShrinkage * separation_.longest_rounding) return false;
  limit_ = combination_.limit();
  for (const auto [column, coefficient] : combination_.terms()) {
    if (magnitude_of(coefficient) >= kLargestNumber) return false;
    const Bounds bounds = separation_.bounds[column];
    limit_ -= coefficient * bounds.lower;
    if (bounds.width() == 0) continue;
    const double value = separation_.point[column] - static_cast<double>(bounds.lower);
    add({coefficient, value, bounds.width(), 1, bounds.lower, column, nullptr});
  }
  for (const Multiple& multiple : multiples) {
    const Row& row = *multiple.row;
    if (row.is_equality()) continue;
    const int sign = multiple.factor > 0 ? -1 : 1;
    const std::int64_t origin = limit_of(multiple, separation_.bounds);
    const std::int64_t range = sign * (limit_of({&row, -multiple.factor}, separation_.bounds) - origin);
    if (range <= 0) continue;
    const double slack = sign * (row.activity(separation_.point) - static_cast<double>(origin));
    add({magnitude_of(multiple.factor), slack, range, sign, origin, 0, &row});
  }
  return magnitude_of(limit_) < kLargestNumber * kLargestNumber / kMostSteps;
}

/// It is measured from its nearer bound.
inline void Rounding::add(Part part) {
  if (2 * part.value > static_cast<double>(part.range)) flip(part);
  parts_.push_back(part);
}

/// Measures a part from its other bound.
void Rounding::flip(Part& part) {
  limit_ -= part.coefficient * part.range;
  part.coefficient = -part.coefficient;
  part.value = static_cast<double>(part.range) - part.value;
  part.origin += part.sign * part.range;
  part.sign = -part.sign;
}

double Rounding::depth_with(Wide divisor) const {
  separation_.meter.work(20 + 5 * std::ssize(parts_));
  const auto unit = static_cast<double>(divisor);
  const double fraction = static_cast<double>(remainder_of(limit_, divisor)) / unit;
  if (fraction < kLeastFraction || fraction > 1 - kLeastFraction) return 0;
  double violation = -static_cast<double>(floor_quotient(limit_, divisor));
  double squares = 0;
  for (const Part& part : parts_) {
    const double quotient = static_cast<double>(static_cast<std::int64_t>(part.coefficient)) / unit;
    const double whole = std::floor(quotient);
    const double coefficient = whole + std::max(0.0, quotient - whole - fraction) / (1 - fraction);
    violation += coefficient * part.value;
    squares += coefficient * coefficient;
  }
  return violation > kTolerance ? violation / std::sqrt(std::max(squares, 1.0)) : 0;
}

// Rounded multipliers leave some coefficients just short of a multiple of the divisor, which would cost each a whole
// step. Raising them costs the limit far less.
void Rounding::absorb_noise(Wide divisor) {
  constexpr Wide kNoiseInDivisor = 100'000;
  if (divisor < kNoiseInDivisor) return;
  for (Part& part : parts_) {
    const Wide shortfall = remainder_of(-part.coefficient, divisor);
    if (shortfall * part.range > divisor / kNoiseInDivisor) continue;
    part.coefficient += shortfall;
    limit_ += shortfall * part.range;
  }
}

// With r the remainder of the limit, a coefficient q * divisor + s becomes q + max(0, s - r) / (divisor - r). The cut
// is multiplied by the steps, and its coefficients are rounded down, which is sound because no part is negative.
void Rounding::offer(Wide divisor) {
  absorb_noise(divisor);
  if (depth_with(divisor) == 0) return;
  const Wide remainder = remainder_of(limit_, divisor);
  const Wide steps = std::min(divisor - remainder, kMostSteps);
  Form form;
  form.add_constant(-steps, floor_quotient(limit_, divisor));
  Multiples slacks;
  std::vector<Form::Term> terms;
  for (const Part& part : parts_) {
    const Wide whole = floor_quotient(part.coefficient, divisor);
    const Wide excess = part.coefficient - whole * divisor - remainder;
    const Wide factor =
        part.sign * (whole * steps + (excess <= 0 ? 0 : floor_quotient(excess * steps, divisor - remainder)));
    if (factor == 0) continue;
    if (magnitude_of(factor) >= kLargestNumber) return;
    if (part.origin != 0) form.add_constant(-factor, part.origin);
    if (part.row == nullptr) {
      terms.push_back({part.column, factor});
    } else {
      slacks.push_back({part.row, static_cast<std::int64_t>(factor)});
    }
  }
  separation_.meter.work(12 * std::ssize(parts_));
  if (!combination_.combine(slacks, separation_.bounds, terms)) return;
  separation_.meter.work(3 * combination_.work());
  if (combination_.terms().size() > separation_.longest_rounding) return;
  for (const auto [column, coefficient] : combination_.terms()) form.add(coefficient, column);
  separation_.offer(form);
}

bool Rounding::offer_best() {
  std::vector<Part*> inner;
  for (Part& part : parts_) {
    if (part.row == nullptr && part.value > kTolerance) inner.push_back(&part);
  }
  std::ranges::stable_sort(inner, std::greater(), [](const Part* part) { return fractionality(part->value); });
  inner.resize(std::min(inner.size(), kMostFlips));

  std::vector<Wide> tried{1};
  Wide best = 0;
  double best_depth = 0;
  const auto consider = [&](Wide divisor) {
    if (std::ranges::find(tried, divisor) != tried.end()) return;
    tried.push_back(divisor);
    if (const double depth = depth_with(divisor); depth > best_depth) {
      best = divisor;
      best_depth = depth;
    }
  };
  for (const Part* part : inner) {
    if (tried.size() <= kMostDivisors) consider(magnitude_of(part->coefficient));
  }
  if (best == 0) return false;
  const Wide first_best = best;
  for (const int share : {2, 4, 8}) consider(ceiling_quotient(first_best, share));
  for (Part* part : inner) {
    flip(*part);
    if (const double depth = depth_with(best); depth > best_depth) {
      best_depth = depth;
    } else {
      flip(*part);
    }
  }
  offer(best);
  return true;
}

}  // namespace trompo::relaxation
