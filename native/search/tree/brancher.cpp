#include "native/search/tree/brancher.hpp"

namespace trompo {

bool has_value(const Node& node, Var x, const Integer& value) {
  const Integer min = node.min(x);
  const Integer max = node.max(x);
  if (value <= min || max <= value) return value == min || value == max;
  return max - min + 1 == node.size(x) || node.domain(x).contains(value);
}

Brancher::Brancher(const SearchPlan& plan, std::uint64_t seed)
    : plan_(plan), selector_(plan), random_(seed), preferred_(plan.hint) {}

std::optional<Position> Brancher::select(const Node& node) {
  if (must_finish(node)) return unfinished_;
  if (has_picks_left()) {
    if (const std::optional<Position> position = selector_.select(node, random_)) return position;
  }
  if (plan_.objective && node.size(plan_.objective->variable) > 1) return plan_.objective_position();
  return std::nullopt;
}

bool Brancher::is_free_to_pick(const Node& node) {
  return !must_finish(node) && has_picks_left() && selector_.leftmost(node);
}

Position Brancher::pick(const Node& node, Position wanted) {
  return selector_.is_candidate(node, wanted) ? wanted : selector_.leftmost(node).value_or(wanted);
}

Step Brancher::split(const Node& node, Position position) {
  const Var x = plan_.variable_at(position);
  if (plan_.objective && position == plan_.objective_position()) {
    const Integer best = plan_.objective->minimize ? node.min(x) : node.max(x);
    if (!best.is_finite()) throw UnboundedObjective();
    return split_at(position, best);
  }

  const PhaseRules& rules = selector_.rules_at(position);
  if (rules.branching == Branching::kFragment) {
    auto pieces = std::make_shared<std::vector<Range>>(split_into_pieces(node.domain(x), plan_.fragmentation, random_));
    return first_step({Choice::Kind::kPieces, position, 0, std::move(pieces)});
  }
  if (!preferred_.empty() && (preferring_hint_ || !rules.value_order)) {
    if (const std::optional<Integer> value = preferred_value(node, position)) return split_at(position, *value);
  }
  const ValueOrder order = rules.value_order.value_or(default_order_);
  if (node.size(x) == Integer::kSmallLimit && !(node.min(x).is_finite() && node.max(x).is_finite())) {
    return split_infinite(node, position);
  }
  if (rules.branching == Branching::kInterval) {
    const Domain domain = node.domain(x);
    if (domain.ranges().size() > 1) return first_step({Choice::Kind::kLowerHalf, position, domain.ranges()[0].max});
  }
  if (rules.branching == Branching::kBisect || rules.branching == Branching::kInterval)
    return bisect(node, position, order);
  const Choice::Kind kind = rules.branching == Branching::kExclude ? Choice::Kind::kExclusion : Choice::Kind::kValue;
  return first_step({kind, position, value_by(order, node, x)});
}

// Finite pieces come first, and double in width as they move away from 0.
Step Brancher::split_infinite(const Node& node, Position position) const {
  const Integer min = node.min(plan_.variables[position]);
  const Integer max = node.max(plan_.variables[position]);
  if (min.is_finite()) return first_step({Choice::Kind::kLowerHalf, position, min + abs(min)});
  if (max.is_finite()) return first_step({Choice::Kind::kUpperHalf, position, max - abs(max) - 1});
  return first_step({Choice::Kind::kUpperHalf, position, -1});
}

Step Brancher::split_at(Position position, const Integer& value) const {
  return first_step({Choice::Kind::kValue, position, value, nullptr});
}

Step Brancher::first_step(Choice choice) const {
  const std::uint32_t end = plan_.one_branch ? 1 : choice.alternatives();
  return {std::move(choice), 0, end};
}

std::optional<Integer> Brancher::preferred_value(const Node& node, Position position) const {
  const std::optional<Integer>& value = preferred_[position];
  return value && has_value(node, plan_.variables[position], *value) ? value : std::nullopt;
}

Integer Brancher::value_by(ValueOrder order, const Node& node, Var x) {
  if (order == ValueOrder::kSmallest) return node.min(x);
  if (order == ValueOrder::kLargest) return node.max(x);
  const Domain domain = node.domain(x);
  if (order == ValueOrder::kMiddle) {
    const Integer twice_mean = domain.min() + domain.max();
    const Integer below = domain.intersection({Integer::inf(), floor_divide(twice_mean, Integer(2))}).max();
    const Integer above = domain.intersection({ceiling_divide(twice_mean, Integer(2)), Integer::sup()}).min();
    return below + above >= twice_mean ? below : above;
  }
  const Integer size = domain.size();
  return domain.nth(order == ValueOrder::kMedian ? floor_divide(size - 1, Integer(2)) : random_.rank_below(size));
}

Step Brancher::bisect(const Node& node, Position position, ValueOrder order) {
  const Var x = plan_.variables[position];
  const Integer max = node.max(x);
  // The midpoint rounds towards zero, as in clpfd, which can put it on a negative upper bound.
  Integer middle = truncating_divide(node.min(x) + max, 2);
  if (middle == max) middle -= 1;
  const bool upper = order == ValueOrder::kLargest || (order == ValueOrder::kRandom && random_.one_in(2));
  return first_step({upper ? Choice::Kind::kUpperHalf : Choice::Kind::kLowerHalf, position, middle, nullptr});
}

void Brancher::set_aside(Position position) {
  selector_.retire(position);
  unfinished_.reset();
}

void Brancher::follow(const Step& step) {
  const Position position = step.choice.position;
  if (position == plan_.objective_position()) return;
  const Branching branching = selector_.rules_at(position).branching;
  if (unfinished_ != position) ++picks_;
  unfinished_ = branching == Branching::kEnumerate ? std::optional(position) : std::nullopt;
  if (branching == Branching::kFragment) selector_.retire(position);
}

void Brancher::undo(const Mark& mark) {
  selector_.undo(mark.selector);
  picks_ = mark.picks;
  unfinished_ = mark.unfinished;
}

void Brancher::blame(Position position) {
  if (position != plan_.objective_position()) selector_.blame(position);
}

void Brancher::prefer(const std::vector<Integer>& values) {
  preferred_.assign(values.begin(), values.end());
  preferring_hint_ = false;
  default_order_ = ValueOrder::kSmallest;
}

void Brancher::prefer(ValueOrder order) {
  preferred_.clear();
  default_order_ = order;
}

}  // namespace trompo
