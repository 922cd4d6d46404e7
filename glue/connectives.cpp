#include "glue/connectives.hpp"

#include "native/model/evaluate.hpp"

namespace trompo {
namespace {

void add_literal(Linear& linear, int factor, Literal literal) {
  linear.terms.push_back({literal.positive ? factor : -factor, literal.variable});
  if (!literal.positive) linear.constant -= factor;
}

Linear equation_of(Literal a, Literal b) {
  Linear linear;
  add_literal(linear, 1, a);
  add_literal(linear, -1, b);
  return linear;
}

/// Their disjunction, if they all test one variable.
std::optional<Test> merged(const std::vector<Test>& tests) {
  std::vector<Range> ranges;
  for (const Test& test : tests) {
    if (test.variable != tests[0].variable) return std::nullopt;
    ranges.insert(ranges.end(), test.values.ranges().begin(), test.values.ranges().end());
  }
  return tests.empty() ? std::nullopt : std::optional(Test{tests[0].variable, Domain::of_ranges(std::move(ranges))});
}

}  // namespace

Test Connectives::test_of(Linear linear, std::optional<Literal> preferred) {
  if (linear.terms.size() == 1 && abs(linear.terms[0].coefficient) == 1) {
    return {linear.terms[0].variable, values_satisfying(linear.terms[0].coefficient, linear.relation, linear.constant)};
  }
  const Literal truth = preferred ? *preferred : Literal{posting_.new_boolean(), true};
  if (!truth.positive) linear.negate();
  linear.truth = truth.variable;
  posting_.installer().add_linear(linear);
  return Test::of(truth);
}

Test Connectives::any_of(const std::vector<Test>& tests, std::optional<Literal> preferred) {
  if (std::optional<Test> single = merged(tests)) return std::move(*single);
  Linear some{{}, Relation::kAtMost, -1};
  for (const Test& test : tests) add_literal(some, -1, literal_of(test));
  return test_of(std::move(some), preferred);
}

Test Connectives::all_of(std::vector<Test> tests, std::optional<Literal> preferred) {
  for (Test& test : tests) test = !test;
  return !any_of(tests, preferred ? std::optional(!*preferred) : std::nullopt);
}

Test Connectives::same(const Test& a, const Test& b, std::optional<Literal> preferred) {
  const Literal left = literal_of(a);
  return test_of(equation_of(left, literal_of(b)), preferred);
}

std::optional<Literal> Connectives::as_literal(const Test& test) const {
  const bool boolean = posting_.domains().low(test.variable) >= 0 && posting_.domains().high(test.variable) <= 1;
  if (!boolean || test.values.contains(0) == test.values.contains(1)) return std::nullopt;
  return Literal{test.variable, test.values.contains(1)};
}

Literal Connectives::literal_of(const Test& test) {
  if (const std::optional<Literal> direct = as_literal(test)) return *direct;
  const Literal truth{posting_.new_boolean(), true};
  equate(test, truth);
  return truth;
}

void Connectives::enforce_any(const std::vector<Test>& tests) {
  if (const std::optional<Test> single = merged(tests)) {
    return posting_.require(posting_.kernel().keep(single->variable, single->values));
  }
  Clause clause;
  for (const Test& test : tests) {
    const Literal literal = literal_of(test);
    (literal.positive ? clause.positive : clause.negative).push_back(literal.variable);
  }
  posting_.installer().add(std::move(clause));
}

void Connectives::equate(const Test& test, Literal truth) {
  const std::optional<Literal> direct = as_literal(test);
  if (!direct) {
    posting_.installer().add(
        Member{test.variable, truth.positive ? test.values : test.values.complement(), truth.variable});
  } else if (*direct != truth) {
    posting_.installer().add(equation_of(*direct, truth));
  }
}

}  // namespace trompo
