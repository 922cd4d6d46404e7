#pragma once
#include <vector>

#include "native/engines/local/graph.hpp"
#include "native/model/domain.hpp"
#include "native/search/control/random.hpp"

namespace trompo::local {

/// Throws std::domain_error for a number that local search cannot hold.
Value value_of(const Integer& number);

/// A finite domain in machine words.
class Choices {
 public:
  explicit Choices(const Domain& domain);

  Interval range() const { return range_; }
  bool has_holes() const { return runs_.size() > 1; }
  bool contains(Value value) const {
    return range_.distance(value) == 0 &&
           (!has_holes() || (is_listed() ? is_member_[value - range_.min] != 0 : nearest(value) == value));
  }
  Value nearest(Value value) const;
  /// Uniform, unless the domain is both wide and has holes.
  Value draw(RandomSource& random) const;

 private:
  bool is_listed() const { return !members_.empty(); }

  Interval range_;
  std::vector<Interval> runs_;
  /// Both are empty for a wide domain.
  std::vector<Value> members_;
  std::vector<std::uint8_t> is_member_;
};

}  // namespace trompo::local
