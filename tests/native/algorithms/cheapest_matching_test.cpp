#include "native/algorithms/cheapest_matching.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <limits>
#include <numeric>
#include <random>

namespace trompo {
namespace {

using Costs = std::vector<CheapestMatching::Cost>;

TEST(CheapestMatching, GivesTheFiguresOfTheThesis) {
  CheapestMatching matching;
  matching.match(Costs{6, 5, 4, 3, 3, 2}, Costs{5, 5, 10, 10, 15, 25});
  EXPECT_EQ(matching.cost(), 220);
  EXPECT_EQ(matching.cost_with(2, 5), 245);
}

TEST(CheapestMatching, AgreesWithEveryPermutation) {
  std::mt19937 random(1);
  CheapestMatching matching;
  for (int round = 0; round < 400; ++round) {
    Costs prices(1 + random() % 6);
    Costs consumptions(1 + random() % prices.size());
    for (auto& price : prices) price = static_cast<int>(random() % 15) - 4;
    for (auto& consumption : consumptions) consumption = static_cast<int>(random() % 11) - 3;
    std::ranges::sort(prices);
    std::ranges::sort(consumptions, std::greater{});

    std::vector<Costs> least(consumptions.size(), Costs(prices.size(), std::numeric_limits<int>::max()));
    std::vector<int> slots(prices.size());
    std::iota(slots.begin(), slots.end(), 0);
    do {
      CheapestMatching::Cost cost = 0;
      for (std::size_t i = 0; i < consumptions.size(); ++i) cost += consumptions[i] * prices[slots[i]];
      for (std::size_t i = 0; i < consumptions.size(); ++i) least[i][slots[i]] = std::min(least[i][slots[i]], cost);
    } while (std::next_permutation(slots.begin(), slots.end()));

    matching.match(consumptions, prices);
    ASSERT_EQ(matching.cost(), std::ranges::min(least[0])) << round;
    for (std::size_t i = 0; i < consumptions.size(); ++i) {
      for (std::size_t slot = 0; slot < prices.size(); ++slot) {
        ASSERT_EQ(matching.cost_with(i, slot), least[i][slot]) << round;
      }
      ASSERT_EQ(std::ranges::max(least[i]), std::max(least[i].front(), least[i].back())) << round;
    }
  }
}

}  // namespace
}  // namespace trompo
