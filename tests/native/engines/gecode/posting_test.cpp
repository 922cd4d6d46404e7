// Every description against brute force, posted to Gecode as it is and as its decomposition.
// TROMPO_CASES sets the number of random cases for each.
#include <gtest/gtest.h>

#include <random>

#include "native/engines/gecode/filter.hpp"
#include "native/model/decompose.hpp"
#include "tests/native/engines/gecode/definitions.hpp"
#include "tests/native/engines/gecode/random_constraint.hpp"

namespace trompo::testing {
namespace {

using Solutions = std::set<Assignment>;

unsigned case_count() {
  const char* setting = std::getenv("TROMPO_CASES");
  return setting != nullptr ? std::stoul(setting) : 60;
}

void enumerate(const Model& model, Assignment& partial, Solutions& found) {
  if (partial.size() == model.domains.size()) {
    if (holds(model.constraints[0], partial)) found.insert(partial);
    return;
  }
  for (const Range& range : model.domains[partial.size()].ranges()) {
    for (std::int64_t value = range.min.word(); value <= range.max.word(); ++value) {
      partial.push_back(value);
      enumerate(model, partial, found);
      partial.pop_back();
    }
  }
}

Solutions brute_force(const Model& model) {
  Assignment partial;
  Solutions found;
  enumerate(model, partial, found);
  return found;
}

/// Removes random values of the first `own` variables, of which all the others must be functions.
void search(GecodeFilter& node, std::size_t own, std::size_t all, std::mt19937& random, Solutions& found) {
  if (node.propagate() == GecodeFilter::Result::kFailed) return;
  Vars open;
  Assignment values;
  for (std::size_t i = 0; i < own; ++i) {
    if (node.size(var_at(i)) > 1) open.push_back(var_at(i));
    values.push_back(node.domain(var_at(i)).min().word());
  }
  if (open.empty()) {
    for (std::size_t i = own; i < all; ++i) ASSERT_EQ(node.size(var_at(i)), 1) << "new variable " << i;
    found.insert(values);
    return;
  }
  const Var x = open[random() % open.size()];
  const Integer value = node.domain(x).nth(static_cast<std::int64_t>(random() % node.size(x)));
  const std::unique_ptr<GecodeFilter> other = node.clone();
  node.keep_values(x, {value, value});
  search(node, own, all, random, found);
  other->keep_values(x, Domain(value, value).complement());
  search(*other, own, all, random, found);
}

Solutions solve(const Model& model, std::size_t own) {
  std::mt19937 random(own);
  Solutions found;
  search(*GecodeFilter::build(model, {}), own, model.domains.size(), random, found);
  return found;
}

Model in_core_constraints(Model model) {
  for (std::size_t i = 0; i < model.constraints.size(); ++i) {
    if (!model.constraints[i].is_core()) decompose(std::exchange(model.constraints[i], Linear{}), model);
  }
  return model;
}

bool claims_domain_consistency(const Constraint& constraint) {
  if (const auto* different = std::get_if<AllDifferent>(&constraint)) {
    return different->consistency == Consistency::kDomain;
  }
  if (const auto* sequence = std::get_if<Sequence>(&constraint)) return sequence->consistency == Consistency::kDomain;
  return true;
}

void expect_only_supported_values(const Model& model, const Vars& variables) {
  const Solutions solutions = brute_force(model);
  const std::unique_ptr<GecodeFilter> filter = GecodeFilter::build(model, {});
  ASSERT_EQ(filter->propagate() == GecodeFilter::Result::kFailed, solutions.empty());
  if (solutions.empty()) return;
  for (const Var x : variables) {
    Integers supported;
    for (const Assignment& solution : solutions) supported.emplace_back(solution[index_of(x)]);
    ASSERT_EQ(filter->domain(x), Domain::of_values(supported));
  }
}

std::string name_of_kind(const ::testing::TestParamInfo<std::string_view>& kind) { return std::string(kind.param); }

class EveryKind : public ::testing::TestWithParam<std::string_view> {};
INSTANTIATE_TEST_SUITE_P(Random, EveryKind, ::testing::ValuesIn(random_kinds()), name_of_kind);

TEST_P(EveryKind, HasTheSolutionsOfItsDefinition) {
  unsigned satisfiable = 0;
  for (unsigned seed = 0; seed < case_count(); ++seed) {
    const Model model = random_constraint(GetParam(), seed, seed % 2 == 0);
    if (!fits_gecode(model)) continue;
    const Solutions expected = brute_force(model);
    satisfiable += expected.empty() ? 0 : 1;
    ASSERT_EQ(solve(model, model.domains.size()), expected) << "seed " << seed;
    if (model.constraints[0].is_core()) continue;
    ASSERT_EQ(solve(in_core_constraints(model), model.domains.size()), expected) << "decomposed, seed " << seed;
  }
  EXPECT_GT(satisfiable, case_count() / 10);
}

class DomainConsistentKind : public ::testing::TestWithParam<std::string_view> {};
INSTANTIATE_TEST_SUITE_P(Random, DomainConsistentKind,
                         ::testing::Values(AllDifferent::kName, Clause::kName, Difference::kName, Element::kName,
                                           LexAtMost::kName, Member::kName, NegativeTable::kName, Regular::kName,
                                           Sequence::kName, Table::kName),
                         name_of_kind);

TEST_P(DomainConsistentKind, KeepsOnlyValuesThatOccurInASolution) {
  for (unsigned seed = 0; seed < case_count(); ++seed) {
    const Model model = random_constraint(GetParam(), seed, false);
    if (!fits_gecode(model) || !claims_domain_consistency(model.constraints[0])) continue;
    ASSERT_NO_FATAL_FAILURE(expect_only_supported_values(model, variables_of(model.constraints[0]))) << "seed " << seed;
  }
}

TEST(Cardinality, IsDomainConsistentOnItsVariablesWhenCountsAreIntervals) {
  for (unsigned seed = 0; seed < 3 * case_count(); ++seed) {
    Model model = random_constraint(Cardinality::kName, seed, false);
    auto& cardinality = std::get<Cardinality>(model.constraints[0]);
    cardinality.consistency = Consistency::kDomain;
    for (const Var count : cardinality.counts) {
      Domain& domain = model.domains[index_of(count)];
      domain = {domain.min(), domain.max()};
    }
    ASSERT_NO_FATAL_FAILURE(expect_only_supported_values(model, cardinality.variables)) << "seed " << seed;
  }
}

}  // namespace
}  // namespace trompo::testing
