#pragma once
#include "glue/prolog.hpp"

namespace trompo {

/// A Prolog term used as a vector that grows. Each slot is bound once, so Prolog's own backtracking empties it again.
///
/// It is a chain of terms `slots(Next, Tree, ...)`. The trees of link k have k levels of `branch` terms above the
/// slots.
class SlotVector {
 public:
  /// Each term has 2^`bits` trees.
  explicit SlotVector(int bits)
      : bits_(bits), link_(functor("slots", (1 << bits) + 1)), branch_(functor("branch", 1 << bits)) {}

  /// Puts slot `index` of `vector` in `slot`, and makes the terms that lead to it.
  void reach(term_t vector, std::size_t index, term_t slot) const {
    walk(vector, index, slot, [&](functor_t shape, std::size_t place, term_t from) {
      check(PL_unify_compound(from, shape));
      return _PL_get_arg(place, from, slot) != 0;
    });
  }

  /// Puts slot `index` of `vector` in `slot`, if the terms that lead to it exist.
  bool find(term_t vector, std::size_t index, term_t slot) const {
    return walk(vector, index, slot, [&](functor_t /*shape*/, std::size_t place, term_t from) {
      return PL_get_arg(place, from, slot) != 0;
    });
  }

 private:
  template <class Descend>
  bool walk(term_t from, std::size_t index, term_t slot, Descend descend) const {
    int shift = 0;
    for (; index >> shift >> bits_ != 0; shift += bits_) {
      index -= std::size_t{1} << (shift + bits_);
      if (!descend(link_, 1, std::exchange(from, slot))) return false;
    }
    if (!descend(link_, 2 + (index >> shift), from)) return false;
    while ((shift -= bits_) >= 0) {
      if (!descend(branch_, 1 + ((index >> shift) & ((1U << bits_) - 1)), slot)) return false;
    }
    return true;
  }

  int bits_;
  functor_t link_;
  functor_t branch_;
};

}  // namespace trompo
