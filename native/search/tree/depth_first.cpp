#include "native/search/tree/depth_first.hpp"

#include <algorithm>

#include "native/search/tree/cost.hpp"

namespace trompo {
namespace {

/// A finished subtree says something about the whole only if it took one part in so many of the nodes so far.
constexpr std::uint64_t kPartsWorthAGuess = 8;
constexpr std::uint64_t kGrowthThatOutdatesAGuess = 4;

}  // namespace

bool narrow(SearchSpace& space, Var x, const Decision& decision) {
  return decision.excluded ? space.remove_value(x, decision.range.min)
                           : space.keep_range(x, decision.range.min, decision.range.max);
}

DepthFirst::DepthFirst(const SearchPlan& plan, SearchSpace& space, Meter& meter, std::uint64_t seed, Observer* observer)
    : plan_(plan),
      space_(space),
      meter_(meter),
      observer_(observer),
      brancher_(plan, seed),
      completion_(plan.completed, plan.completes_infinite) {}

bool DepthFirst::start() {
  arrive(space_.propagate());
  if (!at_new_node_) return false;
  space_.save();
  saved_nodes_ = 1;
  return true;
}

void DepthFirst::begin_run(bool uses_nogoods) {
  if (depth_ > 0 || !at_new_node_) space_.restore(0, false);
  frames_.clear();
  brancher_.undo({});
  nogoods_.undo(0);
  saved_nodes_ = 1;
  depth_ = 0;
  share_ = 1;
  discrepancies_ = 0;
  at_new_node_ = true;
  skipped_nodes_ = false;
  uses_nogoods_ = uses_nogoods;
}

bool DepthFirst::assume(std::span<const Decision> decisions) {
  count_node();
  ++depth_;
  const auto holds = [&](const Decision& decision) { return apply(decision, Motive::kNeighbourhood); };
  arrive(std::all_of(decisions.begin(), decisions.end(), holds) && apply_demand() && propagate());
  return at_new_node_;
}

void DepthFirst::follow(const Path& path) {
  for (const Step& step : path) {
    if (!at_new_node_) return;
    if (&step == &path.back()) count_node();
    push(step);
    enter_top();
  }
}

DepthFirst::Result DepthFirst::walk(std::uint64_t failures, std::uint64_t nodes) {
  for (;;) {
    if (at_new_node_) {
      if (meter_.nodes() >= nodes) return Result::kPaused;
      const std::optional<Position> position = brancher_.select(space_);
      if (!position) {
        at_new_node_ = false;
        if (completion_.exists(space_, saved_nodes_, meter_)) return Result::kLeaf;
        meter_.count_failure();
        continue;
      }
      push(brancher_.split(space_, *position));
    } else {
      if (!drop_finished()) return Result::kExhausted;
      if (meter_.failures() >= failures) return Result::kPaused;
      return_to_top();
    }
    count_node();
    enter_top();
  }
}

void DepthFirst::count_node() {
  meter_.allow_failure();
  meter_.count_node();
}

void DepthFirst::push(Step step) {
  if (discrepancies_ >= discrepancy_limit_ && step.is_open()) {
    step.end = step.alternative + 1;
    skipped_nodes_ = true;
  }
  const bool open = step.is_open();
  const bool is_one_value = plan_.objective && step.choice.kind == Choice::Kind::kValue;
  const double first_share =
      share_ / static_cast<double>(is_one_value ? space_.size(plan_.variable_at(step.choice.position)) : 2);
  frames_.push_back({std::move(step), brancher_.mark(), nogoods_.mark(), saved_nodes_, discrepancies_, depth_,
                     plan_.objective ? least_cost(*plan_.objective, space_) : Integer(), share_, first_share,
                     meter_.nodes()});
  if (open) {
    space_.save();
    ++saved_nodes_;
  }
}

bool DepthFirst::drop_finished() {
  while (!frames_.empty() && !frames_.back().step.is_open()) frames_.pop_back();
  return !frames_.empty();
}

void DepthFirst::return_to_top() {
  Frame& frame = frames_.back();
  if (const std::uint64_t nodes = meter_.nodes() - frame.nodes_before; kPartsWorthAGuess * nodes >= meter_.nodes()) {
    expected_nodes_ = static_cast<double>(nodes) / frame.first_share;
    nodes_when_guessed_ = meter_.nodes();
  }
  ++frame.step.alternative;
  const bool last = !frame.step.is_open();
  space_.restore(frame.saved, last);
  saved_nodes_ = last ? frame.saved : frame.saved + 1;
  brancher_.undo(frame.brancher);
  if (uses_nogoods_) nogoods_.undo(frame.nogoods);
}

void DepthFirst::enter_top() {
  const Frame& frame = frames_.back();
  depth_ = frame.depth + 1;
  share_ = frame.step.alternative == 0 ? frame.first_share : frame.share - frame.first_share;
  discrepancies_ = frame.discrepancies + (frame.step.alternative > 0 ? 1 : 0);
  brancher_.follow(frame.step);
  arrive(apply(frame.step.decision(), Motive::kChoice) && apply_demand() && propagate());
  if (!at_new_node_) brancher_.blame(frame.step.choice.position);
  // Otherwise stepping through a large domain would leave a frame for each value.
  if (frame.step.is_open()) return;
  if (!keeps_path_) {
    frames_.pop_back();
  } else if (at_new_node_) {
    condense_top();
  }
}

void DepthFirst::condense_top() {
  Step& step = frames_.back().step;
  Choice& choice = step.choice;
  if (choice.kind != Choice::Kind::kValue || step.alternative == 0) return;
  const Var x = plan_.variable_at(choice.position);
  if (space_.min(x) > choice.value) {
    choice.kind = Choice::Kind::kLowerHalf;
  } else if (space_.max(x) < choice.value) {
    choice = {Choice::Kind::kUpperHalf, choice.position, choice.value - 1};
  } else {
    return;
  }
  if (frames_.size() == 1) return;
  const Step& before = frames_[frames_.size() - 2].step;
  if (before.alternative == 1 && before.choice.kind == choice.kind && before.choice.position == choice.position) {
    frames_.erase(frames_.end() - 2);
  }
}

bool DepthFirst::apply(const Decision& decision, Motive motive) {
  if (observer_ != nullptr) observer_->decide(decision, motive);
  return narrow(space_, plan_.variable_at(decision.position), decision);
}

bool DepthFirst::apply_demand() {
  if (!demanded_cost_ || !plan_.objective || greatest_cost(*plan_.objective, space_) <= *demanded_cost_) return true;
  return apply(cost_at_most(*plan_.objective, plan_.objective_position(), *demanded_cost_), Motive::kBound);
}

bool DepthFirst::propagate() {
  while (space_.propagate()) {
    if (!uses_nogoods_) return true;
    due_.clear();
    nogoods_.collect_due(plan_, space_, due_);
    if (due_.empty()) return true;
    const auto holds = [&](const Decision& decision) { return apply(decision, Motive::kNogood); };
    if (!std::all_of(due_.begin(), due_.end(), holds)) return false;
  }
  return false;
}

void DepthFirst::arrive(bool consistent) {
  at_new_node_ = consistent;
  if (!consistent) meter_.count_failure();
  if (observer_ != nullptr) observer_->visit(depth_, plan_, consistent ? &space_ : nullptr);
}

bool DepthFirst::has_open_choice() const {
  return std::any_of(frames_.rbegin(), frames_.rend(), [](const Frame& at) { return at.step.is_open(); });
}

std::optional<Path> DepthFirst::split_off() {
  const auto open = std::find_if(frames_.begin(), frames_.end(), [](const Frame& at) { return at.step.is_open(); });
  if (open == frames_.end()) return std::nullopt;
  Path path;
  for (auto frame = frames_.begin(); frame <= open; ++frame) path.push_back(frame->step);
  open->step.end = ++path.back().alternative;
  return path;
}

NogoodChain DepthFirst::refutations() const {
  auto links = std::make_shared<std::vector<NogoodLink>>();
  for (const Frame& frame : frames_) {
    // A run pauses just after it has finished the first alternative of its deepest choice.
    const bool refuted = frame.step.alternative > 0 || &frame == &frames_.back();
    const Choice::Kind kind = frame.step.choice.kind;
    // A choice must have two alternatives, and a premise must be a range.
    if (kind == Choice::Kind::kPieces || (kind == Choice::Kind::kExclusion && !refuted)) break;
    links->push_back({frame.step.choice.decision(refuted ? 1 : 0), !refuted});
  }
  return links;
}

Integer DepthFirst::least_open_cost() const {
  const auto open = std::find_if(frames_.begin(), frames_.end(), [](const Frame& at) { return at.step.is_open(); });
  if (open != frames_.end()) return open->least_cost;
  return at_new_node_ && plan_.objective ? least_cost(*plan_.objective, space_) : Integer::sup();
}

std::optional<double> DepthFirst::expected_nodes() const {
  return kGrowthThatOutdatesAGuess * nodes_when_guessed_ > meter_.nodes() ? std::optional(expected_nodes_)
                                                                          : std::nullopt;
}

}  // namespace trompo
