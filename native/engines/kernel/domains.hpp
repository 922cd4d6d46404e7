#pragma once
#include <bit>
#include <cstdint>
#include <vector>

#include "native/model/domain.hpp"
#include "native/model/variable.hpp"

namespace trompo {

/// What a change did to a domain, or what a propagator waits for.
using Events = std::uint8_t;
constexpr Events kMinRaised = 1;
constexpr Events kMaxLowered = 2;
constexpr Events kBoundsMoved = kMinRaised | kMaxLowered;
constexpr Events kAnyChange = 4;

/// Which of the 64 values from some start are in a set: bit i stands for start + i.
using Window = std::uint64_t;

/// `bits` as seen from a start that is `distance` higher.
constexpr Window slide(Window bits, std::int64_t distance) {
  if (distance >= 64 || distance <= -64) return 0;
  return distance >= 0 ? bits >> distance : bits << -distance;
}

/// The values of `values` from `start`, which is small.
Window window_of(const Domain& values, std::int64_t start);

/// The domains of all variables, with a trail that restores them.
///
/// Each operation has a form for any `Integer` and a quicker one for a small number (see `Integer::kSmallLimit`).
/// Narrowing gives false, and changes nothing, where it would empty the domain.
class Domains {
 public:
  std::size_t variable_count() const { return states_.size(); }

  /// The bounds as `Integer::word`s: the numbers themselves when small, and always in order with small numbers.
  std::int64_t low(Var x) const { return state(x).min; }
  std::int64_t high(Var x) const { return state(x).max; }
  Integer min(Var x) const { return Integer::from_word(low(x)); }
  Integer max(Var x) const { return Integer::from_word(high(x)); }
  bool is_fixed(Var x) const { return low(x) == high(x); }
  bool is_finite(Var x) const { return low(x) != -Integer::kSupWord && high(x) != Integer::kSupWord; }
  /// Both bounds are safe: so far inside a machine word that the sum of a few safe numbers cannot overflow.
  bool has_safe_bounds(Var x) const { return is_safe(low(x)) && is_safe(high(x)); }
  static constexpr bool is_safe(std::int64_t word) { return -kSafeLimit < word && word < kSafeLimit; }
  /// The whole domain is in `window(x, low(x))`.
  bool fits_window(Var x) const { return state(x).form == Form::kWindow; }
  bool has_holes(Var x) const;

  /// The number of values, or 2^62 if there are more.
  std::int64_t size(Var x) const { return fits_window(x) ? std::popcount(state(x).bits) : wide_size(x); }
  Window window(Var x, std::int64_t start) const {
    return fits_window(x) ? slide(state(x).bits, start - low(x)) : wide_window(x, start);
  }
  bool contains(Var x, std::int64_t value) const {
    if (value < low(x) || value > high(x)) return false;
    return ((fits_window(x) ? state(x).bits >> (value - low(x)) : wide_window(x, value)) & 1) != 0;
  }
  bool contains(Var x, const Integer& value) const;
  Domain domain(Var x) const;

  /// Calls `visit` on each value of a variable with safe bounds, in ascending order. `visit` may remove the value it is
  /// given.
  template <class Visit>
  void for_each_value(Var x, Visit visit) const {
    for (std::int64_t start = low(x); start <= high(x); start = next_window(x, start + 64)) {
      for (Window bits = window(x, start); bits != 0; bits &= bits - 1) visit(start + std::countr_zero(bits));
    }
  }

  bool set_min(Var x, std::int64_t value) {
    if (value <= low(x)) return true;
    if (value > high(x)) return false;
    if (!fits_window(x)) return keep_wide_range(x, value, high(x));
    narrow_window(x, state(x).bits & (~Window{0} << (value - low(x))));
    return true;
  }
  bool set_max(Var x, std::int64_t value) {
    if (value >= high(x)) return true;
    if (value < low(x)) return false;
    if (!fits_window(x)) return keep_wide_range(x, low(x), value);
    narrow_window(x, state(x).bits & (~Window{0} >> (63 - (value - low(x)))));
    return true;
  }
  bool remove(Var x, std::int64_t value) {
    if (value < low(x) || value > high(x)) return true;
    return fits_window(x) ? keep_bits(x, ~(Window{1} << (value - low(x)))) : remove_wide(x, value);
  }
  bool keep_range(Var x, std::int64_t min, std::int64_t max) { return set_min(x, min) && set_max(x, max); }
  bool remove_range(Var x, std::int64_t min, std::int64_t max);
  bool assign(Var x, std::int64_t value) { return keep_window(x, value, 1); }
  /// Keeps only the values in `bits`.
  bool keep_window(Var x, std::int64_t start, Window bits) {
    return fits_window(x) ? keep_bits(x, slide(bits, low(x) - start)) : keep_wide_window(x, start, bits);
  }
  bool remove_window(Var x, std::int64_t start, Window bits) {
    return fits_window(x) ? keep_bits(x, ~slide(bits, low(x) - start)) : remove_wide_window(x, start, bits);
  }

