// Faults of Gecode 6.2 that must not show through the layer.
#include <gtest/gtest.h>

#include "native/engines/gecode/filter.hpp"
#include "native/engines/gecode/limits.hpp"
#include "native/model/model.hpp"

namespace trompo {
namespace {

using Result = GecodeFilter::Result;
using Rows = std::vector<std::vector<std::int64_t>>;

constexpr Var kA = var_at(0);
constexpr Var kB = var_at(1);
constexpr Var kC = var_at(2);
constexpr Var kD = var_at(3);

Model model_of(std::vector<Domain> domains, std::vector<Constraint> constraints) {
  Model model;
  model.domains = std::move(domains);
  model.constraints = std::move(constraints);
  return model;
}

void extend(GecodeFilter& node, std::size_t size, std::vector<std::int64_t> row, Rows& rows) {
  if (node.propagate() == Result::kFailed) return;
  if (row.size() == size) return rows.push_back(row);
  const Var x = var_at(row.size());
  const Domain values = node.domain(x);
  row.push_back(0);
  for (std::int64_t rank = 0; rank < node.size(x); ++rank) {
    row.back() = values.nth(rank).word();
    const std::unique_ptr<GecodeFilter> child = node.clone();
    child->keep_values(x, {row.back(), row.back()});
    extend(*child, size, row, rows);
  }
}

Rows answers(std::vector<Domain> domains, std::vector<Constraint> constraints) {
  const Model model = model_of(std::move(domains), std::move(constraints));
  EXPECT_TRUE(fits_gecode(model));
  Rows rows;
  extend(*GecodeFilter::build(model, {}), model.domains.size(), {}, rows);
  return rows;
}

SharedMatrix matrix(Matrix rows) { return std::make_shared<const Matrix>(std::move(rows)); }

Model slow_contradiction() {
  const Domain widest(-kGecodeLimit, kGecodeLimit);
  return model_of({widest, widest}, {Linear{{{1, kA}, {-1, kB}}, Relation::kAtMost, -1},
                                     Linear{{{-1, kA}, {1, kB}}, Relation::kAtMost, -1}});
}

TEST(GecodeTraps, AProductPastTheRangeDoesNotFit) {
  const Arithmetic product{Function::kTimes, kA, kB, kC};
  EXPECT_FALSE(fits_gecode(model_of({{1, 50'000}, {1, 50'000}, {1, 2'500'000'000}}, {product})));
  EXPECT_FALSE(fits_gecode(model_of({{1, 50'000}, {1, 50'000}, Domain::all()}, {product})));
  EXPECT_EQ(answers({{50'000, 50'000}, {10'000, 50'000}, {0, kGecodeLimit}}, {product}),
            (Rows{{50'000, 10'000, kGecodeLimit}}));
}

TEST(GecodeTraps, ALongPropagationCanBeInterrupted) {
  EXPECT_THROW(GecodeFilter::build(slow_contradiction(), [] { return true; })->propagate(), Interrupted);
}

TEST(GecodeTraps, AnExceptionFromThePollPassesThroughAPropagation) {
  const Poll poll = []() -> bool { throw std::out_of_range("from the poll"); };
  EXPECT_THROW(GecodeFilter::build(slow_contradiction(), poll)->propagate(), std::out_of_range);
}

TEST(GecodeTraps, AWatchedSpaceIsEntailedOnceItsConstraintsAre) {
  Model model = slow_contradiction();
  model.constraints.pop_back();
  const std::unique_ptr<GecodeFilter> filter = GecodeFilter::build(model, [] { return true; });
  ASSERT_EQ(filter->propagate(), Result::kStable);
  const std::unique_ptr<GecodeFilter> copy = filter->clone();
  copy->keep_values(kA, {0, 0});
  EXPECT_EQ(copy->propagate(), Result::kEntailed);
  EXPECT_EQ(copy->domain(kB), Domain(1, kGecodeLimit));
}

TEST(GecodeTraps, AVariableMayOccurTwice) {
  EXPECT_EQ(answers({{1, 3}}, {AllDifferent{{kA, kA}, {}}}), Rows{});
  EXPECT_EQ(answers({{1, 2}}, {AllDifferent{{kA, kA}, {0, 1}}}), (Rows{{1}, {2}}));
  EXPECT_EQ(answers({{1, 3}}, {Table{{kA, kA}, matrix({{1, 2}, {2, 1}, {3, 3}})}}), Rows{{3}});
  EXPECT_EQ(answers({{-30, 30}, {-30, 30}}, {Arithmetic{Function::kRemainder, kA, kB, kB}}), Rows{});
}

TEST(GecodeTraps, AReifiedDisequalityOfBooleansMayHaveACommonFactor) {
  EXPECT_EQ(answers({{0, 1}, {0, 1}, {0, 1}}, {Linear{{{2, kA}, {2, kB}}, Relation::kNotEqual, 1, kC}}),
            (Rows{{0, 0, 1}, {0, 1, 1}, {1, 0, 1}, {1, 1, 1}}));
  EXPECT_EQ(answers({{0, 1}, {0, 1}, {0, 1}}, {Linear{{{2, kA}, {4, kB}}, Relation::kNotEqual, 2, kC}}),
            (Rows{{0, 0, 1}, {0, 1, 1}, {1, 0, 0}, {1, 1, 1}}));
}

TEST(GecodeTraps, CardinalityKeepsEverySolutionAtEveryLevel) {
  const auto count_at = [](Consistency level) {
    const Cardinality cardinality{{kA, kB, kC, kD}, {1, 2, 3}, {var_at(4), var_at(5), var_at(6)}, level};
    return answers({{1, 1}, {1, 3}, {1, 3}, {1, 3}, {1, 2}, {0, 2}, {0, 2}}, {cardinality}).size();
  };
  // Of 27 assignments, 7 add two or more ones and 2 have three equal other values.
  for (const Consistency level : {Consistency::kValue, Consistency::kBounds, Consistency::kDomain}) {
    EXPECT_EQ(count_at(level), 18);
  }
}

TEST(GecodeTraps, FloorDivisionDoesNotTruncate) {
  const auto of_minus_seven = [](Function function) {
    return answers({{-40, 40}, {-40, 40}, {-40, 40}},
                   {Arithmetic{function, kA, kB, kC}, Linear{{{1, kA}}, Relation::kEqual, -7},
                    Linear{{{1, kB}}, Relation::kEqual, 2}});
  };
  EXPECT_EQ(of_minus_seven(Function::kFloorQuotient), (Rows{{-7, 2, -4}}));
  EXPECT_EQ(of_minus_seven(Function::kModulo), (Rows{{-7, 2, 1}}));
  EXPECT_EQ(of_minus_seven(Function::kQuotient), (Rows{{-7, 2, -3}}));
  EXPECT_EQ(of_minus_seven(Function::kRemainder), (Rows{{-7, 2, -1}}));
}

TEST(GecodeTraps, AnEmptyCircuitHolds) { EXPECT_EQ(answers({{1, 1}}, {Circuit{}}), Rows{{1}}); }

TEST(GecodeTraps, ANegativeTableAllowsValuesBeyondItsRows) {
  EXPECT_EQ(answers({Domain::of_values({-9, 1, 9}), {1, 2}}, {NegativeTable{{kA, kB}, matrix({{1, 1}, {2, 2}})}}),
            (Rows{{-9, 1}, {-9, 2}, {1, 2}, {9, 1}, {9, 2}}));
}

TEST(GecodeTraps, SortingFailsWhenAnInputMatchesNoOutput) {
  EXPECT_EQ(answers({{2, 3}, {0, 5}, {0, 1}, {4, 5}}, {Sorting{{kA, kB}, {kC, kD}}}), Rows{});
}

TEST(GecodeTraps, ATaskOfNoDurationUsesNothing) {
  EXPECT_EQ(answers({{0, 0}, {0, 1}, {5, 5}, {1, 1}}, {Cumulative{{kA}, {kB}, {kC}, {kD}, kD}}), (Rows{{0, 0, 5, 1}}));
}

TEST(GecodeTraps, MatchingOnWideDomainsTakesLittleMemory) {
  const Domain wide(0, kGecodeLimit);
  const Model model = model_of({wide, wide, wide, {1, 1}},
                               {AllDifferent{{kA, kB, kD}, {}, Consistency::kDomain}, DistinctCount{{kA, kC}, kD}});
  const std::unique_ptr<GecodeFilter> filter = GecodeFilter::build(model, {});
  ASSERT_EQ(filter->propagate(), Result::kStable);
  EXPECT_EQ(filter->size(kA), kGecodeLimit);
}

}  // namespace
}  // namespace trompo
