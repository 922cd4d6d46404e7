#include "native/engines/local/choices.hpp"

#include <algorithm>

#include "native/engines/local/graph_builder.hpp"

namespace trompo::local {

Value value_of(const Integer& number) { return GraphBuilder::checked(number.word()); }

Choices::Choices(const Domain& domain) : range_{value_of(domain.min()), value_of(domain.max())} {
  constexpr Value kWidestListed = 1024;
  for (const Range& run : domain.ranges()) runs_.push_back({run.min.word(), run.max.word()});
  if (!has_holes() || range_.width() > kWidestListed) return;
  is_member_.resize(range_.width() + 1);
  for (const Interval run : runs_) {
    for (Value value = run.min; value <= run.max; ++value) {
      members_.push_back(value);
      is_member_[value - range_.min] = 1;
    }
  }
}

Value Choices::nearest(Value value) const {
  const auto above = std::ranges::lower_bound(runs_, value, {}, &Interval::max);
  if (above == runs_.end()) return range_.max;
  const bool below_is_nearer = above != runs_.begin() && (above - 1)->distance(value) <= above->distance(value);
  return (below_is_nearer ? above - 1 : above)->clamp(value);
}

Value Choices::draw(RandomSource& random) const {
  if (is_listed()) return members_[random.quickly_below(members_.size())];
  const Interval run = has_holes() ? runs_[random.quickly_below(runs_.size())] : range_;
  const auto count = static_cast<std::size_t>(run.width() + 1);
  return run.min + static_cast<Value>(count <= UINT16_MAX ? random.quickly_below(count) : random.below(count));
}

}  // namespace trompo::local
