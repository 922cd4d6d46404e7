#pragma once
// Between our domains and Gecode's range iterators.
#include <algorithm>
#include <gecode/int.hh>

#include "native/model/domain.hpp"

namespace trompo {

/// The part of a domain between two bounds, as a range iterator for Gecode.
class ClippedRanges {
 public:
  ClippedRanges(const Domain& values, int min, int max)
      : next_(std::ranges::partition_point(values.ranges(), [&](const Range& range) { return range.max < min; })),
        end_(values.ranges().end()),
        min_(min),
        max_(max) {}

  bool operator()() const { return next_ != end_ && next_->min.word() <= max_; }
  void operator++() { ++next_; }
  int min() const { return static_cast<int>(std::max(next_->min.word(), min_)); }
  int max() const { return static_cast<int>(std::min(next_->max.word(), max_)); }
  unsigned width() const { return static_cast<unsigned>(max()) - static_cast<unsigned>(min()) + 1; }

 private:
  std::vector<Range>::const_iterator next_;
  std::vector<Range>::const_iterator end_;
  std::int64_t min_;
  std::int64_t max_;
};

template <class View>
Domain domain_of_view(View view) {
  Domain values;
  for (Gecode::Int::ViewRanges<View> range(view); range(); ++range) values.append(range.min(), range.max());
  return values;
}

/// False if no value is left.
template <class View>
bool keep_in_view(Gecode::Space& home, View view, const Domain& values) {
  if (view.assigned()) return values.contains(view.val());
  ClippedRanges ranges(values, view.min(), view.max());
  return ranges() && !Gecode::me_failed(view.inter_r(home, ranges, false));
}

}  // namespace trompo
