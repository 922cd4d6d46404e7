#include "native/engines/kernel/propagators/views.hpp"

namespace trompo {
namespace {

/// Past this span, comparing ranges is quicker than comparing windows.
constexpr std::int64_t kLongestScan = 4096;

bool can_scan(const Domains& domains, Var x, const Integer& offset) {
  return domains.has_safe_bounds(x) && domains.high(x) - domains.low(x) < kLongestScan &&
         Domains::is_safe(offset.word());
}

/// Keeps the values of `x` that `allowed` has in its window from each start.
template <class Allowed>
bool keep_by_windows(Domains& domains, Var x, Allowed allowed) {
  for (std::int64_t start = domains.low(x); start <= domains.high(x); start += 64) {
    if (!domains.remove_window(x, start, ~allowed(start))) return false;
  }
  return true;
}

/// Keeps the values of `x` in the image of a range of `y`.
template <class Image>
bool keep_images(Domains& domains, Var x, Var y, Image image) {
  if (!domains.has_holes(y)) {
    const Range bounds = image(Range{domains.min(y), domains.max(y)});
    return domains.set_min(x, bounds.min) && domains.set_max(x, bounds.max);
  }
  std::vector<Range> ranges = domains.domain(y).ranges();
  for (Range& range : ranges) range = image(range);
  std::erase_if(ranges, [](const Range& range) { return range.empty(); });
  return domains.keep(x, Domain::of_ranges(std::move(ranges)));
}

}  // namespace

bool keep_shifted(Domains& domains, Var x, Var y, const Integer& offset) {
  if (!domains.set_min(x, domains.min(y) + offset) || !domains.set_max(x, domains.max(y) + offset)) return false;
  if (!domains.has_holes(y)) return true;
  if (!can_scan(domains, x, offset)) return domains.keep(x, domains.domain(y).shifted(offset));
  return keep_by_windows(domains, x, [&](std::int64_t start) { return domains.window(y, start - offset.word()); });
}

bool keep_mirrored(Domains& domains, Var x, Var y, const Integer& total) {
  if (!domains.set_min(x, total - domains.max(y)) || !domains.set_max(x, total - domains.min(y))) return false;
  if (!domains.has_holes(y)) return true;
  if (!can_scan(domains, x, total)) return domains.keep(x, domains.domain(y).negated().shifted(total));
  return keep_by_windows(domains, x,
                         [&](std::int64_t start) { return reversed(domains.window(y, total.word() - start - 63)); });
}

bool keep_scaled(Domains& domains, Var product, const Integer& factor, Var x) {
  const auto divided = [&](const Range& range) {
    const auto& [first, last] = factor > 0 ? range : Range{range.max, range.min};
    return Range{ceiling_divide(first, factor), floor_divide(last, factor)};
  };
  const auto multiplied = [&](const Range& range) {
    const auto& [first, last] = factor > 0 ? range : Range{range.max, range.min};
    return Range{first * factor, last * factor};
  };
  return keep_images(domains, x, product, divided) && keep_images(domains, product, x, multiplied);
}

bool can_equal(const Domains& domains, Var x, Var y, const Integer& offset) {
  if (domains.fits_window(y) && domains.has_safe_bounds(y) && Domains::is_safe(offset.word())) {
    return (domains.window(y, domains.low(y)) & domains.window(x, domains.low(y) + offset.word())) != 0;
  }
  if (domains.max(x) < domains.min(y) + offset || domains.min(x) > domains.max(y) + offset) return false;
  if (!domains.has_holes(x) && !domains.has_holes(y)) return true;
  if (!can_scan(domains, x, offset)) return !domains.domain(y).shifted(offset).intersection(domains.domain(x)).empty();
  for (std::int64_t start = domains.low(x); start <= domains.high(x); start += 64) {
    if ((domains.window(x, start) & domains.window(y, start - offset.word())) != 0) return true;
  }
  return false;
}

}  // namespace trompo
