#include "native/engines/clausal/flat/links.hpp"

#include "native/model/integer.hpp"

namespace trompo::clausal {
namespace {

/// `outer`, given that its view is `inner`.
Affine composed(const Affine& outer, const Affine& inner) {
  return {inner.view, outer.scale * inner.scale, outer.scale * inner.offset + outer.offset};
}

}  // namespace

void Links::add(View follower, const Affine& value) {
  while (std::ssize(values_) <= follower.variable()) values_.push_back({View::of(static_cast<int>(values_.size()))});
  values_[follower.variable()] = follower.is_negative() ? -value : value;
}

// Each variable on the way is linked to the one after next, which keeps the paths short.
Affine Links::resolve(View x) {
  Affine result{x};
  while (!is_leader(result.view.variable())) {
    Affine& own = values_[result.view.variable()];
    if (!is_leader(own.view.variable())) own = composed(own, step_from(own.view));
    result = composed(result, step_from(result.view));
  }
  return result;
}

Literal Links::resolve(Literal literal) {
  if (is_leader(literal.view.variable())) return literal;
  const auto [view, scale, offset] = resolve(literal.view);
  return at_least(view, ceiling_divide(literal.bound - offset, scale));
}

}  // namespace trompo::clausal
