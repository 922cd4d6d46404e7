#include "native/algorithms/cheapest_matching.hpp"

#include <algorithm>

namespace trompo {

void CheapestMatching::match(std::span<const Cost> consumptions, std::span<const Cost> prices) {
  const std::size_t slots = prices.size();
  prices_.assign(prices.begin(), prices.end());
  consumers_ = std::ranges::count_if(consumptions, [](Cost consumption) { return consumption > 0; });
  padding_ = slots - consumptions.size();
  padded_.assign(consumptions.begin(), consumptions.end());
  padded_.insert(padded_.begin() + consumers_, padding_, 0);

  straight_.resize(slots + 1);
  with_next_.resize(slots + 1);
  with_previous_.resize(slots + 1);
  for (std::size_t k = 0; k < slots; ++k) {
    straight_[k + 1] = straight_[k] + prices[k] * padded_[k];
    with_next_[k + 1] = with_next_[k] + (k + 1 < slots ? prices[k] * padded_[k + 1] : 0);
    with_previous_[k + 1] = with_previous_[k] + (k > 0 ? prices[k] * padded_[k - 1] : 0);
  }
}

// The items between the two positions each move one slot towards the one that `item` has left.
CheapestMatching::Cost CheapestMatching::cost_with(std::size_t item, std::size_t slot) const {
  const std::size_t own = item < consumers_ ? item : item + padding_;
  const auto [low, high] = std::minmax(own, slot);
  const Cost unmoved = straight_[low] + (straight_.back() - straight_[high + 1]);
  const Cost moved =
      own < slot ? with_next_[high] - with_next_[low] : with_previous_[high + 1] - with_previous_[low + 1];
  return unmoved + moved + padded_[own] * prices_[slot];
}

}  // namespace trompo
