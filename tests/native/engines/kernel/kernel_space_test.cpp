#include "native/engines/kernel/kernel_space.hpp"

#include <gtest/gtest.h>

#include <random>

#include "native/model/model.hpp"

namespace trompo {
namespace {

constexpr int kModelVariables = 5;

Model model_to_rewrite(unsigned seed) {
  std::mt19937 random(seed);
  const auto below = [&](int limit) { return static_cast<std::int64_t>(random() % limit); };
  Model model;
  Vars xs;
  for (int i = 0; i < kModelVariables; ++i) {
    xs.push_back(model.new_variable(Domain(0, 1 + below(3)).united(below(3) == 0 ? Domain(70, 71) : Domain())));
  }
  for (std::int64_t left = 2 + below(12); left > 0; --left) {
    const int sign = below(2) == 0 ? 1 : -1;
    model.add(Linear{{{sign, xs[below(kModelVariables)]}, {-sign, xs[below(kModelVariables)]}},
                     Relation::kNotEqual,
                     below(4) == 0 ? 68 + below(4) : below(5) - 2});
  }
  if (seed % 2 == 0) {
    Matrix transitions;
    for (int arc = 0; arc < 12; ++arc) {
      if (arc == 0 || below(4) > 0) transitions.push_back({arc / 4, arc % 4, below(3)});
    }
    model.add(Regular{xs, std::make_shared<const Matrix>(transitions), {0, 1}});
  }
  return model;
}

/// The domains at every node of a first-fail search; none at a failure.
void note_tree(SearchSpace& space, std::size_t depth, std::vector<std::vector<Domain>>& nodes) {
  nodes.emplace_back();
  if (!space.propagate()) return;
  std::optional<Var> chosen;
  for (int i = 0; i < kModelVariables; ++i) {
    const Var x = var_at(i);
    nodes.back().push_back(space.domain(x));
    if (space.size(x) > 1 && (!chosen || space.size(x) < space.size(*chosen))) chosen = x;
  }
  if (!chosen) return;
  const Integer value = space.min(*chosen);
  space.save();
  ASSERT_TRUE(space.keep_range(*chosen, value, value));
  note_tree(space, depth + 1, nodes);
  space.restore(depth, true);
  ASSERT_TRUE(space.remove_value(*chosen, value));
  note_tree(space, depth, nodes);
}

TEST(Spaces, RewritingKeepsEveryNodeOfTheSearch) {
  std::size_t compared = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    const Model model = model_to_rewrite(seed);
    std::vector<std::vector<Domain>> as_written;
    std::vector<std::vector<Domain>> rewritten;
    note_tree(*make_kernel_space(model, {}, /*rewrites=*/false), 0, as_written);
    note_tree(*make_kernel_space(model, {}, /*rewrites=*/true), 0, rewritten);
    ASSERT_EQ(rewritten, as_written) << "seed " << seed;
    compared += as_written.size();
  }
  EXPECT_GT(compared, 10'000);
}

TEST(Spaces, ARemainderThatIsItsOwnDivisorFailsAtOnce) {
  for (const Function function : {Function::kModulo, Function::kRemainder}) {
    Model model;
    const Var x = model.new_variable({0, std::int64_t{1} << 50});
    const Var y = model.new_variable({0, std::int64_t{1} << 50});
    model.add(Arithmetic{function, x, y, y});
    const Poll stop_soon = [polls = 0]() mutable { return ++polls > 3; };
    EXPECT_FALSE(make_kernel_space(model, stop_soon, /*rewrites=*/true)->propagate());
  }
}

TEST(Spaces, APollStopsAnEndlessPropagation) {
  Model model;
  const Var x = model.new_variable({0, std::int64_t{1} << 50});
  const Var y = model.new_variable({0, std::int64_t{1} << 50});
  model.add(Linear{{{1, x}, {-1, y}}, Relation::kAtMost, -1});
  model.add(Linear{{{1, y}, {-1, x}}, Relation::kAtMost, -1});
  int polls = 0;
  const auto space = make_kernel_space(
      model, [&] { return ++polls > 3; }, /*rewrites=*/true);
  EXPECT_THROW(space->propagate(), Interrupted);
}

}  // namespace
}  // namespace trompo
