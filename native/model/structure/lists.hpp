#pragma once
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace trompo {

/// A list for each number below some count, all in one array.
template <class Item>
class Lists {
 public:
  using Entries = std::vector<std::pair<std::uint32_t, Item>>;

  Lists() = default;
  /// Each entry is the number of a list and an item of it. The items of a list keep their order.
  Lists(std::size_t count, const Entries& entries) : starts_(count + 1), items_(entries.size()) {
    for (const auto& entry : entries) ++starts_[entry.first];
    for (std::size_t list = 1; list <= count; ++list) starts_[list] += starts_[list - 1];
    for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry)
      items_[--starts_[entry->first]] = entry->second;
  }

  std::span<const Item> operator[](std::size_t list) const {
    return {items_.data() + starts_[list], items_.data() + starts_[list + 1]};
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<Item> items_;
};

}  // namespace trompo
