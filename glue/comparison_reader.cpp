#include "glue/comparison_reader.hpp"

#include "native/model/evaluate.hpp"

namespace trompo {
namespace {

/// The variable that `term` is, or 0.
term_t variable_in(term_t term) {
  const term_t inner = is_integer_mark(functor_of(term)) ? argument(1, term) : term;
  return PL_is_variable(inner) != 0 ? inner : 0;
}

bool is_plain_variable(term_t term) { return PL_is_variable(term) != 0 && PL_is_attvar(term) == 0; }

void enforce_equation(Posting& posting, term_t left, term_t right, bool monotonic) {
  if (unify_if_variables(posting, left, right, monotonic)) return;
  if (is_plain_variable(right)) std::swap(left, right);
  ExpressionReader reader(posting, nullptr, monotonic);
  LinearForm form;
  reader.add(right, 1, form);
  if (form.is_constant() && is_plain_variable(left)) {
    if (monotonic) check_monotonic(left);
    reader.finish();
    // Reading the right side may have made it a variable of the store, as in `X #= 0 * f(X)`.
    if (is_plain_variable(left)) return check(unify_integer(left, form.constant));
  }
  reader.add(left, -1, form);
  reader.post_zero(std::move(form));
}

/// Posts that `abs(inner)` is in `magnitudes`. On a difference of two variables that prunes holes, as clpfd does.
void enforce_magnitude(Posting& posting, ExpressionReader& reader, LinearForm inner, const Domain& magnitudes) {
  const Domain natural = magnitudes.intersection({0, Integer::sup()});
  const Domain values = natural.united(natural.negated());
  if (inner.is_constant()) return posting.require(values.contains(inner.constant));
  std::vector<Term>& terms = inner.terms;
  if (terms.size() == 2 && abs(terms[0].coefficient) == 1 && terms[0].coefficient == -terms[1].coefficient) {
    if (terms[0].coefficient < 0) std::swap(terms[0], terms[1]);
    return posting.installer().add(Difference{terms[0].variable, terms[1].variable, values.shifted(-inner.constant)});
  }
  const Var value = reader.variable_for(std::move(inner));
  posting.require(posting.kernel().keep(value, values));
}

bool enforce_if_magnitude(Posting& posting, term_t left, term_t right, Comparison comparison, bool monotonic) {
  static const functor_t absolute = functor("abs", 1);
  if (PL_is_functor(right, absolute) != 0) {
    std::swap(left, right);
    comparison.sign = -comparison.sign;
  }
  if (PL_is_functor(left, absolute) == 0 || PL_is_integer(right) == 0) return false;
  ExpressionReader reader(posting, nullptr, monotonic);
  LinearForm inner;
  reader.add(argument(1, left), 1, inner);
  reader.finish();
  const Integer constant = comparison.sign * read_integer(right) - comparison.slack;
  enforce_magnitude(posting, reader, std::move(inner),
                    values_satisfying(comparison.sign, comparison.relation, constant));
  return true;
}

Linear read_sides(ExpressionReader& reader, term_t left, term_t right, Comparison comparison) {
  LinearForm form{{}, comparison.slack};
  reader.add(left, comparison.sign, form);
  reader.add(right, -comparison.sign, form);
  reader.finish();
  return {std::move(form.terms), comparison.relation, -form.constant};
}

}  // namespace

std::optional<Comparison> comparison_named(functor_t head) {
  static const std::array<std::pair<functor_t, Comparison>, 6> known{{
      {functor("#=", 2), {Relation::kEqual, 1, 0}},
      {functor("#\\=", 2), {Relation::kNotEqual, 1, 0}},
      {functor("#=<", 2), {Relation::kAtMost, 1, 0}},
      {functor("#<", 2), {Relation::kAtMost, 1, 1}},
      {functor("#>=", 2), {Relation::kAtMost, -1, 0}},
      {functor("#>", 2), {Relation::kAtMost, -1, 1}},
  }};
  for (const auto& [name, comparison] : known) {
    if (name == head) return comparison;
  }
  return std::nullopt;
}

bool unify_if_variables(Posting& posting, term_t left, term_t right, bool monotonic) {
  const term_t x = variable_in(left);
  const term_t y = x != 0 ? variable_in(right) : 0;
  if (y == 0) return false;
  if (monotonic && x == left) check_monotonic(x);
  if (monotonic && y == right) check_monotonic(y);
  posting.unify(x, y);
  return true;
}

void enforce_comparison(Posting& posting, term_t formula, Comparison comparison, bool monotonic) {
  const term_t left = argument(1, formula);
  const term_t right = argument(2, formula);
  if (enforce_if_magnitude(posting, left, right, comparison, monotonic)) return;
  if (comparison.relation == Relation::kEqual) return enforce_equation(posting, left, right, monotonic);
  ExpressionReader reader(posting, nullptr, monotonic);
  Linear linear = read_sides(reader, left, right, comparison);
  if (!linear.terms.empty()) return posting.installer().add_linear(linear);
  posting.require(comparison.relation == Relation::kAtMost ? linear.constant >= 0 : linear.constant != 0);
}

Linear read_comparison(Posting& posting, term_t formula, Comparison comparison, Vars& conditions, bool monotonic) {
  ExpressionReader reader(posting, &conditions, monotonic);
  return read_sides(reader, argument(1, formula), argument(2, formula), comparison);
}

}  // namespace trompo
