#include "glue/expression_reader.hpp"

#include <unordered_map>

#include "native/model/evaluate.hpp"

namespace trompo {
namespace {

struct ExpressionSyntax {
  ExpressionSyntax() {
    const auto names = names_of(Function{});
    for (std::size_t i = 0; i < names.size(); ++i) {
      const auto function = static_cast<Function>(i);
      functions.emplace(functor(names[i].data(), is_unary(function) ? 1 : 2), function);
    }
  }

  functor_t plus = functor("+", 2);
  functor_t minus = functor("-", 2);
  functor_t times = functor("*", 2);
  functor_t negation = functor("-", 1);
  functor_t complement = functor("\\", 1);
  functor_t exact_division = functor("rdiv", 2);
  functor_t left_shift = functor("<<", 2);
  functor_t right_shift = functor(">>", 2);
  functor_t question_mark = functor("?", 1);
  functor_t hash = functor("#", 1);
  std::unordered_map<functor_t, Function> functions;
};

const ExpressionSyntax& expression_syntax() {
  static const ExpressionSyntax syntax;
  return syntax;
}

LinearForm constant_form(const Integer& value) { return {{}, value}; }
LinearForm variable_form(Var x) { return {{{1, x}}, 0}; }

void add_scaled(LinearForm& form, const Integer& factor, const LinearForm& added) {
  for (const Term& term : added.terms) form.terms.push_back({factor * term.coefficient, term.variable});
  form.constant += factor * added.constant;
}

LinearForm scaled(const Integer& factor, const LinearForm& form) {
  LinearForm result;
  add_scaled(result, factor, form);
  return result;
}

}  // namespace

void check_monotonic(term_t variable) {
  // The C interface cannot read a Boolean flag.
  static auto* const is_monotonic = PL_predicate("is_monotonic", 0, "trompo_store");
  if (call_prolog(is_monotonic, 0) && !Session::get_attribute(variable, new_term()))
    throw_instantiation_error(variable);
}

bool is_integer_mark(functor_t head) {
  return head == expression_syntax().question_mark || head == expression_syntax().hash;
}

void ExpressionReader::add(term_t expression, const Integer& factor, LinearForm& form) {
  whole_ = expression;
  add_summands(expression, factor, form);
}

bool ExpressionReader::add_if_atomic(term_t term, const Integer& factor, LinearForm& form) {
  switch (PL_term_type(term)) {
    case PL_VARIABLE:
      if (monotonic_ && PL_is_attvar(term) == 0) check_monotonic(term);
      if (form.terms.empty()) form.terms.reserve(4);
      form.terms.push_back({factor, posting_.variable(term)});
      return true;
    case PL_INTEGER:
      form.constant += factor * read_integer(term);
      return true;
    default:
      return false;
  }
}

// Sums may be as long as a list, so they are read without recursion.
void ExpressionReader::add_summands(term_t term, const Integer& factor, LinearForm& form) {
  if (add_if_atomic(term, factor, form)) return;
  std::vector<Summand> waiting;
  expand(term, factor, form, waiting);
  while (!waiting.empty()) {
    const Summand next = std::move(waiting.back());
    waiting.pop_back();
    expand(next.term, next.factor, form, waiting);
  }
}

void ExpressionReader::expand(term_t term, const Integer& factor, LinearForm& form, std::vector<Summand>& waiting) {
  posting_.count_node(whole_, "clpfd_expression");
  const ExpressionSyntax& syntax = expression_syntax();
  const functor_t head = functor_of(term);
  const auto add_part = [&](term_t part, const Integer& scale) {
    if (!add_if_atomic(part, scale, form)) waiting.push_back({part, scale});
  };
  if (head == syntax.plus || head == syntax.minus) {
    add_part(argument(1, term), factor);
    add_part(argument(2, term), head == syntax.plus ? factor : -factor);
  } else if (head == syntax.negation || head == syntax.complement) {
    add_part(argument(1, term), -factor);
    if (head == syntax.complement) form.constant -= factor;
  } else if (is_integer_mark(head)) {
    const term_t marked = argument(1, term);
    PL_is_variable(marked) != 0 ? form.terms.push_back({factor, posting_.variable(marked)})
                                : void(form.constant += factor * read_integer(marked));
  } else if (head == syntax.times) {
    const term_t left = argument(1, term);
    const term_t right = argument(2, term);
    if (PL_is_integer(left) != 0) return add_part(right, factor * read_integer(left));
    if (PL_is_integer(right) != 0) return add_part(left, factor * read_integer(right));
    add_scaled(form, factor, read_function(term, head));
  } else {
    add_scaled(form, factor, read_function(term, head));
  }
}

LinearForm ExpressionReader::read(term_t term) {
  const auto now = [&] {
    LinearForm form;
    add_summands(term, 1, form);
    return form;
  };
  return posting_.nested(now, [&] { return read_later(term); });
}

LinearForm ExpressionReader::read_later(term_t term) {
  const Var value = posting_.new_integer();
  const std::optional<Var> defined = conditions_ != nullptr ? std::optional(posting_.new_boolean()) : std::nullopt;
  if (defined) demand(*defined);
  posting_.defer([&posting = posting_, monotonic = monotonic_, whole = whole_, term, value, defined] {
    Vars conditions;
    ExpressionReader reader(posting, defined ? &conditions : nullptr, monotonic);
    reader.whole_ = whole;
    LinearForm form{{{-1, value}}, 0};
    reader.add_summands(term, 1, form);
    reader.post_zero(std::move(form));
    if (!defined) return;
    Linear all{{}, Relation::kEqual, std::ssize(conditions), defined};
    for (const Var condition : conditions) all.terms.push_back({1, condition});
    posting.installer().add_linear(all);
  });
  return variable_form(value);
}

LinearForm ExpressionReader::read_function(term_t term, functor_t head) {
  const ExpressionSyntax& syntax = expression_syntax();
  const auto known = syntax.functions.find(head);
  if (known == syntax.functions.end() && head != syntax.exact_division && head != syntax.left_shift &&
      head != syntax.right_shift) {
    throw_domain_error("clpfd_expression", term);
  }
  LinearForm left = read(argument(1, term));
  if (PL_functor_arity(head) == 1) return apply(known->second, std::move(left), {});
  LinearForm right = read(argument(2, term));
  if (head == syntax.exact_division) return exact_quotient(std::move(left), std::move(right));
  if (head == syntax.left_shift) return shift_left(std::move(left), std::move(right));
  if (head == syntax.right_shift) return shift_left(std::move(left), scaled(-1, right));
  return apply(known->second, std::move(left), std::move(right));
}

LinearForm ExpressionReader::apply(Function function, LinearForm left, LinearForm right) {
  if (left.is_constant() && right.is_constant()) {
    const std::optional<Integer> value = evaluate(function, left.constant, right.constant);
    if (!value) demand(posting_.constant(0));
    return constant_form(value.value_or(0));
  }
  if (function == Function::kTimes && left.is_constant()) return scaled(left.constant, right);
  if (function == Function::kTimes && right.is_constant()) return scaled(right.constant, left);
  Var x = variable_for(std::move(left));
  Var y = is_unary(function) ? x : variable_for(std::move(right));
  if (conditions_ != nullptr) make_total(function, x, y);
  return apply_total(function, x, y);
}

LinearForm ExpressionReader::apply_total(Function function, Var left, Var right) {
  finish();
  const Var result = posting_.new_integer();
  pending_ = {function, left, right, result};
  return variable_form(result);
}

// Where the function is not defined, an operand is replaced by one for which it is.
void ExpressionReader::make_total(Function function, Var& left, Var& right) {
  const Domains& domains = posting_.domains();
  if (function >= Function::kQuotient && function <= Function::kRemainder && domains.contains(right, 0)) {
    const Var defined = truth_of(right, Domain(0, 0).complement());
    demand(defined);
    right = variable_for({{{1, right}, {-1, defined}}, 1});
  } else if (function == Function::kPower && domains.low(right) < 0) {
    const Var natural = truth_of(right, {0, Integer::sup()});
    const Var unit = truth_of(left, Domain::of_values({-1, 1}));
    const Var defined = variable_for(apply_total(Function::kMaximum, natural, unit));
    posting_.require(posting_.kernel().keep_window(defined, 0, 0b11));
    demand(defined);
    right = variable_for(apply_total(Function::kTimes, right, defined));
  } else if (function >= Function::kHighestBit) {
    const int least = function == Function::kBitCount ? 0 : 1;
    demand(truth_of(left, {least, Integer::sup()}));
    left = right = variable_for(apply_total(Function::kMaximum, left, posting_.constant(least)));
  }
}

LinearForm ExpressionReader::exact_quotient(LinearForm dividend, LinearForm divisor) {
  if (conditions_ != nullptr || (dividend.is_constant() && divisor.is_constant())) {
    const LinearForm remainder = apply(Function::kRemainder, dividend, divisor);
    if (!remainder.is_constant() || remainder.constant != 0) demand(truth_of(variable_for(remainder), {0, 0}));
    return apply(Function::kQuotient, std::move(dividend), std::move(divisor));
  }
  const Var quotient = posting_.new_integer();
  const Var y = variable_for(std::move(divisor));
  posting_.require(posting_.kernel().remove(y, 0));
  posting_.installer().add(Arithmetic{Function::kTimes, quotient, y, variable_for(std::move(dividend))});
  return variable_form(quotient);
}

LinearForm ExpressionReader::shift_left(LinearForm value, LinearForm places) {
  if (!places.is_constant()) places = variable_form(variable_for(std::move(places)));
  const auto power_of_two = [&](int sign) {
    const LinearForm exponent = apply(Function::kMaximum, scaled(sign, places), constant_form(0));
    if (exponent.is_constant()) return apply(Function::kPower, constant_form(2), exponent);
    return apply_total(Function::kPower, posting_.constant(2), variable_for(exponent));
  };
  value = apply(Function::kTimes, std::move(value), power_of_two(1));
  if (places.is_constant() && places.constant >= 0) return value;
  LinearForm divisor = power_of_two(-1);
  if (!divisor.is_constant()) posting_.require(posting_.kernel().set_min(divisor.terms[0].variable, 1));
  return apply(Function::kFloorQuotient, std::move(value), std::move(divisor));
}

Var ExpressionReader::truth_of(Var x, const Domain& values) {
  const Var truth = posting_.new_boolean();
  posting_.installer().add(Member{x, values, truth});
  return truth;
}

void ExpressionReader::demand(Var truth) {
  conditions_ != nullptr ? conditions_->push_back(truth) : posting_.require(posting_.kernel().assign(truth, 1));
}

Var ExpressionReader::variable_for(LinearForm form) {
  if (form.is_constant()) return posting_.constant(form.constant);
  if (form.terms.size() == 1 && form.terms[0].coefficient == 1 && form.constant == 0) return form.terms[0].variable;
  const Var value = posting_.new_integer();
  form.terms.push_back({-1, value});
  Linear equation{std::move(form.terms), Relation::kEqual, -form.constant};
  posting_.installer().add_linear(equation);
  return value;
}

void ExpressionReader::post_zero(LinearForm form) {
  std::vector<Term>& terms = form.terms;
  if (pending_ && terms.size() == 2 && form.constant == 0 && terms[0].coefficient != 0 &&
      terms[0].coefficient == -terms[1].coefficient && terms[0].variable != terms[1].variable &&
      (terms[0].variable == pending_->result || terms[1].variable == pending_->result)) {
    pending_->result = terms[terms[0].variable == pending_->result ? 1 : 0].variable;
    return finish();
  }
  finish();
  if (form.is_constant()) return posting_.require(form.constant == 0);
  Linear equation{std::move(terms), Relation::kEqual, -form.constant};
  posting_.installer().add_linear(equation);
}

void ExpressionReader::finish() {
  if (pending_) posting_.installer().add(*pending_);
  pending_.reset();
}

}  // namespace trompo
