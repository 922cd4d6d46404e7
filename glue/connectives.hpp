#pragma once
#include "glue/posting.hpp"

namespace trompo {

/// A 0/1 variable or, if not `positive`, one minus it.
struct Literal {
  Var variable;
  bool positive;

  Literal operator!() const { return {variable, !positive}; }
  friend bool operator==(const Literal&, const Literal&) = default;
};

/// A formula reduced to one variable: it holds exactly when that is in `values`. So `X #= 1 #\/ X #= 3` needs no
/// propagator, and a negation no new variable.
struct Test {
  Var variable;
  Domain values;

  static Test of(Literal literal) { return {literal.variable, literal.positive ? Domain(1, 1) : Domain(0, 0)}; }
  Test operator!() const { return {variable, values.complement()}; }
};

/// Combines tests, and installs the constraints that this takes. Where a result needs a 0/1 variable, it is `preferred`
/// if there is one.
class Connectives {
 public:
  explicit Connectives(Posting& posting) : posting_(posting) {}

  Test test_of(Linear linear, std::optional<Literal> preferred);
  Test any_of(const std::vector<Test>& tests, std::optional<Literal> preferred);
  Test all_of(std::vector<Test> tests, std::optional<Literal> preferred);
  Test same(const Test& a, const Test& b, std::optional<Literal> preferred);
  Literal literal_of(const Test& test);

  void enforce_any(const std::vector<Test>& tests);
  void equate(const Test& test, Literal truth);

 private:
  std::optional<Literal> as_literal(const Test& test) const;

  Posting& posting_;
};

}  // namespace trompo
