#include "native/model/decompose/decomposer.hpp"

namespace trompo {

std::vector<Term> terms_of(const Vars& variables, const Integer& coefficient) {
  std::vector<Term> terms;
  terms.reserve(variables.size() + 1);
  for (const Var x : variables) terms.push_back({coefficient, x});
  return terms;
}

Domain Decomposer::united_domain(const Vars& variables) const {
  Domain united;
  for (const Var x : variables) united = united.united(domain(x));
  return united;
}

Var Decomposer::constant(const Integer& value) {
  const auto [place, is_new] = constants_.try_emplace(value);
  if (is_new) place->second = variable({value, value});
  return place->second;
}

Vars Decomposer::constants(const Integers& values) {
  Vars variables;
  for (const Integer& value : values) variables.push_back(constant(value));
  return variables;
}

void Decomposer::restrict(Var x, const Domain& values) {
  if (!domain(x).without(values).empty()) add(Member{x, values, constant(1)});
}

void Decomposer::restrict(const Vars& variables, const Domain& values) {
  for (const Var x : variables) restrict(x, values);
}

void Decomposer::require(std::vector<Term> terms, Relation relation, const Integer& limit) {
  add(Linear{std::move(terms), relation, limit, std::nullopt});
}

void Decomposer::require_sum(std::vector<Term> terms, Var total) {
  terms.push_back({-1, total});
  require(std::move(terms), Relation::kEqual, 0);
}

void Decomposer::require_clause(const Vars& positive, const Vars& negative) {
  Clause clause;
  for (const Var truth : positive) {
    if (is(truth, 1)) return;
    if (!is(truth, 0)) clause.positive.push_back(truth);
  }
  for (const Var truth : negative) {
    if (is(truth, 0)) return;
    if (!is(truth, 1)) clause.negative.push_back(truth);
  }
  add(std::move(clause));
}

Var Decomposer::truth_of(std::vector<Term> terms, Relation relation, const Integer& limit) {
  Linear open{{}, relation, limit, std::nullopt};
  Range sum{0, 0};
  for (Term& term : terms) {
    const Domain values = domain(term.variable);
    if (values.is_fixed()) {
      open.constant -= term.coefficient * values.min();
      continue;
    }
    const bool ascending = term.coefficient > 0;
    sum.min += term.coefficient * (ascending ? values.min() : values.max());
    sum.max += term.coefficient * (ascending ? values.max() : values.min());
    open.terms.push_back(std::move(term));
  }
  if (relation == Relation::kAtMost) {
    if (sum.max <= open.constant) return constant(1);
    if (sum.min > open.constant) return constant(0);
  } else if (open.terms.empty() || !sum.contains(open.constant)) {
    return constant(sum.contains(open.constant) == (relation == Relation::kEqual) ? 1 : 0);
  }
  const Var truth = boolean();
  open.truth = truth;
  add(std::move(open));
  return truth;
}

Var Decomposer::is_in(Var x, const Domain& values) {
  const Domain possible = domain(x);
  const Domain inside = possible.intersection(values);
  if (inside.empty()) return constant(0);
  if (inside == possible) return constant(1);
  if (possible == Domain(0, 1) && inside.min() == 1) return x;
  const Var truth = boolean();
  add(Member{x, values, truth});
  return truth;
}

Var Decomposer::equals(Var x, const Integer& value) {
  const auto [place, is_new] = equalities_.try_emplace({x, value});
  if (is_new) place->second = is_in(x, {value, value});
  return place->second;
}

Var Decomposer::ends_by(Var start, Var length, Var point) {
  return truth_of({{1, start}, {1, length}, {-1, point}}, Relation::kAtMost, 0);
}

Var Decomposer::connect(const Vars& truths, int dominant) {
  Vars open;
  for (const Var truth : truths) {
    if (is(truth, dominant)) return constant(dominant);
    if (!is(truth, 1 - dominant)) open.push_back(truth);
  }
  if (open.empty()) return constant(1 - dominant);
  if (open.size() == 1) return open.front();
  const Var whole = boolean();
  for (const Var part : open) add(dominant == 1 ? Clause{{whole}, {part}} : Clause{{part}, {whole}});
  add(dominant == 1 ? Clause{open, {whole}} : Clause{{whole}, open});
  return whole;
}

}  // namespace trompo
