#include "native/engines/clausal/flat/builder.hpp"

#include <cmath>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "native/model/integer.hpp"

namespace trompo::clausal {
namespace {

constexpr std::int64_t kMaxParts = 60'000'000;
constexpr std::int64_t kRoomyParts = 8'000'000;
/// A variable takes about as much memory in a solver as this many literals.
constexpr std::int64_t kPartsInVariable = 10;

/// Divides by the common factor of the coefficients, rounding `limit` down.
void reduce_by_common_factor(Sum& sum, std::int64_t& limit) {
  std::int64_t factor = 0;
  for (const Summand& term : sum) factor = std::gcd(factor, term.coefficient);
  if (factor <= 1) return;
  for (Summand& term : sum) term.coefficient /= factor;
  limit = limit / factor - static_cast<int>(limit % factor < 0);
}

bool is_unit_pair(const Sum& sum) { return sum.size() == 2 && sum[0].coefficient == 1 && sum[1].coefficient == 1; }

/// The same for both ways of writing a separation.
std::tuple<int, int, std::int64_t> key_of(const Separation& separation) {
  const int first = separation.before.index;
  const int second = (-separation.after).index;
  return {std::min(first, second), std::max(first, second), separation.gap};
}

}  // namespace

Sum negated(Sum sum) {
  for (Summand& term : sum) term.view = -term.view;
  return sum;
}

FlatBuilder::FlatBuilder(Meter& meter) : meter_(meter) { new_variable(0, 0); }

FlatModel FlatBuilder::finish() {
  for (const Definition& definition : definitions_) {
    if (definition.is_needed) add_separation(definition.truth, definition.separation);
  }
  for (const auto& [variable, literals] : model_.value_literals) {
    for (const auto& [value, equal] : literals) {
      if (!model_.contains(View::of(variable), value)) add_clause({~equal});
    }
  }
  for (Ordering& pair : model_.orderings) pair.first_leads = canonical(pair.first_leads);
  return std::move(model_);
}

void FlatBuilder::grow(std::int64_t parts) {
  size_ += parts;
  if (size_ > kMaxParts) {
    throw std::length_error("the model is too large to encode: it needs more than 60 million literals");
  }
  meter_.work(12 * parts);
}

bool FlatBuilder::has_room() const { return size_ < kRoomyParts; }

View FlatBuilder::new_variable(std::int64_t min, std::int64_t max) {
  if (min < -kMaxValue || max > kMaxValue) {
    throw std::domain_error("this engine needs every variable and intermediate result within plus or minus 2^53 - 1");
  }
  grow(kPartsInVariable);
  model_.bounds.push_back({min, max});
  return View::of(model_.variable_count() - 1);
}

void FlatBuilder::confine(View x, const std::vector<Interval>& runs) {
  std::vector<Interval> common;
  auto next = runs.begin();
  for (const Interval own : model_.runs_of(x)) {
    while (next != runs.end() && next->max < own.min) ++next;
    for (auto run = next; run != runs.end() && run->min <= own.max; ++run) {
      common.push_back({std::max(own.min, run->min), std::min(own.max, run->max)});
    }
  }
  if (common.empty()) return add_clause({});
  grow(static_cast<std::int64_t>(common.size()));
  model_.bounds[x.variable()] = {common.front().min, common.back().max};
  if (common.size() > 1) model_.runs[x.variable()] = std::move(common);
  confine_leader(x);
}

void FlatBuilder::confine_leader(View x) {
  Affine link = links_.resolve(x);
  if (link.view == x) return;
  if (link.view.is_negative()) {
    x = -x;
    link = -link;
  }
  std::vector<Interval> runs;
  for (const Interval own : model_.runs_of(x)) {
    const Interval run{ceiling_divide(own.min - link.offset, link.scale),
                       floor_divide(own.max - link.offset, link.scale)};
    if (run.min > run.max) continue;
    if (!runs.empty() && runs.back().max + 1 == run.min) {
      runs.back().max = run.max;
    } else {
      runs.push_back(run);
    }
  }
  confine(link.view, runs);
}

bool FlatBuilder::link(Summand first, Summand second, Value total) {
  const auto may_follow = [&](const Summand& term) { return term.coefficient == 1 && !has_value_literals(term.view); };
  if (!may_follow(second)) std::swap(first, second);
  if (!may_follow(second)) return false;
  const View leader = -first.view;
  const View follower = second.view;
  for (const View x : {leader, follower}) {
    if (links_.resolve(x).view != x || std::max(-min(x), max(x)) > Links::kMaxMagnitude) return false;
  }
  if (first.coefficient > Links::kMaxMagnitude || std::abs(total) > kMaxValue) return false;
  add_clause({at_least(leader, ceiling_divide(min(follower) - total, first.coefficient))});
  add_clause({at_most(leader, floor_divide(max(follower) - total, first.coefficient))});
  const Value reach = first.coefficient * (max(leader) - min(leader));
  if (reach == 0 || reach > max(follower) - min(follower)) return false;
  links_.add(follower, {leader, first.coefficient, total});
  confine_leader(follower);
  return true;
}

void FlatBuilder::add_fact(Literal fact) {
  const View x = View::of(fact.view.variable());
  confine(x, {fact.view.is_negative() ? Interval{-kMaxValue, -fact.bound} : Interval{fact.bound, kMaxValue}});
}

Literal FlatBuilder::equals(View x, std::int64_t value, std::optional<Literal> offered) {
  if (x.is_negative()) return equals(-x, -value, offered);
  if (!model_.contains(x, value)) return kFalse;
  if (is_fixed(x)) return kTrue;
  if (const auto [leader, scale, offset] = links_.resolve(x); leader != x) {
    return (value - offset) % scale == 0 ? equals(leader, (value - offset) / scale, offered) : kFalse;
  }
  if (is_boolean(x)) return value == min(x) ? at_most(x, value) : at_least(x, value);
  const auto [place, is_new] = model_.value_literals[x.variable()].try_emplace(value);
  if (is_new) place->second = offered ? *offered : new_boolean();
  return canonical(place->second);
}

void FlatBuilder::add_clause(Literals clause) {
  meter_.work(30 + 8 * std::ssize(clause));
  // A fact stays on its own variable, whose bounds the translator may go on to read.
  if (clause.size() > 1) std::ranges::transform(clause, clause.begin(), [&](Literal own) { return canonical(own); });
  if (std::ranges::any_of(clause, [&](Literal literal) { return is_true(literal); })) return;
  std::erase_if(clause, [&](Literal literal) { return is_false(literal); });
  drop_stronger_literals(clause);
  for (std::size_t i = 1; i < clause.size(); ++i) {
    if (clause[i].view == -clause[i - 1].view && clause[i].bound <= (~clause[i - 1]).bound) return;
  }
  if (clause.size() == 1) return add_fact(clause[0]);
  grow(static_cast<std::int64_t>(clause.size()) + 2);
  model_.clauses.push_back(std::move(clause));
}

void FlatBuilder::add_equivalence(Literal a, Literal b) {
  a = canonical(a);
  b = canonical(b);
  if (a == b) return;
  const auto is_open_boolean = [&](Literal literal) {
    return is_boolean(literal.view) && literal.bound == max(literal.view);
  };
  if (is_open_boolean(a) && !is_boolean(b.view)) {
    if (b.view.is_negative()) return add_equivalence(~a, ~b);
    const auto [name, is_new] = names_.try_emplace({b.view.index, b.bound}, a);
    if (!is_new) b = canonical(name->second);
  }
  add_clause({~a, b});
  add_clause({a, ~b});
  if (is_open_boolean(a) && is_open_boolean(b) && a.view.variable() != b.view.variable()) {
    link({1, -b.view}, {1, a.view}, a.bound - b.bound);
  }
}

void FlatBuilder::add_at_most_one(Literals literals) {
  constexpr std::size_t kMostInPairs = 5;
  for (Literal& literal : literals) literal = canonical(literal);
  std::erase_if(literals, [&](Literal literal) { return is_false(literal); });
  if (literals.size() > kMostInPairs) {
    grow(static_cast<std::int64_t>(literals.size()));
    model_.at_most_ones.push_back(std::move(literals));
    return;
  }
  for (std::size_t i = 0; i < literals.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) add_clause({~literals[i], ~literals[j]});
  }
}

