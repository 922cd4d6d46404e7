#include "native/search/tree/descent.hpp"

#include "native/search/tree/cost.hpp"

namespace trompo {
namespace {

Move move_along(const Step& step) { return {step.is_open() ? Move::Kind::kFirst : Move::Kind::kLast, step.decision()}; }

}  // namespace

Descent::Descent(const SearchPlan& plan, const Rules& rules, Meter& meter, Observer* observer)
    : plan_(plan), rules_(rules), meter_(meter), observer_(observer), brancher_(plan, RandomSource(plan.seed).next()) {}

Move Descent::choose(std::size_t depth, const Node& node) {
  if (best_cost_ && plan_.objective && greatest_cost(*plan_.objective, node) >= *best_cost_) {
    const Decision demand = cost_at_most(*plan_.objective, plan_.objective_position(), *best_cost_ - 1);
    if (observer_ != nullptr) observer_->decide(demand, Motive::kBound);
    return {Move::Kind::kImprove, demand};
  }
  if (retracing_) {
    retracing_ = depth + 1 < frames_.size();
    return retracing_ ? move_along(frames_[depth].step) : depart();
  }
  arrive(depth, node);
  if (rules_.asks_variable && brancher_.is_free_to_pick(node)) return {Move::Kind::kAskVariable};
  const std::optional<Position> position = select(node);
  if (position) return branch_on(node, *position);
  return plan_.completed.empty() && !rules_.always_completes ? accept_leaf(node) : Move{Move::Kind::kComplete};
}

Move Descent::choose_variable(const Node& node, Position wanted) {
  return branch_on(node, brancher_.pick(node, wanted));
}

Move Descent::choose_value(Position position, const Integer& value) {
  return push(brancher_.split_at(position, value));
}

Move Descent::retry(std::size_t depth) {
  if (!hand_over_at_) {
    note_failure();
    retracing_ = false;
    frames_.resize(depth + 1);
    ++frames_.back().step.alternative;
    if (++retries_ < rules_.patience) return depart();
    hand_over_at_ = shallowest_open();
  }
  return {depth == hand_over_at_ ? Move::Kind::kHandOver : Move::Kind::kBacktrack};
}

void Descent::stay() {
  rules_.patience = kNever;
  if (std::exchange(hand_over_at_, std::nullopt)) retracing_ = true;
}

Path Descent::path() const {
  Path path;
  for (const Frame& frame : frames_) path.push_back(frame.step);
  return path;
}

void Descent::arrive(std::size_t depth, const Node& node) {
  if (depth < frames_.size()) note_failure();
  frames_.resize(depth);
  under_way_ = false;
  if (depth > 0) {
    brancher_.undo(frames_.back().mark);
    brancher_.follow(frames_.back().step);
  }
  if (observer_ != nullptr) observer_->visit(depth, plan_, &node);
}

std::optional<Position> Descent::select(const Node& node) {
  std::optional<Position> position = brancher_.select(node);
  while (rules_.skips_unconstrained && position && node.degree(plan_.variable_at(*position)) == 0) {
    brancher_.set_aside(*position);
    position = brancher_.select(node);
  }
  return position;
}

Move Descent::branch_on(const Node& node, Position position) {
  if (rules_.asks_value && position != plan_.objective_position()) return {Move::Kind::kAskValue, {position}};
  return push(brancher_.split(node, position));
}

Move Descent::accept_leaf(const Node& node) {
  if (plan_.objective) best_cost_ = least_cost(*plan_.objective, node);
  if (observer_ != nullptr) observer_->answer(plan_, node);
  return {Move::Kind::kLeaf};
}

Move Descent::push(Step step) {
  frames_.push_back({std::move(step), brancher_.mark()});
  return depart();
}

Move Descent::depart() {
  meter_.allow_failure();
  meter_.count_node();
  frames_.back().number = meter_.nodes();
  under_way_ = true;
  Move move = move_along(frames_.back().step);
  if (observer_ != nullptr) observer_->decide(move.decision, Motive::kChoice);
  return move;
}

void Descent::note_failure() {
  if (!std::exchange(under_way_, false)) return;
  meter_.count_failure();
  brancher_.blame(frames_.back().step.choice.position);
  if (observer_ != nullptr) observer_->visit(frames_.size(), plan_, nullptr);
}

/// The deepest step, if none has an alternative to come.
std::size_t Descent::shallowest_open() const {
  std::size_t depth = 0;
  while (depth + 1 < frames_.size() && !frames_[depth].step.is_open()) ++depth;
  return depth;
}

}  // namespace trompo
