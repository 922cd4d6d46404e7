#include <algorithm>
#include <functional>
#include <string>
#include <unordered_map>

#include "native/flatzinc/constraints.hpp"
#include "native/flatzinc/input_error.hpp"

namespace trompo::flatzinc {
namespace {

/// `left - right` stands in `relation` to `constant`.
struct Comparison {
  Relation relation;
  int constant;
};
constexpr Comparison kEq{Relation::kEqual, 0};
constexpr Comparison kNe{Relation::kNotEqual, 0};
constexpr Comparison kLe{Relation::kAtMost, 0};
constexpr Comparison kLt{Relation::kAtMost, -1};

/// One call of a built-in. A reified one has its truth value as one more argument, at the end.
class Builtin {
 public:
  Builtin(const Values& arguments, ProblemBuilder& builder) : arguments_(arguments), builder_(builder) {}

  void compare(Comparison comparison) {
    const Var left = variable(0);
    const Var right = variable(1);
    const std::optional<Var> truth = truth_at(2);
    if (comparison.relation == Relation::kEqual && !truth) return builder_.unify(left, right);
    builder_.add(Linear{{{1, left}, {-1, right}}, comparison.relation, comparison.constant, truth});
  }

  /// The right side may be a variable, as in `bool_lin_eq`.
  void weighted_sum(Relation relation) {
    const Integers coefficients = builder_.integers(arguments_[0]);
    const Vars variables = builder_.variables(arguments_[1]);
    if (coefficients.size() != variables.size()) throw ItemError("its arrays differ in length");
    Linear linear{{}, relation, 0, truth_at(3)};
    linear.terms.reserve(variables.size());
    for (std::size_t i = 0; i < variables.size(); ++i) linear.terms.push_back({coefficients[i], variables[i]});
    if (const auto* constant = std::get_if<Integer>(&arguments_[2])) {
      linear.constant = *constant;
    } else {
      linear.terms.push_back({-1, variable(2)});
    }
    builder_.add(std::move(linear));
  }

  void plus() { builder_.add(Linear{{{1, variable(0)}, {1, variable(1)}, {-1, variable(2)}}, Relation::kEqual, 0}); }

  void apply(Function function) {
    const Var left = variable(0);
    const Var right = is_unary(function) ? left : variable(1);
    builder_.add(Arithmetic{function, left, right, variable(arguments_.size() - 1)});
  }

  /// With a negative exponent, MiniZinc's power is 1 divided by the positive one.
  void power() {
    const Var exponent = variable(1);
    if (builder_.domain(exponent).min() >= 0) return apply(Function::kPower);
    const Var positive = result_of(Function::kPower, variable(0), result_of(Function::kAbsolute, exponent, exponent));
    const Var is_negative = builder_.new_variable({0, 1});
    builder_.add(Member{exponent, {Integer::inf(), -1}, is_negative});
    const Var side = builder_.new_variable({1, 2});
    builder_.add(Linear{{{1, side}, {-1, is_negative}}, Relation::kEqual, 1});
    const Var one = builder_.constant(1);
    const Var divisor = builder_.new_variable(Domain::all());
    builder_.add(Element{side, {one, positive}, divisor});
    builder_.add(Element{side, {positive, result_of(Function::kQuotient, one, divisor)}, variable(2)});
  }

  void element() { builder_.add(Element{variable(0), builder_.variables(arguments_[1]), variable(2)}); }

  void extremum(Extreme extreme) { builder_.add(Extremum{extreme, builder_.variables(arguments_[1]), variable(0)}); }

  void member() {
    const Var x = variable(0);
    const Domain& values = arguments_[1].set();
    const std::optional<Var> truth = truth_at(2);
    if (!truth) return builder_.restrict(x, values);
    builder_.count_items(2 * std::ssize(values.ranges()));
    builder_.add(Member{x, values, *truth});
  }

  void clause() { disjunction({booleans(0), booleans(1)}, 2, true); }
  void any_of() { disjunction({booleans(0), {}}, 1, true); }
  void all_of() { disjunction({{}, booleans(0)}, 1, false); }
  void either() { disjunction({{boolean(0), boolean(1)}, {}}, 2, true); }
  void both() { disjunction({{}, {boolean(0), boolean(1)}}, 2, false); }

  void opposite() {
    if (truth_at(2)) return compare(kNe);
    builder_.add(Linear{{{1, boolean(0)}, {1, boolean(1)}}, Relation::kEqual, 1});
  }

  /// An odd number of them hold.
  void parity() {
    Var odd = builder_.constant(0);
    for (const Var x : booleans(0)) {
      const Var next = builder_.new_variable({0, 1});
      builder_.add(Linear{{{1, odd}, {-1, x}}, Relation::kNotEqual, 0, next});
      odd = next;
    }
    builder_.restrict(odd, {1, 1});
  }