void FlatBuilder::check_magnitude(const Sum& sum) const {
  double magnitude = 0;
  for (const auto& [coefficient, view] : sum) {
    magnitude +=
        std::abs(static_cast<double>(coefficient)) * static_cast<double>(std::max<Value>({1, -min(view), max(view)}));
  }
  if (magnitude >= static_cast<double>(kMaxSum)) {
    throw std::domain_error("this engine needs the terms of every sum to total less than 2^60");
  }
}

void FlatBuilder::normalize(Sum& sum, std::int64_t& limit) {
  // A larger term is left as it is, in case its offset would take the sum out of range.
  constexpr double kMostRestated = 1e11;
  meter_.work(40 + 16 * std::ssize(sum));
  check_magnitude(sum);
  for (Summand& term : sum) {
    const auto [leader, scale, offset] = links_.resolve(term.view);
    if (leader == term.view) continue;
    const Value size = scale * std::max<Value>({1, -min(leader), max(leader)}) + std::abs(offset);
    if (std::abs(static_cast<double>(term.coefficient)) * static_cast<double>(size) > kMostRestated) continue;
    limit -= term.coefficient * offset;
    term = {term.coefficient * scale, leader};
  }
  std::ranges::sort(sum, {}, [](const Summand& term) { return term.view.index; });
  Sum merged;
  for (auto [coefficient, view] : sum) {
    if (view.is_negative()) {
      coefficient = -coefficient;
      view = -view;
    }
    if (is_fixed(view)) {
      limit -= coefficient * min(view);
    } else if (!merged.empty() && merged.back().view == view) {
      merged.back().coefficient += coefficient;
    } else {
      merged.push_back({coefficient, view});
    }
  }
  std::erase_if(merged, [](const Summand& term) { return term.coefficient == 0; });
  for (Summand& term : merged) {
    if (term.coefficient < 0) term = {-term.coefficient, -term.view};
  }
  sum = std::move(merged);
}

