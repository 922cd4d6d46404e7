#pragma once
// A literal is a bound on a variable, and is plain data: it costs nothing until a clause holds it. So memory depends on
// the clauses kept and never on the width of a domain. A Boolean is a variable from 0 to 1.
#include <algorithm>
#include <cstdint>
#include <limits>
#include <vector>

namespace trompo::clausal {

using Value = std::int64_t;
/// Values lie within plus or minus this, so that many can be added in a word, and each is exact in floating point.
constexpr Value kMaxValue = (Value{1} << 53) - 1;

/// A variable or its negative. Upper bounds are lower bounds of the negative, so each rule is written once.
struct View {
  /// Twice the variable, plus 1 for its negative. Variable 0 is the constant 0.
  int index = 0;

  static constexpr View of(int variable) { return {2 * variable}; }
  constexpr int variable() const { return index >> 1; }
  constexpr bool is_negative() const { return (index & 1) != 0; }
  constexpr View operator-() const { return {index ^ 1}; }
  friend constexpr bool operator==(View, View) = default;
};

/// The statement `view >= bound`.
struct Literal {
  View view;
  Value bound = 0;

  constexpr Literal operator~() const { return {-view, 1 - bound}; }
  friend constexpr bool operator==(Literal, Literal) = default;
};
using Literals = std::vector<Literal>;

constexpr Literal kTrue{};
constexpr Literal kFalse = ~kTrue;

constexpr Literal at_least(View view, Value bound) { return {view, std::clamp(bound, -kMaxValue, kMaxValue + 1)}; }
constexpr Literal at_most(View view, Value bound) { return at_least(-view, -bound); }

/// A value for each variable.
using Assignment = std::vector<Value>;

inline Value value_in(const Assignment& values, View view) {
  return view.is_negative() ? -values[view.variable()] : values[view.variable()];
}
inline bool holds_in(const Assignment& values, Literal literal) {
  return value_in(values, literal.view) >= literal.bound;
}

/// Keeps only the weakest literal on each view, which leaves a disjunction's meaning as it was.
inline void drop_stronger_literals(Literals& clause) {
  std::ranges::sort(clause, {}, [](Literal literal) { return std::pair(literal.view.index, literal.bound); });
  const auto share_view = [](Literal a, Literal b) { return a.view == b.view; };
  clause.erase(std::unique(clause.begin(), clause.end(), share_view), clause.end());
}

}  // namespace trompo::clausal
