#include "native/engines/kernel/propagators/matching.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <vector>

#include "native/algorithms/hall_sets.hpp"
#include "native/algorithms/scratch.hpp"
#include "native/model/core_constraints.hpp"

namespace trompo {
namespace {

/// Most runs come deep in a search, with so few items left that trying each subset beats setting up a matching.
constexpr std::size_t kMostItemsBySubsets = 4;

/// Nothing if the values do not fit one word.
std::optional<bool> filter_by_subsets(Kernel& kernel, std::span<const DistinctItem> items) {
  std::int64_t start = Integer::kSupWord;
  for (const DistinctItem& item : items) {
    if (!kernel.has_safe_bounds(item.variable)) return std::nullopt;
    start = std::min(start, kernel.low(item.variable) + item.offset);
  }
  std::array<Window, 1U << kMostItemsBySubsets> unions{};
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (kernel.high(items[i].variable) + items[i].offset >= start + 64) return std::nullopt;
    unions[1U << i] = kernel.window(items[i].variable, start - items[i].offset);
  }
  for (unsigned subset = 1; subset < 1U << items.size(); ++subset) {
    const Window values = unions[subset] = unions[subset & (subset - 1)] | unions[subset & -subset];
    if (std::popcount(values) > std::popcount(subset)) continue;
    if (std::popcount(values) < std::popcount(subset)) return false;
    for (std::size_t i = 0; i < items.size(); ++i) {
      const bool loses = (subset >> i & 1U) == 0 && (unions[1U << i] & values) != 0;
      if (loses && !kernel.remove_window(items[i].variable, start - items[i].offset, values)) return false;
    }
  }
  return true;
}

/// An object is only scratch space.
class Matcher {
 public:
  bool filter(Kernel& kernel, std::span<DistinctItem> items, bool zero_may_repeat) {
    kernel.spend(std::ssize(items));
    split_by_size(kernel, items, zero_may_repeat);
    if (small_.empty()) return true;
    std::int64_t start = Integer::kSupWord;
    std::int64_t end = -Integer::kSupWord;
    for (const DistinctItem* item : small_) {
      if (!kernel.has_safe_bounds(item->variable)) return filter_scattered(kernel);
      start = std::min(start, kernel.low(item->variable) + item->offset);
      end = std::max(end, kernel.high(item->variable) + item->offset);
    }
    const std::int64_t words = (end - start) / 64 + 1;
    return words <= std::ssize(small_) ? filter_dense(kernel, start, static_cast<int>(words))
                                       : filter_scattered(kernel);
  }

 private:
  /// The small items have at most k values, for the greatest k that so many items meet and that leaves one to prune.
  void split_by_size(const Kernel& kernel, std::span<DistinctItem> items, bool zero_may_repeat) {
    const std::int64_t count = std::ssize(items);
    const auto size_of = [&](const DistinctItem& item) {
      return zero_may_repeat && kernel.contains(item.variable, 0) ? count : std::min(kernel.size(item.variable), count);
    };
    of_size_.assign(count + 1, 0);
    for (const DistinctItem& item : items) ++of_size_[size_of(item)];
    std::int64_t most = count - 1;
    for (std::int64_t within = count - of_size_[count]; within < most; --most) within -= of_size_[most];
    small_.clear();
    large_.clear();
    if (most == 0) return;
    for (DistinctItem& item : items) (size_of(item) <= most ? small_ : large_).push_back(&item);
  }