void FlatBuilder::add_at_most(Literal condition, Sum sum, std::int64_t limit) {
  condition = canonical(condition);
  if (is_false(condition)) return;
  if (is_true(condition)) condition = kTrue;
  normalize(sum, limit);
  reduce_by_common_factor(sum, limit);
  std::int64_t least = 0;
  std::int64_t most = 0;
  for (const auto& [coefficient, view] : sum) {
    least += coefficient * min(view);
    most += coefficient * max(view);
  }
  if (most <= limit) return;
  if (least > limit) return add_clause({~condition});
  if (sum.size() == 1) return add_clause({~condition, at_most(sum[0].view, limit)});

  const bool any_step_down_suffices =
      std::ranges::all_of(sum, [&](const Summand& term) { return most - term.coefficient <= limit; });
  if (any_step_down_suffices) {
    Literals clause{~condition};
    for (const Summand& term : sum) clause.push_back(~at_least(term.view, max(term.view)));
    return add_clause(std::move(clause));
  }
  grow(2 * static_cast<std::int64_t>(sum.size()) + 4);
  if (condition == kTrue && add_as_at_most_one(sum, limit - least)) return;
  if (is_unit_pair(sum) && std::abs(limit) <= kMaxValue) {
    model_.precedences.push_back({condition, sum[0].view, -limit, -sum[1].view});
  } else {
    model_.inequalities.push_back({condition, std::move(sum), limit});
  }
}

