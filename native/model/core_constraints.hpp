#pragma once
// The constraints that the store and every engine implement. All others decompose into these.
//
// A description is plain data. `fields` lists its members, so that renaming, range checks and reading it from a Prolog
// term `kName(Field, ...)` are written once. Any variable may be fixed or may occur more than once.
#include <array>
#include <memory>
#include <optional>
#include <string_view>
#include <tuple>
#include <vector>

#include "native/model/domain.hpp"
#include "native/model/variable.hpp"

namespace trompo {

using Integers = std::vector<Integer>;
using Matrix = std::vector<Integers>;
/// One matrix used by many constraints. Engines cache what they derive from it by its address.
using SharedMatrix = std::shared_ptr<const Matrix>;

enum class Relation : std::uint8_t { kEqual, kNotEqual, kAtMost };
/// `names_of` gives the Prolog atoms of an enumeration, in order.
constexpr std::array<std::string_view, 3> names_of(Relation /*tag*/) { return {"equal", "not_equal", "at_most"}; }

enum class Consistency : std::uint8_t { kValue, kBounds, kDomain };
constexpr std::array<std::string_view, 3> names_of(Consistency /*tag*/) { return {"value", "bounds", "domain"}; }

struct Term {
  Integer coefficient;
  Var variable;
  static constexpr std::string_view kName = "term";
  static auto fields(auto& c) { return std::tie(c.coefficient, c.variable); }
};

/// The sum of `terms` stands in `relation` to `constant`; with `truth`, exactly when that 0/1 variable is 1.
struct Linear {
  std::vector<Term> terms;
  Relation relation = Relation::kEqual;
  Integer constant;
  std::optional<Var> truth;
  /// Makes the relation its opposite.
  void negate() {
    if (relation != Relation::kAtMost) {
      relation = relation == Relation::kEqual ? Relation::kNotEqual : Relation::kEqual;
      return;
    }
    for (Term& term : terms) term.coefficient = -term.coefficient;
    constant = -constant - 1;
  }
  static constexpr std::string_view kName = "linear";
  static auto fields(auto& c) { return std::tie(c.terms, c.relation, c.constant, c.truth); }
};

/// Prolog's integer functions. `kQuotient` is `//`, which truncates; `kFloorQuotient` is `div`.
enum class Function : std::uint8_t {
  kTimes,
  kQuotient,
  kFloorQuotient,
  kModulo,
  kRemainder,
  kPower,
  kMinimum,
  kMaximum,
  kBitAnd,
  kBitOr,
  kBitXor,
  kAbsolute,
  kHighestBit,
  kLowestBit,
  kBitCount,
};
constexpr std::array<std::string_view, 15> names_of(Function /*tag*/) {
  return {"*", "//", "div", "mod", "rem", "^", "min", "max", "/\\", "\\/", "xor", "abs", "msb", "lsb", "popcount"};
}
constexpr bool is_unary(Function function) { return function >= Function::kAbsolute; }

/// `function(left, right)` is defined and equals `result`; see `evaluate`. A unary function has `right == left`.
struct Arithmetic {
  Function function = Function::kTimes;
  Var left;
  Var right;
  Var result;
  static constexpr std::string_view kName = "arithmetic";
  static auto fields(auto& c) { return std::tie(c.function, c.left, c.right, c.result); }
};

/// The 0/1 variable `truth` is 1 exactly when `variable` is in `values`, which may be infinite.
struct Member {
  Var variable;
  Domain values;
  Var truth;
  static constexpr std::string_view kName = "member";
  static auto fields(auto& c) { return std::tie(c.variable, c.values, c.truth); }
};

/// `left - right` is in `values`, which may be infinite. This is how `abs(X - Y)` is bounded. Domain
/// consistent, except that the kernel posts two disequalities where `values` lacks just two numbers.
struct Difference {
  Var left;
  Var right;
  Domain values;
  static constexpr std::string_view kName = "difference";
  static auto fields(auto& c) { return std::tie(c.left, c.right, c.values); }
};

/// Among these 0/1 variables, a `positive` one is 1 or a `negative` one is 0.
struct Clause {
  Vars positive;
  Vars negative;
  static constexpr std::string_view kName = "clause";
  static auto fields(auto& c) { return std::tie(c.positive, c.negative); }
};

/// The values `variables[i] + offsets[i]` differ. No offsets means zeros.
struct AllDifferent {
  Vars variables;
  Integers offsets;
  Consistency consistency = Consistency::kValue;
  static constexpr std::string_view kName = "all_different";
  static auto fields(auto& c) { return std::tie(c.variables, c.offsets, c.consistency); }
};

/// `value` is item number `index`, counted from 1.
struct Element {
  Var index;
  Vars items;
  Var value;
  static constexpr std::string_view kName = "element";
  static auto fields(auto& c) { return std::tie(c.index, c.items, c.value); }
};

/// The values of `variables` are one of `rows`, each of which is as long as `variables`.
struct Table {
  Vars variables;
  SharedMatrix rows;
  static constexpr std::string_view kName = "table";
  static auto fields(auto& c) { return std::tie(c.variables, c.rows); }
};

}  // namespace trompo
