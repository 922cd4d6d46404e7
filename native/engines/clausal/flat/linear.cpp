// Linear relations, clauses and membership.
#include <numeric>

#include "native/engines/clausal/flat/translator.hpp"

namespace trompo::clausal {

void Translator::post(const Linear& linear) {
  Sum sum;
  sum.reserve(linear.terms.size());
  for (const Term& term : linear.terms) sum.push_back({clamped(term.coefficient), view(term.variable)});
  const std::int64_t constant = clamped(linear.constant);
  const Literal truth = linear.truth ? boolean(*linear.truth) : kTrue;
  if (linear.relation != Relation::kAtMost) {
    define_equal(linear.relation == Relation::kEqual ? truth : ~truth, std::move(sum), constant);
  } else if (linear.truth) {
    flat_.define_at_most(truth, std::move(sum), constant);
  } else {
    flat_.add_at_most(kTrue, std::move(sum), constant);
  }
}

void Translator::define_equal(Literal truth, Sum sum, std::int64_t constant) {
  flat_.normalize(sum, constant);
  if (sum.empty()) return flat_.add_clause({constant == 0 ? truth : ~truth});
  std::int64_t factor = 0;
  for (const Summand& term : sum) factor = std::gcd(factor, term.coefficient);
  if (constant % factor != 0) return flat_.add_clause({~truth});
  for (Summand& term : sum) term.coefficient /= factor;
  constant /= factor;

  if (sum.size() == 1) {
    const View x = sum[0].view;
    if (flat_.is_true(truth)) return confine(x, Domain(constant, constant));
    if (flat_.is_false(truth)) return confine(x, Domain(constant, constant).complement());
    return flat_.add_equivalence(truth, flat_.equals(x, constant, truth));
  }
  if (flat_.is_true(truth) && add_equal_in_steps(sum, constant)) return;
  add_equal(truth, sum, constant);
  if (flat_.is_true(truth)) return;
  if (sum.size() == 2 && add_unequal_values(~truth, sum[0], sum[1], constant)) return;
  const Literal below = flat_.new_boolean();
  const Literal above = flat_.is_false(truth) ? ~below : flat_.new_boolean();
  flat_.add_at_most(below, sum, constant - 1);
  flat_.add_at_most(above, negated(sum), -constant - 1);
  flat_.add_clause({truth, below, above});
  flat_.add_at_most_one({truth, below, above});
}

// Bounds, and so a linear relaxation, would not see that the one term moves only in steps of the others' factor.
bool Translator::add_equal_in_steps(Sum sum, Value constant) {
  const auto unit = std::ranges::find(sum, 1, &Summand::coefficient);
  if (sum.size() < 3 || unit == sum.end()) return false;
  const View x = unit->view;
  sum.erase(unit);
  std::int64_t factor = 0;
  for (const Summand& term : sum) factor = std::gcd(factor, term.coefficient);
  const Value least = ceiling_divide(constant - flat_.max(x), factor);
  const Value most = floor_divide(constant - flat_.min(x), factor);
  if (factor == 1 || least > most || std::max(-least, most) > Links::kMaxMagnitude / factor) return false;
  const View steps = flat_.new_variable(least, most);
  add_equal(kTrue, {{factor, steps}, {1, x}}, constant);
  for (Summand& term : sum) term.coefficient /= factor;
  sum.push_back({1, -steps});
  add_equal(kTrue, std::move(sum), 0);
  return true;
}

Literal Translator::equals(const Summand& term, Value value) {
  return value % term.coefficient == 0 ? flat_.equals(term.view, value / term.coefficient) : kFalse;
}

void Translator::add_equal(Literal condition, Sum sum, std::int64_t constant) {
  if (flat_.is_false(condition)) return;
  flat_.normalize(sum, constant);
  const bool is_sure = flat_.is_true(condition);
  if (sum.size() == 1 && !is_sure) {
    const auto [coefficient, x] = sum[0];
    const bool is_inside = coefficient * flat_.min(x) < constant && constant < coefficient * flat_.max(x);
    if (is_inside && (flat_.has_value_literals(x) || size_of(x) <= 2 * kSmallDomain)) {
      return flat_.add_clause({~condition, equals(sum[0], constant)});
    }
  }
  flat_.add_at_most(condition, sum, constant);
  flat_.add_at_most(condition, negated(sum), -constant);
  if (sum.size() != 2 || (is_sure && flat_.link(sum[0], sum[1], constant)) || !flat_.has_room()) return;
  const std::int64_t larger = std::max(size_of(sum[0].view), size_of(sum[1].view));
  if (larger <= 2 || larger > kSmallDomain) return;
  for (const auto& [from, to] : {std::pair(sum[0], sum[1]), std::pair(sum[1], sum[0])}) {
    for (const Value value : values_of(from.view)) {
      flat_.add_clause({~condition, ~flat_.equals(from.view, value), equals(to, constant - from.coefficient * value)});
    }
  }
}

bool Translator::add_unequal_values(Literal condition, Summand x, Summand y, std::int64_t constant) {
  if (size_of(y.view) < size_of(x.view)) std::swap(x, y);
  if (size_of(x.view) > 2 * kSmallDomain || !flat_.has_room()) return false;
  for (const Value value : values_of(x.view)) {
    const Literal clash = equals(y, constant - x.coefficient * value);
    if (clash != kFalse) flat_.add_clause({~condition, ~flat_.equals(x.view, value), ~clash});
  }
  return true;
}

void Translator::post(const Difference& difference) {
  const View left = view(difference.left);
  const View right = view(difference.right);
  const Domain reachable(std::int64_t{flat_.min(left)} - flat_.max(right),
                         std::int64_t{flat_.max(left)} - flat_.min(right));
  const Domain allowed = difference.values.intersection(reachable);
  if (allowed.empty()) return flat_.add_clause({});
  flat_.add_separation(kTrue, {right, allowed.min().word(), left});
  flat_.add_separation(kTrue, {left, -allowed.max().word(), right});
  for (std::size_t i = 1; i < allowed.ranges().size(); ++i) {
    const std::int64_t below = allowed.ranges()[i - 1].max.word();
    const std::int64_t above = allowed.ranges()[i].min.word();
    if (above - below == 2 && add_unequal_values(kTrue, {1, left}, {1, -right}, below + 1)) continue;
    flat_.add_either({left, -below, right}, above);
  }
}

void Translator::post(const Clause& clause) {
  Literals literals;
  for (const Var x : clause.positive) literals.push_back(boolean(x));
  for (const Var x : clause.negative) literals.push_back(~boolean(x));
  if (literals.size() == 2) {
    // This is how a model without global constraints says that two tasks do not overlap.
    const std::optional<Separation> first = flat_.meaning_of(literals[0]);
    const std::optional<Separation> second = flat_.meaning_of(literals[1]);
    if (first && second && first->before == second->after && first->after == second->before) {
      return flat_.add_either(*first, second->gap);
    }
  }
  flat_.add_clause(std::move(literals));
}

void Translator::post(const Member& member) {
  const View x = view(member.variable);
  const Literal truth = boolean(member.truth);
  const Domain all = domain_of(x);
  const Domain inside = all.intersection(member.values);
  const Domain outside = all.without(member.values);
  if (inside.is_fixed()) return define_equal(truth, {{1, x}}, inside.min().word());
  if (outside.is_fixed()) return define_equal(~truth, {{1, x}}, outside.min().word());
  if (inside.empty() || outside.empty()) return flat_.add_clause({inside.empty() ? ~truth : truth});
  if (inside.max() < outside.min()) return flat_.add_equivalence(truth, at_most(x, inside.max().word()));
  if (outside.max() < inside.min()) return flat_.add_equivalence(truth, at_least(x, inside.min().word()));
  const bool by_values = all.size() <= kSmallDomain;
  for (const auto& [values, verdict] : {std::pair(inside, truth), std::pair(outside, ~truth)}) {
    if (by_values) {
      Literals support{~verdict};
      for (const Range& range : values.ranges()) {
        for (Value value = range.min.word(); value <= range.max.word(); ++value) {
          support.push_back(flat_.equals(x, value));
          flat_.add_clause({~support.back(), verdict});
        }
      }
      flat_.add_clause(std::move(support));
    } else {
      for (const Range& range : values.ranges()) {
        flat_.add_clause({~at_least(x, range.min.word()), ~at_most(x, range.max.word()), verdict});
      }
    }
  }
}

}  // namespace trompo::clausal
