#include <gtest/gtest.h>

#include <random>

#include "native/algorithms/function_bounds.hpp"
#include "native/model/evaluate.hpp"

namespace trompo {
namespace {

TEST(FunctionBounds, LoseNoSolution) {
  std::mt19937 random(1);
  const auto some_range = [&](int reach) {
    const std::int64_t min = static_cast<std::int64_t>(random() % (2 * reach)) - reach;
    const std::int64_t max = min + static_cast<std::int64_t>(random() % 2 == 0 ? 0 : random() % reach);
    return Range{random() % 6 == 0 ? Integer::inf() : min, random() % 6 == 0 ? Integer::sup() : max};
  };
  int solutions = 0;
  for (int trial = 0; trial < 9000; ++trial) {
    const auto function = static_cast<Function>(trial % names_of(Function{}).size());
    FunctionBounds before{some_range(10), some_range(5), some_range(trial % 2 == 0 ? 6 : 40)};
    if (is_unary(function)) before.right = before.left;
    FunctionBounds after = before;
    narrow_bounds(function, after);
    for (std::int64_t x = -20; x <= 20; ++x) {
      for (std::int64_t y = is_unary(function) ? x : -9; y <= (is_unary(function) ? x : 9); ++y) {
        if (!before.left.contains(x) || !before.right.contains(y)) continue;
        const std::optional<Integer> z = evaluate(function, x, y);
        if (!z || !before.result.contains(*z)) continue;
        ++solutions;
        ASSERT_TRUE(after.left.contains(x) && after.right.contains(y) && after.result.contains(*z))
            << "trial " << trial << ": " << x << ' ' << names_of(function)[trial % 15] << ' ' << y;
      }
    }
  }
  EXPECT_GT(solutions, 10'000);
}

}  // namespace
}  // namespace trompo
