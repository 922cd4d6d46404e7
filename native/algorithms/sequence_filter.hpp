#pragma once
#include <cstdint>
#include <span>
#include <vector>

namespace trompo {

enum class SlotState : std::uint8_t { kZero, kOne, kOpen };

/// At most `capacity` ones in any `window` consecutive slots. A window longer than the sequence limits nothing.
struct WindowLimit {
  int capacity = 0;
  int window = 1;
};

/// Filters a sequence of 0/1 slots that holds exactly `demand` ones and obeys several window limits. An object is only
/// scratch space, and can serve any number of constraints.
///
/// Consistency: domain.
/// Complexity:  O(n m) time and O(n m) space for n slots and m limits.
/// Reference:   Siala, Hebrard and Huguet, "An Optimal Arc Consistency Algorithm for a Chain of Atmost Constraints
///              with Cardinality", CP 2012.
class SequenceFilter {
 public:
  /// Fixes each open slot that has the same value in all solutions. False if there is no solution.
  bool narrow(std::span<SlotState> slots, std::span<const WindowLimit> limits, int demand);

 private:
  /// A window that starts at `first` is full once the greedy count has reached `ceiling`.
  struct OpenWindow {
    int first;
    int ceiling;
  };
  /// The part of `windows_` that holds one limit's candidates for the tightest window, with rising ceilings.
  struct Queue {
    int head;
    int tail;
  };

  void count_ones(std::span<const SlotState> slots);
  bool close_full_windows(std::span<SlotState> slots, WindowLimit limit) const;
  void count_leftmost(std::span<const SlotState> slots, std::span<const WindowLimit> limits, std::vector<int>& counts);

  std::vector<int> ones_before_;
  std::vector<int> from_left_;
  std::vector<int> from_right_;
  std::vector<SlotState> reversed_;
  std::vector<OpenWindow> windows_;
  std::vector<Queue> queues_;
};

}  // namespace trompo