  /// Bit i stands for the value `start + i`.
  bool filter_dense(Kernel& kernel, std::int64_t start, int words) {
    const int count = static_cast<int>(small_.size());
    const auto first_of = [&](const DistinctItem& item, std::int64_t word) { return start + 64 * word - item.offset; };
    kernel.spend(std::int64_t{count} * words);
    sets_.reset(count, words);
    if (std::ssize(before_) < std::int64_t{count} * words) before_.resize(std::int64_t{count} * words);
    for (int index = 0; index < count; ++index) {
      const DistinctItem& item = *small_[index];
      for (int word = 0; word < words; ++word) {
        before_[index * words + word] = sets_.row(index)[word] = kernel.window(item.variable, first_of(item, word));
      }
      sets_.match(index) =
          static_cast<int>(std::clamp<std::int64_t>(item.matched - start, -1, 64 * std::int64_t{words}));
    }
    if (!sets_.filter(kernel.poll())) return false;
    for (int index = 0; index < count; ++index) {
      DistinctItem& item = *small_[index];
      item.matched = start + sets_.match(index);
      for (int word = 0; word < words; ++word) {
        const Window lost = before_[index * words + word] & ~sets_.row(index)[word];
        if (lost != 0 && !kernel.remove_window(item.variable, first_of(item, word), lost)) return false;
      }
    }
    for (int word = 0; word < words; ++word) {
      const Window tight = sets_.tight_values()[word];
      if (tight == 0) continue;
      kernel.spend(std::ssize(large_));
      for (const DistinctItem* item : large_) {
        if (!kernel.remove_window(item->variable, first_of(*item, word), tight)) return false;
      }
    }
    return true;
  }

  /// Bit i stands for the value of rank i among those of the small items.
  bool filter_scattered(Kernel& kernel) {
    const int count = static_cast<int>(small_.size());
    std::vector<Integers> own(count);
    Integers values;
    for (int index = 0; index < count; ++index) {
      own[index] = shifted_values(kernel, *small_[index]);
      values.insert(values.end(), own[index].begin(), own[index].end());
    }
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
    const auto rank_of = [&](const Integer& value) { return std::ranges::lower_bound(values, value) - values.begin(); };
    const auto has = [](auto row, std::int64_t rank) { return (row[rank / 64] >> (rank % 64) & 1) != 0; };
    sets_.reset(count, static_cast<int>(values.size() / 64 + 1));
    for (int index = 0; index < count; ++index) {
      for (const Integer& value : own[index]) {
        const std::int64_t rank = rank_of(value);
        sets_.row(index)[rank / 64] |= Window{1} << (rank % 64);
      }
    }
    if (!sets_.filter(kernel.poll())) return false;
    const auto remove = [&](const DistinctItem& item, const Integer& value) {
      kernel.spend(1);
      return kernel.remove(item.variable, value - item.offset);
    };
    for (int index = 0; index < count; ++index) {
      for (const Integer& value : own[index]) {
        if (!has(sets_.row(index), rank_of(value)) && !remove(*small_[index], value)) return false;
      }
    }
    for (std::int64_t rank = 0; rank < std::ssize(values); ++rank) {
      const auto loses_it = [&](const DistinctItem* item) { return remove(*item, values[rank]); };
      if (has(sets_.tight_values(), rank) && !std::ranges::all_of(large_, loses_it)) return false;
    }
    return true;
  }

  static Integers shifted_values(Kernel& kernel, const DistinctItem& item) {
    kernel.spend(kernel.size(item.variable));
    Integers values;
    const Domain domain = kernel.domain(item.variable);
    for (const Range& range : domain.ranges()) {
      for (Integer value = range.min; value <= range.max; value += 1) values.push_back(value + item.offset);
    }
    return values;
  }

  std::vector<std::int64_t> of_size_;
  std::vector<DistinctItem*> small_;
  std::vector<DistinctItem*> large_;
  HallSets sets_;
  std::vector<Window> before_;
};

}  // namespace

bool remove_hall_sets(Kernel& kernel, std::span<DistinctItem> items, bool zero_may_repeat) {
  if (items.size() <= kMostItemsBySubsets && !zero_may_repeat) {
    if (const std::optional<bool> is_consistent = filter_by_subsets(kernel, items)) return *is_consistent;
  }
  return Scratch<Matcher>()->filter(kernel, items, zero_may_repeat);
}

}  // namespace trompo
