#include "native/model/domain.hpp"

#include <algorithm>
#include <ostream>

namespace trompo {

Domain Domain::of_values(const std::vector<Integer>& values) {
  std::vector<Range> ranges;
  ranges.reserve(values.size());
  for (const Integer& value : values) ranges.push_back({value, value});
  return of_ranges(std::move(ranges));
}

Domain Domain::of_ranges(std::vector<Range> ranges) {
  std::sort(ranges.begin(), ranges.end(), [](const Range& a, const Range& b) { return a.min < b.min; });
  Domain result;
  for (const Range& range : ranges) result.append(range.min, range.max);
  return result;
}

void Domain::append(const Integer& min, const Integer& max) {
  if (max < min || min == Integer::sup() || max == Integer::inf()) return;
  if (empty() || ranges_.back().max + 1 < min) {
    ranges_.push_back({min, max});
  } else if (ranges_.back().max < max) {
    ranges_.back().max = max;
  }
}

Integer Domain::size() const {
  if (!is_finite()) return Integer::sup();
  Integer total;
  for (const Range& range : ranges_) total += range.max - range.min + 1;
  return total;
}

bool Domain::contains(const Integer& value) const {
  const auto range =
      std::partition_point(ranges_.begin(), ranges_.end(), [&](const Range& each) { return each.max < value; });
  return range != ranges_.end() && range->min <= value;
}

Integer Domain::nth(Integer rank) const {
  for (const Range& range : ranges_) {
    if (range.min + rank <= range.max) return range.min + rank;
    rank -= range.max - range.min + 1;
  }
  return max();
}

Domain Domain::intersection(const Domain& other) const {
  Domain result;
  auto mine = ranges_.begin();
  auto theirs = other.ranges_.begin();
  while (mine != ranges_.end() && theirs != other.ranges_.end()) {
    result.append(std::max(mine->min, theirs->min), std::min(mine->max, theirs->max));
    ++(mine->max < theirs->max ? mine : theirs);
  }
  return result;
}

Domain Domain::united(const Domain& other) const {
  std::vector<Range> both = ranges_;
  both.insert(both.end(), other.ranges_.begin(), other.ranges_.end());
  return of_ranges(std::move(both));
}

Domain Domain::complement() const {
  Domain result;
  Integer start = Integer::inf();
  for (const Range& range : ranges_) {
    result.append(start, range.min - 1);
    start = range.max + 1;
  }
  result.append(start, Integer::sup());
  return result;
}

Domain Domain::shifted(const Integer& offset) const {
  Domain result = *this;
  for (Range& range : result.ranges_) range = {range.min + offset, range.max + offset};
  return result;
}

Domain Domain::negated() const {
  Domain result;
  result.ranges_.reserve(ranges_.size());
  for (auto range = ranges_.rbegin(); range != ranges_.rend(); ++range) {
    result.ranges_.push_back({-range->max, -range->min});
  }
  return result;
}

std::ostream& operator<<(std::ostream& out, const Domain& domain) {
  const char* separator = "";
  out << '{';
  for (const Range& range : domain.ranges()) {
    out << std::exchange(separator, ", ") << range.min;
    if (range.min != range.max) out << ".." << range.max;
  }
  return out << '}';
}

}  // namespace trompo
