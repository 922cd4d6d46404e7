#include <gtest/gtest.h>
#include <functional>
#include <random>
#include <set>

#include "native/algorithms/hall_sets.hpp"

namespace trompo {
namespace {

using Sets = std::vector<std::set<int>>;

Sets values_in_some_choice(const Sets& sets) {
  Sets used(sets.size());
  std::set<int> taken;
  const std::function<bool(std::size_t)> choose = [&](std::size_t i) {
    if (i == sets.size()) return true;
    bool found = false;
    for (const int value : sets[i]) {
      if (!taken.insert(value).second) continue;
      if (choose(i + 1)) {
        used[i].insert(value);
        found = true;
      }
      taken.erase(value);
    }
    return found;
  };
  choose(0);
  return used;
}

std::set<int> members_of(std::span<const HallSets::Word> bits) {
  std::set<int> values;
  for (int value = 0; value < 64 * std::ssize(bits); ++value) {
    if ((bits[value / 64] >> (value % 64) & 1) != 0) values.insert(value);
  }
  return values;
}

TEST(HallSets, KeepExactlyTheValuesOfSomeChoice) {
  std::mt19937 random(2);
  HallSets filter;
  for (int trial = 0; trial < 6000; ++trial) {
    SCOPED_TRACE(trial);
    const int words = 1 + trial % 3;
    const auto some_value = [&] { return static_cast<int>(random() % 7) * (9 * words + 1); };
    Sets sets(1 + random() % 6);
    filter.reset(static_cast<int>(sets.size()), words);
    for (int i = 0; i < std::ssize(sets); ++i) {
      for (auto values = 1 + random() % 4; values > 0; --values) sets[i].insert(some_value());
      for (const int value : sets[i]) filter.row(i)[value / 64] |= HallSets::Word{1} << (value % 64);
      filter.match(i) = some_value();
    }
    const Sets expected = values_in_some_choice(sets);
    ASSERT_EQ(filter.filter({}), !expected[0].empty());
    if (expected[0].empty()) continue;
    for (int i = 0; i < std::ssize(sets); ++i) ASSERT_EQ(members_of(filter.row(i)), expected[i]);
    for (int rank = 0; rank < 7; ++rank) {
      const int value = rank * (9 * words + 1);
      Sets with_rival = sets;
      with_rival.push_back({value});
      ASSERT_EQ(members_of(filter.tight_values()).contains(value), values_in_some_choice(with_rival)[0].empty());
    }
  }
}

}  // namespace

}  // namespace trompo