 private:
  Var variable(std::size_t place) { return builder_.variable(arguments_[place]); }
  Var boolean(std::size_t place) { return builder_.boolean(arguments_[place]); }
  Vars booleans(std::size_t place) { return builder_.booleans(arguments_[place]); }

  /// Nothing if there is no such argument, or it is true.
  std::optional<Var> truth_at(std::size_t place) {
    if (place >= arguments_.size()) return std::nullopt;
    const Var truth = boolean(place);
    return builder_.domain(truth).min() == 1 ? std::nullopt : std::optional(truth);
  }

  Var result_of(Function function, Var left, Var right) {
    const Var result = builder_.new_variable(Domain::all());
    builder_.add(Arithmetic{function, left, right, result});
    return result;
  }

  /// `literals` has a true one exactly when the truth value at `place` is `when`.
  void disjunction(Clause literals, std::size_t place, bool when) {
    const std::optional<Var> truth = truth_at(place);
    if (!truth && when) return builder_.add(std::move(literals));
    const Var whole = truth ? *truth : builder_.constant(1);
    const auto add_implying_whole = [&](Clause implication) {
      (when ? implication.positive : implication.negative).push_back(whole);
      builder_.add(std::move(implication));
    };
    for (const Var x : literals.positive) add_implying_whole({{}, {x}});
    for (const Var x : literals.negative) add_implying_whole({{x}, {}});
    (when ? literals.negative : literals.positive).push_back(whole);
    builder_.add(std::move(literals));
  }

  const Values& arguments_;
  ProblemBuilder& builder_;
};

struct Form {
  std::size_t arity;
  std::function<void(Builtin&)> add;
};

std::unordered_multimap<std::string, Form> all_forms() {
  std::unordered_multimap<std::string, Form> forms;
  const auto plain = [&](const std::string& name, std::size_t arity, auto method, auto... options) {
    forms.emplace(name, Form{arity, [=](Builtin& call) { (call.*method)(options...); }});
  };
  const auto reifiable = [&](const std::string& name, std::size_t arity, auto method, auto... options) {
    plain(name, arity, method, options...);
    plain(name + "_reif", arity + 1, method, options...);
  };
  for (const std::string type : {"int", "bool"}) {
    for (const auto& [name, comparison] : {std::pair("_eq", kEq), {"_ne", kNe}, {"_le", kLe}, {"_lt", kLt}}) {
      reifiable(type + name, 2, &Builtin::compare, comparison);
      if (comparison.constant == 0) reifiable(type + "_lin" + name, 3, &Builtin::weighted_sum, comparison.relation);
    }
    plain("array_" + type + "_element", 3, &Builtin::element);
    plain("array_var_" + type + "_element", 3, &Builtin::element);
  }
  for (const auto& [name, function] : {std::pair("int_times", Function::kTimes),
                                       {"int_div", Function::kQuotient},
                                       {"int_mod", Function::kRemainder},
                                       {"int_min", Function::kMinimum},
                                       {"int_max", Function::kMaximum}}) {
    plain(name, 3, &Builtin::apply, function);
  }
  plain("int_abs", 2, &Builtin::apply, Function::kAbsolute);
  plain("int_plus", 3, &Builtin::plus);
  plain("int_pow", 3, &Builtin::power);
  plain("int_pow_fixed", 3, &Builtin::power);
  plain("array_int_minimum", 2, &Builtin::extremum, Extreme::kMinimum);
  plain("array_int_maximum", 2, &Builtin::extremum, Extreme::kMaximum);
  plain("bool2int", 2, &Builtin::compare, kEq);
  plain("array_bool_xor", 1, &Builtin::parity);
  reifiable("set_in", 2, &Builtin::member);
  reifiable("bool_clause", 2, &Builtin::clause);
  for (const std::size_t truths : {0, 1}) {
    plain("array_bool_or", 1 + truths, &Builtin::any_of);
    plain("array_bool_and", 1 + truths, &Builtin::all_of);
    plain("bool_or", 2 + truths, &Builtin::either);
    plain("bool_and", 2 + truths, &Builtin::both);
    plain("bool_xor", 2 + truths, &Builtin::opposite);
  }
  plain("bool_not", 2, &Builtin::opposite);
  return forms;
}

}  // namespace

bool add_builtin(const Call& call, ProblemBuilder& builder) {
  static const auto forms = all_forms();
  const auto [first, last] = forms.equal_range(std::string(call.name));
  const auto form =
      std::find_if(first, last, [&](const auto& one) { return one.second.arity == call.arguments.size(); });
  if (form == last) return false;
  Builtin builtin(call.arguments, builder);
  form->second.add(builtin);
  return true;
}

}  // namespace trompo::flatzinc
