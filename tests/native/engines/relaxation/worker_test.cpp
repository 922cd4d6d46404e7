// What the relaxation should prove with little search, and how its worker behaves among others.
#include <gtest/gtest.h>

#include "native/engines/relaxation/relaxation.hpp"
#include "tests/native/oracle/oracle.hpp"

namespace trompo::testing {
namespace {

using Result = Worker::Result;

/// Makes the last variable the sum of `parts`.
void add_total(Model& model, const Vars& parts) {
  Linear total{{}, Relation::kEqual, 0, std::nullopt};
  for (const Var part : parts) total.terms.push_back({1, part});
  total.terms.push_back({-1, model.new_variable({0, 1'000'000'000})});
  model.add(total);
}

/// Each of `size` variables has a price for each of `size` values, and the total is the last variable.
template <class Price>
Vars add_priced_choices(Model& model, int size, Price price) {
  Vars choices;
  Vars paid;
  for (int i = 1; i <= size; ++i) {
    Vars prices;
    for (int j = 1; j <= size; ++j) {
      const int amount = price(i, j);
      prices.push_back(model.new_variable({amount, amount}));
    }
    choices.push_back(model.new_variable({1, size}));
    paid.push_back(model.new_variable({0, 1'000'000}));
    model.add(Element{choices.back(), prices, paid.back()});
  }
  add_total(model, paid);
  return choices;
}

Model assignment(int size) {
  Model model;
  model.add(AllDifferent{add_priced_choices(model, size, std::multiplies()), {}});
  return model;
}

/// Points on a line, so that the shortest tour goes there and back, and subtours would be far shorter.
Model tour_on_a_line(int size) {
  Model model;
  model.add(Circuit{add_priced_choices(model, size, [](int i, int j) { return std::abs(i * i - j * j); })});
  return model;
}

Model even_loads(int count, int mean) {
  Model model;
  Linear total{{}, Relation::kEqual, count * mean, std::nullopt};
  Vars squares;
  for (int i = 0; i < count; ++i) {
    const Var load = model.new_variable({0, 2 * mean});
    squares.push_back(model.new_variable({0, 4 * mean * mean}));
    model.add(Arithmetic{Function::kTimes, load, load, squares.back()});
    total.terms.push_back({1, load});
  }
  model.add(total);
  add_total(model, squares);
  return model;
}

/// The shortest ruler whose distances all differ: the relaxation knows almost nothing of it.
Model golomb_ruler(int count) {
  Model model;
  Vars marks{model.new_variable({0, 0})};
  Vars distances;
  while (std::ssize(marks) < count) {
    const Var next = model.new_variable({0, 1'000'000});
    for (const Var mark : marks) {
      distances.push_back(model.new_variable({1, 1'000'000}));
      model.add(Linear{{{1, mark}, {1, distances.back()}, {-1, next}}, Relation::kEqual, 0, std::nullopt});
    }
    marks.push_back(next);
  }
  model.add(AllDifferent{distances, {}});
  add_total(model, {marks.back()});
  return model;
}

/// One worker that minimises the last variable.
struct LoneWorker {
  explicit LoneWorker(const Model& model, std::uint64_t seed = 0) {
    const Vars variables = all_variables(model);
    const SearchRequest request{.variables = variables, .objective = Objective{variables.back()}, .seed = seed};
    worker = relaxation::make_relaxation_worker(clausal::translate(model, meter), request, {0, meter, board, {}});
  }

  Result finish(std::uint64_t turn = Meter::kUnlimited) {
    Result result = Result::kPaused;
    while (result == Result::kPaused || result == Result::kAnswer) {
      const std::uint64_t before = meter.effort();
      result = worker->run(turn);
      longest_turn = std::max(longest_turn, meter.effort() - before);
    }
    return result;
  }

  Meter meter{{}, {}};
  Board board;
  std::unique_ptr<Worker> worker;
  std::uint64_t longest_turn = 0;
};

void expect_quick_proof(const Model& model, int optimum) {
  LoneWorker lone(model);
  ASSERT_EQ(lone.finish(), Result::kExhausted);
  EXPECT_EQ(lone.board.best()->cost, optimum);
  EXPECT_LT(lone.meter.failures(), 100U);
}

TEST(RelaxationWorker, ProvesAnAssignment) { expect_quick_proof(assignment(25), 2925); }
TEST(RelaxationWorker, ProvesATourBySubtourCuts) { expect_quick_proof(tour_on_a_line(20), 2 * (20 * 20 - 1)); }
TEST(RelaxationWorker, ProvesSquaresFromTheirTables) { expect_quick_proof(even_loads(12, 10), 12 * 10 * 10); }
TEST(RelaxationWorker, ProvesSquaresByTangents) { expect_quick_proof(even_loads(12, 3000), 12 * 3000 * 3000); }

TEST(RelaxationWorker, PausesWithinALongSolution) {
  constexpr std::uint64_t kTurn = 100'000;
  LoneWorker lone(assignment(60));
  ASSERT_EQ(lone.finish(kTurn), Result::kExhausted);
  EXPECT_EQ(lone.board.best()->cost, 60 * 61 * 62 / 6);
  EXPECT_LT(lone.longest_turn, 20 * kTurn);
}

TEST(RelaxationWorker, RepeatsExactlyForASeed) {
  LoneWorker first(tour_on_a_line(15), 7);
  LoneWorker second(tour_on_a_line(15), 7);
  first.finish();
  second.finish();
  EXPECT_EQ(first.meter.effort(), second.meter.effort());
  EXPECT_EQ(first.board.best()->values, second.board.best()->values);
}

TEST(RelaxationWorker, RetiresWhenItIsOfNoHelp) {
  LoneWorker lone(golomb_ruler(12));
  EXPECT_EQ(lone.finish(), Result::kRetired);
  EXPECT_FALSE(lone.board.is_settled());
}

}  // namespace
}  // namespace trompo::testing
