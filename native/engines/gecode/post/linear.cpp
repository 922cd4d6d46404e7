#include <algorithm>
#include <numeric>

#include "native/engines/gecode/limits.hpp"
#include "native/engines/gecode/post/post.hpp"
#include "native/engines/gecode/poster.hpp"

namespace trompo {
namespace {

/// A linear constraint with each open variable once, no fixed one, and coprime coefficients.
struct ReducedLinear {
  Vars variables;
  std::vector<int> coefficients;
  Relation relation = Relation::kEqual;
  std::int64_t constant = 0;
  /// Set if the domains decide the constraint.
  std::optional<bool> outcome;
};

std::vector<std::pair<Var, int>> merged_terms(const std::vector<Term>& terms) {
  std::vector<std::pair<Var, int>> merged;
  merged.reserve(terms.size());
  for (const Term& term : terms) merged.emplace_back(term.variable, term.coefficient.to_int());
  std::ranges::sort(merged);
  for (std::size_t i = 1; i < merged.size(); ++i) {
    if (merged[i].first == merged[i - 1].first) merged[i].second += std::exchange(merged[i - 1].second, 0);
  }
  std::erase_if(merged, [](const auto& term) { return term.second == 0; });
  return merged;
}

ReducedLinear reduce(const Poster& poster, const Linear& linear) {
  ReducedLinear reduced{{}, {}, linear.relation, linear.constant.word(), std::nullopt};
  std::int64_t least = 0;
  std::int64_t most = 0;
  int divisor = 0;
  for (const auto& [x, coefficient] : merged_terms(linear.terms)) {
    const std::int64_t at_min = std::int64_t{coefficient} * poster.min(x);
    const std::int64_t at_max = std::int64_t{coefficient} * poster.max(x);
    if (at_min == at_max) {
      reduced.constant -= at_min;
      continue;
    }
    least += std::min(at_min, at_max);
    most += std::max(at_min, at_max);
    divisor = std::gcd(divisor, coefficient);
    reduced.variables.push_back(x);
    reduced.coefficients.push_back(coefficient);
  }
  const std::int64_t constant = reduced.constant;
  if (linear.relation == Relation::kAtMost) {
    if (most <= constant || least > constant) reduced.outcome = most <= constant;
  } else if (constant < least || constant > most || divisor == 0 || constant % divisor != 0) {
    reduced.outcome = (divisor == 0 && constant == 0) == (linear.relation == Relation::kEqual);
  }
  if (divisor > 1) {
    for (int& coefficient : reduced.coefficients) coefficient /= divisor;
    reduced.constant = floor_divide(constant, std::int64_t{divisor});
  }
  return reduced;
}

Gecode::IntRelType to_gecode(Relation relation, bool negated) {
  if (relation == Relation::kAtMost) return negated ? Gecode::IRT_GR : Gecode::IRT_LQ;
  return (relation == Relation::kEqual) != negated ? Gecode::IRT_EQ : Gecode::IRT_NQ;
}

/// The values that satisfy a constraint on one variable, whose coefficient is 1 or -1.
Domain satisfying_values(const ReducedLinear& linear) {
  Domain values(linear.relation == Relation::kAtMost ? Integer::inf() : Integer(linear.constant), linear.constant);
  if (linear.relation == Relation::kNotEqual) values = values.complement();
  return linear.coefficients[0] < 0 ? values.negated() : values;
}

/// Terms whose fixed part passes Gecode's range are left for it to sum in 64 bits.
void post_unreduced(Poster& poster, const Linear& linear) {
  Gecode::IntArgs coefficients;
  Vars variables;
  for (const auto& [x, coefficient] : merged_terms(linear.terms)) {
    coefficients << coefficient;
    variables.push_back(x);
  }
  const Gecode::BoolVar truth = linear.truth ? poster.boolean(*linear.truth) : Gecode::BoolVar(poster.home(), 1, 1);
  Gecode::linear(poster.home(), coefficients, poster.integers(variables), to_gecode(linear.relation, false),
                 linear.constant.to_int(), Gecode::eqv(truth));
}

/// Posts a weighted count of Booleans against one integer without making integers of the Booleans. False if `linear`
/// has another form.
bool post_as_count(Poster& poster, const ReducedLinear& linear, Gecode::IntRelType relation) {
  const auto is_integer = [&](Var x) { return !poster.is_boolean(x); };
  if (std::ranges::count_if(linear.variables, is_integer) != 1) return false;
  const int place = static_cast<int>(std::ranges::find_if(linear.variables, is_integer) - linear.variables.begin());
  const int sign = -linear.coefficients[place];
  if (std::abs(sign) != 1 || std::abs(linear.constant) > kGecodeLimit) return false;
  Gecode::IntArgs coefficients{static_cast<int>(-sign * linear.constant)};
  Gecode::BoolVarArgs booleans{Gecode::BoolVar(poster.home(), 1, 1)};
  for (int i = 0; i < std::ssize(linear.coefficients); ++i) {
    if (i == place) continue;
    coefficients << sign * linear.coefficients[i];
    booleans << poster.boolean(linear.variables[i]);
  }
  Gecode::linear(poster.home(), coefficients, booleans, sign > 0 ? relation : Gecode::swap(relation),
                 poster.integer(linear.variables[place]));
  return true;
}

bool is_unit_pair(const ReducedLinear& linear) {
  return linear.variables.size() == 2 && std::abs(linear.coefficients[0]) == 1 && std::abs(linear.coefficients[1]) == 1;
}

bool compares_two(const ReducedLinear& linear) {
  return is_unit_pair(linear) && linear.coefficients[0] != linear.coefficients[1] && linear.constant == 0;
}

void post_required(Poster& poster, const ReducedLinear& linear, Gecode::IntRelType relation) {
  Gecode::Space& home = poster.home();
  const int constant = static_cast<int>(linear.constant);
  if (poster.all_boolean(linear.variables)) {
    const Gecode::BoolVarArgs booleans = poster.booleans(linear.variables);
    if (!compares_two(linear)) return Gecode::linear(home, linear.coefficients, booleans, relation, constant);
    return Gecode::rel(home, booleans[0], linear.coefficients[0] > 0 ? relation : Gecode::swap(relation), booleans[1]);
  }
  if (linear.variables.size() > 2 && post_as_count(poster, linear, relation)) return;
  const Gecode::IntPropLevel level =
      is_unit_pair(linear) && relation == Gecode::IRT_EQ ? Gecode::IPL_DOM : Gecode::IPL_BND;
  Gecode::linear(home, linear.coefficients, poster.integers(linear.variables), relation, constant, level);
}

void post_reified(Poster& poster, const ReducedLinear& linear, Var truth) {
  Gecode::Space& home = poster.home();
  const Gecode::IntRelType relation = to_gecode(linear.relation, false);
  const int constant = static_cast<int>(linear.constant);
  const bool is_shared = std::ranges::find(linear.variables, truth) != linear.variables.end();
  const Gecode::BoolVar control = poster.boolean(is_shared ? poster.shifted(truth, 0) : truth);
  if (compares_two(linear)) {
    const Var left = linear.variables[linear.coefficients[0] > 0 ? 0 : 1];
    const Var right = linear.variables[linear.coefficients[0] > 0 ? 1 : 0];
    if (poster.all_boolean(linear.variables)) {
      return Gecode::rel(home, poster.boolean(left), relation, poster.boolean(right), control);
    }
    return Gecode::rel(home, poster.integer(left), relation, poster.integer(right), control, Gecode::IPL_DOM);
  }
  if (!poster.all_boolean(linear.variables)) {
    return Gecode::linear(home, linear.coefficients, poster.integers(linear.variables), relation, constant, control);
  }
  const Gecode::BoolVarArgs booleans = poster.booleans(linear.variables);
  if (relation != Gecode::IRT_NQ)
    return Gecode::linear(home, linear.coefficients, booleans, relation, constant, control);
  // Gecode 6.2 gets the truth of a disequality wrong when the coefficients of its open Booleans share a factor.
  const Gecode::BoolVar equal(home, 0, 1);
  Gecode::rel(home, equal, Gecode::IRT_NQ, control);
  Gecode::linear(home, linear.coefficients, booleans, Gecode::IRT_EQ, constant, equal);
}

}  // namespace

void post(Poster& poster, const Linear& linear) {
  if (linear.truth && !poster.is_boolean(*linear.truth)) poster.keep_values(*linear.truth, {0, 1});
  if (poster.home().failed()) return;
  const ReducedLinear reduced = reduce(poster, linear);
  const bool is_open = linear.truth && !poster.is_fixed(*linear.truth);
  const bool negated = linear.truth && poster.max(*linear.truth) == 0;
  if (reduced.outcome) {
    const int truth = *reduced.outcome ? 1 : 0;
    if (linear.truth) return poster.keep_values(*linear.truth, {truth, truth});
    if (truth == 0) poster.home().fail();
  } else if (reduced.variables.size() == 1) {
    const Domain values = satisfying_values(reduced);
    if (linear.truth) return post(poster, Member{reduced.variables[0], values, *linear.truth});
    poster.keep_values(reduced.variables[0], values);
  } else if (std::abs(reduced.constant) > 2 * kGecodeLimit) {
    post_unreduced(poster, linear);
  } else if (is_open) {
    post_reified(poster, reduced, *linear.truth);
  } else {
    post_required(poster, reduced, to_gecode(linear.relation, negated));
  }
}

void post(Poster& poster, const Member& member) {
  Gecode::Space& home = poster.home();
  const Var x = member.variable;
  const Gecode::BoolVar truth = poster.boolean(member.truth);
  if (home.failed()) return;
  if (truth.assigned()) return poster.keep_values(x, truth.one() ? member.values : member.values.complement());
  const Domain inside = poster.domain(x).intersection(member.values);
  const Domain outside = poster.domain(x).without(member.values);
  if (inside.empty() || outside.empty()) return Gecode::rel(home, truth, Gecode::IRT_EQ, outside.empty() ? 1 : 0);
  if (poster.is_boolean(x)) {
    return Gecode::rel(home, poster.boolean(x), inside.min() == 1 ? Gecode::IRT_EQ : Gecode::IRT_NQ, truth);
  }
  const Gecode::IntVar value = poster.integer(x);
  if (inside.max() < outside.min()) return Gecode::rel(home, value, Gecode::IRT_LQ, inside.max().to_int(), truth);
  if (inside.min() > outside.max()) return Gecode::rel(home, value, Gecode::IRT_GQ, inside.min().to_int(), truth);
  if (inside.is_fixed()) return Gecode::rel(home, value, Gecode::IRT_EQ, inside.min().to_int(), truth, Gecode::IPL_DOM);
  if (outside.is_fixed()) {
    return Gecode::rel(home, value, Gecode::IRT_NQ, outside.min().to_int(), truth, Gecode::IPL_DOM);
  }
  // Gecode tests a single range against the bounds alone; a second range, which no value reaches, selects its set
  // propagator.
  const Domain unreachable(3 * kGecodeLimit, 3 * kGecodeLimit);
  Gecode::dom(home, value, to_int_set(inside.united(unreachable)), truth);
}

void post(Poster& poster, const Clause& clause) {
  Vars positive = clause.positive;
  Vars negative = clause.negative;
  for (Vars* side : {&positive, &negative}) {
    std::ranges::sort(*side);
    side->erase(std::unique(side->begin(), side->end()), side->end());
  }
  const Gecode::BoolVarArgs ones = poster.booleans(positive);
  const Gecode::BoolVarArgs zeros = poster.booleans(negative);
  if (std::ranges::any_of(positive, [&](Var x) { return std::ranges::binary_search(negative, x); })) return;
  Gecode::clause(poster.home(), Gecode::BOT_OR, ones, zeros, 1);
}

}  // namespace trompo
