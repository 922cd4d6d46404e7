#include "native/algorithms/sequence_filter.hpp"

#include <algorithm>

namespace trompo {

void SequenceFilter::count_ones(std::span<const SlotState> slots) {
  ones_before_.resize(slots.size() + 1);
  int ones = 0;
  for (std::size_t i = 0; i < slots.size(); ++i) {
    ones_before_[i] = ones;
    ones += static_cast<int>(slots[i] == SlotState::kOne);
  }
  ones_before_.back() = ones;
}

bool SequenceFilter::close_full_windows(std::span<SlotState> slots, WindowLimit limit) const {
  const int length = static_cast<int>(slots.size());
  int closed_until = 0;
  for (int first = 0, end = limit.window; end <= length; ++first, ++end) {
    const int ones = ones_before_[end] - ones_before_[first];
    if (ones < limit.capacity) continue;
    if (ones > limit.capacity) return false;
    for (int i = std::max(first, closed_until); i < end; ++i) {
      if (slots[i] == SlotState::kOpen) slots[i] = SlotState::kZero;
    }
    closed_until = end;
  }
  return true;
}

// Sets counts[i] to the most ones that can be added among the first i slots. Taking each one as early as possible is
// optimal for every prefix at once. A slot can be taken while the count is below the ceiling of every window over it,
// and the lowest ceiling is a sliding minimum.
void SequenceFilter::count_leftmost(std::span<const SlotState> slots, std::span<const WindowLimit> limits,
                                    std::vector<int>& counts) {
  const int length = static_cast<int>(slots.size());
  windows_.resize(slots.size() * limits.size());
  queues_.clear();
  for (int k = 0; k < std::ssize(limits); ++k) queues_.push_back({k * length, k * length});
  counts.resize(slots.size() + 1);

  int count = 0;
  for (int i = 0; i < length; ++i) {
    counts[i] = count;
    bool can_take = slots[i] == SlotState::kOpen;
    for (std::size_t k = 0; k < limits.size(); ++k) {
      const auto [capacity, window] = limits[k];
      auto& [head, tail] = queues_[k];
      if (window <= length - i) {
        const int ceiling = count + capacity - (ones_before_[i + window] - ones_before_[i]);
        while (tail > head && windows_[tail - 1].ceiling >= ceiling) --tail;
        windows_[tail++] = {i, ceiling};
      }
      if (head == tail) continue;
      if (windows_[head].first + window <= i) ++head;
      can_take = can_take && count < windows_[head].ceiling;
    }
    count += static_cast<int>(can_take);
  }
  counts.back() = count;
}

bool SequenceFilter::narrow(std::span<SlotState> slots, std::span<const WindowLimit> limits, int demand) {
  count_ones(slots);
  for (const WindowLimit limit : limits) {
    if (!close_full_windows(slots, limit)) return false;
  }
  const int missing = demand - ones_before_.back();
  if (missing <= 0) {
    std::ranges::replace(slots, SlotState::kOpen, SlotState::kZero);
    return missing == 0;
  }

  // Forcing one slot either way costs at most one of the ones that could be added, so any slack supports everything.
  count_leftmost(slots, limits, from_left_);
  if (from_left_.back() != missing) return from_left_.back() > missing;

  reversed_.assign(slots.rbegin(), slots.rend());
  count_ones(reversed_);
  count_leftmost(reversed_, limits, from_right_);
  const std::size_t length = slots.size();
  for (std::size_t i = 0; i < length; ++i) {
    if (slots[i] != SlotState::kOpen) continue;
    if (from_left_[i + 1] + from_right_[length - i] <= missing) {
      slots[i] = SlotState::kZero;
    } else if (from_left_[i] + from_right_[length - i - 1] < missing) {
      slots[i] = SlotState::kOne;
    }
  }
  return true;
}

}  // namespace trompo
