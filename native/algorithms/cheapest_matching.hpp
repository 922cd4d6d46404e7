#pragma once
#include <cstdint>
#include <span>
#include <vector>

namespace trompo {

/// The cheapest way to give items slots of their own when any item may take any slot, and an item costs its consumption
/// times its slot's price. This relaxes the resource-cost all-different. Negating the prices gives the dearest way.
///
/// Complexity: O(m) time for `match`, with m slots; O(1) for each `cost_with`.
/// Reference:  Van Cauwelaert and Schaus, "Efficient Filtering for the Resource-Cost AllDifferent Constraint", 2017.
class CheapestMatching {
 public:
  using Cost = std::int64_t;

  /// `consumptions` must not rise, `prices` must not fall, and there is a price for each item at least. Items and slots
  /// are then known by their positions here.
  void match(std::span<const Cost> consumptions, std::span<const Cost> prices);

  Cost cost() const { return straight_.back(); }

  /// The least cost if `item` takes `slot`. It never falls as the slot moves away from the item's cheapest one, so it
  /// is greatest at the first slot or the last.
  Cost cost_with(std::size_t item, std::size_t slot) const;

 private:
  // Unused slots are given to items that consume nothing, placed between those that consume and those that produce.
  // Item k of this padded list then takes slot k.
  std::vector<Cost> padded_;
  std::vector<Cost> prices_;
  std::size_t consumers_ = 0;
  std::size_t padding_ = 0;
  // The cost of the first k slots when each takes the item at its own position, the one after, or the one before.
  std::vector<Cost> straight_;
  std::vector<Cost> with_next_;
  std::vector<Cost> with_previous_;
};

}  // namespace trompo
