#pragma once
#include <vector>

#include "native/engines/clausal/literal.hpp"

namespace trompo::clausal {

/// `scale * view + offset`, with a positive scale.
struct Affine {
  View view;
  Value scale = 1;
  Value offset = 0;

  Affine operator-() const { return {-view, scale, -offset}; }
};

/// Which variables merely restate others. Each has a leader, of which it is an affine function. Constraints are stated
/// on leaders, so that all names for one fact share a literal, and what is learnt of one is learnt of all.
class Links {
 public:
  /// Only variables within plus or minus this may be linked, so that scales and offsets fit a word.
  static constexpr Value kMaxMagnitude = Value{1} << 28;

  /// From now on `follower` is `value`. Both are leaders until then, and neither is fixed.
  void add(View follower, const Affine& value);
  /// `x` in terms of its leader, which may be itself.
  Affine resolve(View x);
  Literal resolve(Literal literal);

 private:
  bool is_leader(int variable) const {
    return variable >= std::ssize(values_) || values_[variable].view.variable() == variable;
  }
  Affine step_from(View x) const { return x.is_negative() ? -values_[x.variable()] : values_[x.variable()]; }

  std::vector<Affine> values_;
};

}  // namespace trompo::clausal
