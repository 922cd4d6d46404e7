#include "native/engines/relaxation/simplex/ratio_test.hpp"

#include <algorithm>
#include <limits>

namespace trompo::relaxation {

// Most steps end within a few groups, so the points are sorted a batch at a time.
std::size_t RatioTest::gather_group(std::size_t start) {
  constexpr std::size_t kFirstBatch = 4;
  double reach = std::numeric_limits<double>::infinity();
  std::size_t end = start;
  for (; end < points_.size(); ++end) {
    if (end == sorted_) {
      sorted_ = std::min(points_.size(), kFirstBatch * (sorted_ + 1));
      const std::span rest = std::span(points_).subspan(end);
      std::ranges::partial_sort(rest, rest.begin() + static_cast<int>(sorted_ - end), {}, &Breakpoint::step);
    }
    if (end > start && points_[end].step > reach) break;
    reach = std::min(reach, points_[end].step + kDualTolerance / points_[end].pivot);
  }
  return end;
}

std::optional<int> RatioTest::choose(double infeasibility, double tolerance) {
  /// A longer step is not worth a pivot below this share of the best before it, or of 1.
  constexpr double kLeastPivotShare = 0.05;
  sorted_ = 0;
  std::optional<int> chosen;
  double largest = 0;
  for (std::size_t start = 0; start < points_.size();) {
    const std::size_t end = gather_group(start);
    const auto group = std::span(points_).subspan(start, end - start);
    const Breakpoint& best = *std::ranges::max_element(group, {}, &Breakpoint::pivot);
    largest = std::max(largest, best.pivot);
    if (best.pivot >= kLeastPivotShare * std::min(largest, 1.0)) {
      chosen = best.variable;
      passed_ = start;
    }
    for (const Breakpoint& point : group) infeasibility -= point.pivot * point.width;
    if (infeasibility <= tolerance) return chosen;
    start = end;
  }
  return std::nullopt;
}

}  // namespace trompo::relaxation
