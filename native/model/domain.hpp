#pragma once
#include <iosfwd>
#include <vector>

#include "native/model/integer.hpp"

namespace trompo {

/// The integers from `min` to `max`. Either end may be infinite.
struct Range {
  Integer min;
  Integer max;

  bool empty() const { return max < min; }
  bool contains(const Integer& value) const { return min <= value && value <= max; }
  friend bool operator==(const Range&, const Range&) = default;
};

/// A set of integers, as ascending ranges with a gap between any two.
class Domain {
 public:
  /// The empty set.
  Domain() = default;
  Domain(const Integer& min, const Integer& max) { append(min, max); }
  static Domain all() { return {Integer::inf(), Integer::sup()}; }
  /// The values or ranges may come in any order and may overlap.
  static Domain of_values(const std::vector<Integer>& values);
  static Domain of_ranges(std::vector<Range> ranges);

  /// Adds a range that starts no earlier than any range so far.
  void append(const Integer& min, const Integer& max);

  const std::vector<Range>& ranges() const { return ranges_; }
  bool empty() const { return ranges_.empty(); }
  const Integer& min() const { return ranges_.front().min; }
  const Integer& max() const { return ranges_.back().max; }
  bool is_fixed() const { return !empty() && min() == max(); }
  bool is_finite() const { return empty() || (min().is_finite() && max().is_finite()); }
  /// `Integer::sup()` for an infinite set.
  Integer size() const;
  bool contains(const Integer& value) const;
  /// The value with `rank` smaller ones in a finite set.
  Integer nth(Integer rank) const;

  Domain intersection(const Domain& other) const;
  Domain united(const Domain& other) const;
  Domain complement() const;
  Domain without(const Domain& other) const { return intersection(other.complement()); }
  Domain shifted(const Integer& offset) const;
  Domain negated() const;

  friend bool operator==(const Domain&, const Domain&) = default;

 private:
  std::vector<Range> ranges_;
};

std::ostream& operator<<(std::ostream& out, const Domain& domain);

}  // namespace trompo
