#include <gtest/gtest.h>

#include "native/model/objective.hpp"
#include "native/portfolio/submodels.hpp"
#include "tests/native/portfolio/models.hpp"

namespace trompo::testing {
namespace {

Structure structure_of(const Problem& problem) {
  return {problem.model, problem.labeled, unfold(problem.model, {1, problem.cost}).terms};
}

TEST(Definitions, LeaveOnlyTheChoicesEvenIfTheUserLabelsEverything) {
  Problem problem = assignment(5, /*is_circuit=*/false, 0);
  const Vars choices = problem.labeled;
  problem.labeled.clear();
  for (std::size_t x = problem.model.domains.size(); x-- > 0;) problem.labeled.push_back(var_at(x));
  EXPECT_TRUE(std::ranges::is_permutation(structure_of(problem).definitions.decisions, choices));
}

TEST(Definitions, DoNotSingleOutOneShareOfAFixedTotal) {
  Problem problem;
  const std::vector<Term> shares{{1, problem.label(0, 9)}, {1, problem.label(0, 9)}, {1, problem.label(0, 9)}};
  problem.model.add(Linear{shares, Relation::kEqual, 9});
  EXPECT_EQ(Structure(problem.model, problem.labeled, {}).definitions.decisions, problem.labeled);
}

TEST(Definitions, FindAGateAmongClauses) {
  Problem problem;
  const Var a = problem.label(0, 1);
  const Var b = problem.label(0, 1);
  const Var either = problem.model.new_variable({0, 1});
  for (const Clause& clause : {Clause{{either}, {a}}, {{a, b}, {either}}, {{either}, {b}}}) problem.model.add(clause);
  const Definitions found = Structure(problem.model, problem.labeled, {}).definitions;
  ASSERT_EQ(found.rules.size(), 1);
  EXPECT_EQ(found.rules[0].kind, Rule::Kind::kGate);
  EXPECT_EQ(found.rules[0].outputs, Vars{either});
}

TEST(Definitions, BreakACycleOfRules) {
  Problem problem;
  const Var x = problem.model.new_variable({0, 9});
  const Var y = problem.model.new_variable({0, 9});
  problem.model.add(Arithmetic{Function::kAbsolute, x, x, y});
  problem.model.add(Arithmetic{Function::kAbsolute, y, y, x});
  const Definitions found = Structure(problem.model, {}, {}).definitions;
  EXPECT_EQ(found.decisions.size(), 1);
  EXPECT_EQ(found.rules.size(), 1);
}

TEST(Structure, SeesTheGridAndTheSlacksOfARota) {
  const Problem problem = rota(6, 14);
  const Structure structure = structure_of(problem);
  EXPECT_EQ(structure.definitions.decisions, problem.labeled);
  EXPECT_EQ(std::ranges::count(structure.definitions.rules, Rule::Kind::kSlack, &Rule::kind), 14);
  EXPECT_EQ(structure.strides, (std::vector<std::size_t>{1, 14}));
}

TEST(Structure, SeesAShortageAndASurplus) {
  const Problem problem = balance();
  EXPECT_EQ(structure_of(problem).definitions.decisions, (Vars{problem.labeled[0], problem.labeled[1]}));
}

TEST(Submodels, HoldOnlyWhatTheFreedDecisionsTouch) {
  const Problem problem = rota(40, 50);
  const Structure structure = structure_of(problem);
  Submodels submodels(problem.model, structure, problem.cost);
  const std::vector<Integer> values(problem.model.domains.size());
  Meter meter({}, {});
  for (const std::size_t first : {0, 120}) {
    const Submodel part = submodels.cut({first, first + 1}, values, meter).value_or(Submodel{});
    // Two cells, their shortages and the cost; one row, two columns and the sum.
    EXPECT_EQ(part.model.domains.size(), 5);
    EXPECT_EQ(part.model.constraints.size(), 4);
  }
}

}  // namespace
}  // namespace trompo::testing
