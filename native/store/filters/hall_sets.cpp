#include "native/store/filters/hall_sets.hpp"

#include <array>

namespace trompo {
namespace {

constexpr Window lowest_of(Window bits) { return bits & -bits; }

/// Gives each set a value of its own.
class Matching {
 public:
  explicit Matching(std::span<const Window> sets) : sets_(sets) {}

  bool extend(std::size_t set) {
    Window visited = 0;
    return augment(set, visited);
  }
  Window taken() const { return taken_; }
  std::size_t owner(Window value) const { return owners_[std::countr_zero(value)]; }

 private:
  bool augment(std::size_t set, Window& visited) {
    Window value = lowest_of(sets_[set] & ~taken_);
    while (value == 0) {
      const Window contested = lowest_of(sets_[set] & ~visited);
      if (contested == 0) return false;
      visited |= contested;
      if (augment(owner(contested), visited)) value = contested;
    }
    taken_ |= value;
    owners_[std::countr_zero(value)] = set;
    return true;
  }

  std::span<const Window> sets_;
  std::array<std::uint8_t, 64> owners_{};
  Window taken_ = 0;
};

}  // namespace

bool keep_distinct_choices(std::span<Window> sets) {
  Matching matching(sets);
  for (std::size_t set = 0; set < sets.size(); ++set) {
    if (!matching.extend(set)) return false;
  }
  // A value leads to the other values of its owner. Those that lead to `goal` by steps within `among` join it.
  const auto leading_to = [&](Window goal, Window among) {
    for (Window before = ~goal; goal != before;) {
      before = goal;
      for (Window rest = among & ~goal; rest != 0; rest &= rest - 1) {
        if ((sets[matching.owner(rest)] & goal) != 0) goal |= lowest_of(rest);
      }
    }
    return goal;
  };
  // An owner can give a value up if it leads to a free one. The others form Hall sets, one for each cycle of values.
  const Window tight = ~leading_to(~matching.taken(), matching.taken());
  for (Window rest = matching.taken() & ~tight; rest != 0; rest &= rest - 1) sets[matching.owner(rest)] &= ~tight;
  for (Window unplaced = tight; unplaced != 0;) {
    Window reached = lowest_of(unplaced);
    for (Window done = 0; done != reached;) {
      const Window next = lowest_of(reached & ~done);
      done |= next;
      reached |= sets[matching.owner(next)] & unplaced;
    }
    const Window cycle = leading_to(lowest_of(unplaced), reached);
    for (Window rest = cycle; rest != 0; rest &= rest - 1) sets[matching.owner(rest)] &= cycle;
    unplaced &= ~cycle;
  }
  return true;
}

}  // namespace trompo