  bool set_min(Var x, const Integer& value);
  bool set_max(Var x, const Integer& value);
  bool remove(Var x, const Integer& value);
  bool remove_range(Var x, const Integer& min, const Integer& max);
  bool assign(Var x, const Integer& value);
  bool keep(Var x, const Domain& values);

 protected:
  struct Mark {
    std::uint32_t variables, states, words, bit_sets, exact;
  };

  Var add_domain(const Domain& values);
  Var add_range(std::int64_t min, std::int64_t max);
  /// Changes from now on can be undone by `undo` with the mark given. `level` counts the marks in force, this one too.
  Mark mark(std::uint32_t level);
  /// `enclosing` is the mark before it, if there is one, and `level` counts the marks that stay.
  void undo(const Mark& mark, const Mark& enclosing, std::uint32_t level);

  /// The variables changed since the list was last cleared, each once.
  std::vector<Var>& changed() { return changed_; }
  Events take_events(Var x) { return std::exchange(states_[index_of(x)].pending, Events{0}); }
  /// Lists again every variable that is older than `mark` and has changed since.
  void repeat_changes(const Mark& mark);

 private:
  static constexpr std::int64_t kSafeLimit = std::int64_t{1} << 58;

  enum class Form : std::uint8_t {
    /// Small bounds less than 64 apart; `bits` is the window from `min`.
    kWindow,
    /// No holes; each bound is small or infinite.
    kInterval,
    /// Small bounds. `bits` holds the size, and the place in `bit_sets_` of a start value and the bits that follow it.
    kBitSet,
    /// Anything; `bits` is a place in `exact_`, which keeps big bounds alive.
    kExact,
  };
  struct State {
    std::int64_t min;
    std::int64_t max;
    std::uint64_t bits;
    /// The level at which the state was last saved.
    std::uint32_t level;
    Form form;
    Events pending;
  };
  struct SavedState {
    State state;
    Var variable;
  };
  struct SavedWord {
    std::size_t place;
    Window bits;
  };

  const State& state(Var x) const { return states_[index_of(x)]; }
  State& change(Var x, Events events) {
    State& now = states_[index_of(x)];
    if (now.level != level_) {
      saved_states_.push_back({now, x});
      now.level = level_;
    }
    if (now.pending == 0) changed_.push_back(x);
    now.pending |= events;
    return now;
  }
  State& change_bounds(Var x, std::int64_t min, std::int64_t max) {
    State& now = change(x, kAnyChange | (min != low(x) ? kMinRaised : 0) | (max != high(x) ? kMaxLowered : 0));
    now.min = min;
    now.max = max;
    return now;
  }
  State& set_window(Var x, std::int64_t start, Window bits) {
    const int skipped = std::countr_zero(bits);
    State& now = change_bounds(x, start + skipped, start + 63 - std::countl_zero(bits));
    now.bits = bits >> skipped;
    return now;
  }
  void narrow_window(Var x, Window bits) { set_window(x, low(x), bits); }
  bool keep_bits(Var x, Window mask) {
    const Window bits = state(x).bits & mask;
    if (bits == state(x).bits) return true;
    if (bits == 0) return false;
    narrow_window(x, bits);
    return true;
  }

  std::int64_t wide_size(Var x) const;
  Window wide_window(Var x, std::int64_t start) const;
  std::int64_t next_window(Var x, std::int64_t start) const;
  bool keep_wide_range(Var x, std::int64_t min, std::int64_t max);
  bool keep_wide_window(Var x, std::int64_t start, Window bits);
  bool remove_wide(Var x, std::int64_t value);
  bool remove_wide_window(Var x, std::int64_t start, Window bits);
  void shrink_bit_set(Var x, std::int64_t min, std::int64_t max);
  void clear_in_bit_set(Var x, std::int64_t start, Window bits);
  std::int64_t count_between(Var x, std::int64_t min, std::int64_t max) const;
  bool replace(Var x, Domain values);
  void encode(State& into, Domain values);
  std::uint64_t add_bit_set(const Domain& values);

  std::vector<State> states_;
  std::vector<Window> bit_sets_;
  std::vector<Domain> exact_;
  std::vector<SavedState> saved_states_;
  std::vector<SavedWord> saved_words_;
  std::vector<Var> changed_;
  std::uint32_t level_ = 0;
  /// Entries of `exact_` from here on belong to the present level, and may be overwritten.
  std::size_t own_exact_ = 0;
};

}  // namespace trompo