bool FlatBuilder::add_as_at_most_one(const Sum& sum, Value slack) {
  const auto takes_most_of_slack = [&](const Summand& term) {
    return is_boolean(term.view) && term.coefficient <= slack && term.coefficient > slack / 2;
  };
  if (!std::ranges::all_of(sum, takes_most_of_slack)) return false;
  Literals& literals = model_.at_most_ones.emplace_back();
  for (const Summand& term : sum) literals.push_back(at_least(term.view, max(term.view)));
  return true;
}

void FlatBuilder::add_separation(Literal condition, const Separation& separation) {
  add_at_most(condition, {{1, separation.before}, {-1, separation.after}}, -separation.gap);
}

void FlatBuilder::define_at_most(Literal truth, Sum sum, std::int64_t limit) {
  normalize(sum, limit);
  reduce_by_common_factor(sum, limit);
  if (sum.size() == 1) return add_equivalence(truth, at_most(sum[0].view, limit));
  if (!is_unit_pair(sum)) {
    add_at_most(~truth, negated(sum), -limit - 1);
    return add_at_most(truth, std::move(sum), limit);
  }
  const Separation separation = Separation{sum[0].view, -limit, -sum[1].view}.oriented();
  const std::optional<Separation> earlier = meaning_of(truth);
  define_separation(truth, separation);
  if (earlier && earlier->before == separation.before && earlier->after == separation.after) {
    // One Boolean stands for two separations, so the difference is never between their gaps.
    const auto [weaker, stronger] = std::minmax(separation.gap, earlier->gap);
    add_either({separation.before, stronger, separation.after}, 1 - weaker);
  }
}

Literal FlatBuilder::reify_at_most(Sum sum, std::int64_t limit) {
  normalize(sum, limit);
  if (is_unit_pair(sum)) {
    if (const Definition* known = definition_of({sum[0].view, -limit, -sum[1].view})) return known->truth;
  }
  const Literal truth = new_boolean();
  define_at_most(truth, std::move(sum), limit);
  return truth;
}

void FlatBuilder::define_separation(Literal truth, const Separation& separation) {
  if (const Definition* known = definition_of(separation)) return add_equivalence(truth, known->truth);
  grow(kPartsInVariable);
  definition_by_variable_.emplace(truth.view.variable(), definitions_.size());
  for (const Definition& side : {Definition{truth, separation}, Definition{~truth, ~separation}}) {
    definition_by_separation_.emplace(key_of(side.separation), definitions_.size());
    definitions_.push_back(side);
  }
}

FlatBuilder::Definition* FlatBuilder::definition_of(const Separation& separation) {
  const auto found = definition_by_separation_.find(key_of(separation));
  return found == definition_by_separation_.end() ? nullptr : &definitions_[found->second];
}

std::optional<Separation> FlatBuilder::meaning_of(Literal literal) const {
  const auto found = definition_by_variable_.find(literal.view.variable());
  if (found == definition_by_variable_.end()) return std::nullopt;
  for (const std::size_t side : {found->second, found->second + 1}) {
    if (definitions_[side].truth == literal) return definitions_[side].separation.oriented();
  }
  return std::nullopt;
}

void FlatBuilder::add_either(const Separation& forward, std::int64_t reverse_gap) {
  if (forward.gap + reverse_gap <= 1) return;
  const Separation backward{forward.after, reverse_gap, forward.before};
  if (forward.before == forward.after) return add_separation(kTrue, forward.gap < reverse_gap ? forward : backward);
  const Definition* known_forward = definition_of(forward);
  const Definition* known_backward = definition_of(backward);
  const Literal leads = known_forward != nullptr    ? known_forward->truth
                        : known_backward != nullptr ? ~known_backward->truth
                                                    : new_boolean();
  define_separation(leads, forward);
  define_separation(~leads, backward);
  // The opposite of each separation follows from the other, which is strictly stronger.
  const bool forward_is_new = std::exchange(definition_of(~forward)->is_needed, false);
  const bool backward_is_new = std::exchange(definition_of(~backward)->is_needed, false);
  if (forward_is_new || backward_is_new) {
    model_.orderings.push_back({leads, forward.before, forward.after, forward.gap, reverse_gap});
  }
}

}  // namespace trompo::clausal
