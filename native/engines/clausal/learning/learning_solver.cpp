#include "native/engines/clausal/learning/learning_solver.hpp"

#include <stdexcept>
#include <utility>

#include "native/engines/clausal/learning/analysis.hpp"
#include "native/engines/clausal/learning/brancher.hpp"
#include "native/engines/clausal/propagators/load.hpp"
#include "native/search/control/restarts.hpp"

namespace trompo::clausal {
namespace {

constexpr Restarts kDefaultRestarts{100, std::nullopt};
constexpr std::uint64_t kFirstReduction = 2000;
constexpr std::uint64_t kReductionGrowth = 100;
/// A refutation is near while the assumptions themselves fail, so this many conflicts are always allowed there.
constexpr std::uint64_t kConflictsAmongAssumptions = 10;

class LearningSolver final : public CoreSolver {
 public:
  LearningSolver(const FlatModel& model, Strategy strategy, Meter& meter, const std::optional<Assignment>& known)
      : strategy_(std::move(strategy)),
        meter_(meter),
        network_(model.bounds, meter),
        trail_(network_.trail()),
        analysis_(network_, strategy_.nogoods == NogoodLanguage::kDisjunctive),
        brancher_(model, trail_, strategy_),
        solution_(model.variable_count()) {
    if (known) network_.check_against(*known);
    load(model, network_);
    is_infeasible_ = !network_.propagate();
    if (!is_infeasible_ && strategy_.make_adviser)
      consult(strategy_.make_adviser(model, strategy_.cost, trail_, meter));
    plan_restart();
  }

  Verdict solve(std::span<const Literal> assumptions, std::uint64_t failures) override;
  void leave_solution(std::span<const View> shown) override;
  Verdict solve_again() override;
  void complete(Assignment& values) override;
  const Assignment& solution() const override { return solution_; }
  void require(Literal fact) override;
  Value proved_least(View view) const override { return trail_.root_min(view); }
  void suggest(int variable, Value value) override { brancher_.suggest(variable, value); }
  void follow(const Assignment& guide) override {
    brancher_.follow(guide);
    if (adviser_ != nullptr) adviser_->follow(guide);
  }
  Literals core() override;
  std::optional<View> new_total(std::span<const View> parts) override;
  Literals consequences_of(Literal literal) override;

 private:
  /// A choice on the way to the part of the search space that is being enumerated.
  struct Branch {
    Literal literal;
    bool is_last_alternative;
  };

  void consult(std::unique_ptr<Adviser> adviser);
  void adopt(std::span<const Literal> assumptions);
  bool learn_from_conflict();
  bool propagate_or_learn();
  void backtrack(int level);
  void decide(Literal literal);
  void plan_restart();
  void maintain();
  void extend_path_to(const Assignment& last, std::span<const View> shown);
  void take_next_branch();

  Strategy strategy_;
  Meter& meter_;
  Network network_;
  Trail& trail_;
  Analysis analysis_;
  Brancher brancher_;
  /// The network owns it. May be null.
  Adviser* adviser_ = nullptr;

  /// Assumption i belongs to level i + 1.
  Literals assumptions_;
  std::vector<Branch> path_;
  /// The literals of the path.
  Literals branches_;
  Assignment solution_;
  bool is_infeasible_ = false;

  std::uint64_t conflicts_ = 0;
  std::uint64_t runs_ = 0;
  std::uint64_t next_restart_ = 0;
  std::uint64_t reductions_ = 0;
  std::uint64_t next_reduction_ = kFirstReduction;
};

void LearningSolver::consult(std::unique_ptr<Adviser> adviser) {
  adviser_ = adviser.get();
  if (adviser) network_.add(std::move(adviser));
}

void LearningSolver::backtrack(int level) {
  if (level >= trail_.level()) return;
  brancher_.on_backtrack(trail_.end_of(level));
  network_.backtrack(level);
}

void LearningSolver::decide(Literal literal) {
  trail_.open_level();
  if (!trail_.is_true(literal)) trail_.push(literal, {});
}

/// Keeps the levels that the new assumptions share with the old.
void LearningSolver::adopt(std::span<const Literal> assumptions) {
  if (std::ranges::equal(assumptions, assumptions_)) return;
  backtrack(static_cast<int>(std::ranges::mismatch(assumptions, assumptions_).in1 - assumptions.begin()));
  assumptions_.assign(assumptions.begin(), assumptions.end());
}

bool LearningSolver::learn_from_conflict() {
  const int number = static_cast<int>(++conflicts_ % std::numeric_limits<int>::max());
  if (trail_.level() == 0 || !analysis_.run(number, static_cast<int>(assumptions_.size()))) return false;
  meter_.allow_failure();
  meter_.count_failure();
  meter_.work(16 * std::ssize(analysis_.involved()));
  brancher_.on_conflict(analysis_.involved());
  backtrack(analysis_.backjump_level());
  const Literals& clause = analysis_.clause();
  Reason reason;
  if (clause.size() > 1) {
    reason = network_.clauses().add(clause, analysis_.glue());
    network_.clauses().mark_used(reason.detail, number);
  }
  trail_.push(clause[0], reason);
  return true;
}

/// Reaches a fixpoint, at a lower level if need be. False if there is none.
bool LearningSolver::propagate_or_learn() {
  while (!is_infeasible_ && !network_.propagate()) is_infeasible_ = !learn_from_conflict();
  return !is_infeasible_;
}

void LearningSolver::plan_restart() {
  const std::uint64_t length = run_length(strategy_.restarts.value_or(kDefaultRestarts), runs_++);
  next_restart_ = conflicts_ + std::clamp<std::uint64_t>(length, 1, Meter::kUnlimited / 2);
}

void LearningSolver::maintain() {
  if (conflicts_ >= next_restart_) {
    backtrack(static_cast<int>(assumptions_.size()));
    meter_.count_restart();
    brancher_.on_restart();
    if (adviser_ != nullptr) adviser_->on_restart();
    plan_restart();
  }
  if (conflicts_ >= next_reduction_) {
    backtrack(0);
    network_.clauses().reduce();
    next_reduction_ = conflicts_ + kFirstReduction + kReductionGrowth * ++reductions_;
  }
}

Verdict LearningSolver::solve(std::span<const Literal> assumptions, std::uint64_t failures) {
  adopt(assumptions);
  const std::uint64_t conflicts_before = conflicts_;
  bool has_decided = false;
  while (propagate_or_learn()) {
    maintain();
    const std::uint64_t conflicts = conflicts_ - conflicts_before;
    if (trail_.level() < std::ssize(assumptions_)) {
      const Literal assumption = assumptions_[trail_.level()];
      if (trail_.is_false(assumption)) return Verdict::kRefuted;
      const bool is_overdue = conflicts >= failures || is_time_to_pause(meter_.effort());
      if (is_overdue && conflicts > kConflictsAmongAssumptions) return Verdict::kUndecided;
      decide(assumption);
      continue;
    }
    if (conflicts >= failures || has_news()) return Verdict::kUndecided;
    if (std::exchange(has_decided, true) && is_time_to_pause(meter_.effort())) return Verdict::kUndecided;
    if (adviser_ != nullptr && adviser_->is_due()) {
      network_.wake(*adviser_);
      continue;
    }
    const bool takes_advice = adviser_ != nullptr && strategy_.branching != LearningBranching::kGiven;
    std::optional<Literal> decision = takes_advice ? adviser_->advise() : std::nullopt;
    if (!decision) decision = brancher_.decide();
    if (!decision) {
      solution_.resize(trail_.view_count() / 2);
      for (int variable = 0; variable < std::ssize(solution_); ++variable) {
        solution_[variable] = trail_.min(View::of(variable));
      }
      meter_.work(std::ssize(solution_));
      return Verdict::kSolved;
    }
    meter_.count_node();
    meter_.work(brancher_.work());
    decide(*decision);
  }
  return Verdict::kInfeasible;
}

/// Lengthens the path until it leaves the shown variables no values but those of `last`.
void LearningSolver::extend_path_to(const Assignment& last, std::span<const View> shown) {
  backtrack(static_cast<int>(path_.size()));
  for (const View x : shown) {
    for (const Literal bound : {at_most(x, value_in(last, x)), at_least(x, value_in(last, x))}) {
      if (trail_.is_true(bound)) continue;
      path_.push_back({bound, false});
      assumptions_.push_back(bound);
      decide(bound);
      if (!network_.propagate()) throw std::logic_error("propagation rejects a solution");
    }
  }
}

// The answers seen so far are those to the left of a path, whose branches are assumed. No clause is spent on blocking
// an answer, so memory does not grow with their number (Gebser, Kaufmann and Schaub 2009).
void LearningSolver::leave_solution(std::span<const View> shown) {
  if (path_.empty()) adopt({});
  extend_path_to(solution_, shown);
  take_next_branch();
}

void LearningSolver::take_next_branch() {
  while (!path_.empty() && path_.back().is_last_alternative) path_.pop_back();
  if (!path_.empty()) path_.back() = {~path_.back().literal, true};
  branches_.clear();
  for (const Branch& branch : path_) branches_.push_back(branch.literal);
}

Verdict LearningSolver::solve_again() {
  while (!path_.empty()) {
    const Verdict verdict = solve(branches_, Meter::kUnlimited);
    if (verdict != Verdict::kRefuted) return verdict;
    path_.resize(trail_.level() + 1);
    take_next_branch();
  }
  return Verdict::kInfeasible;
}

// All values go on one level, so that this costs a single propagation. If that fails, it has still fixed a part.
void LearningSolver::complete(Assignment& values) {
  backtrack(0);
  const bool is_consistent = propagate_or_learn();
  trail_.open_level();
  for (int variable = 0; is_consistent && variable < std::ssize(values); ++variable) {
    for (const View x : {View::of(variable), -View::of(variable)}) {
      const Literal bound = at_least(x, value_in(values, x));
      if (!trail_.is_true(bound) && !trail_.is_false(bound)) trail_.push(bound, {});
    }
  }
  if (is_consistent) network_.propagate();
  while (2 * std::ssize(values) < trail_.view_count())
    values.push_back(trail_.min(View::of(static_cast<int>(values.size()))));
  backtrack(0);
}

Literals LearningSolver::core() {
  const Literal refuted = assumptions_[trail_.level()];
  Literals used = analysis_.decisions_behind(~refuted);
  used.push_back(refuted);
  return used;
}

std::optional<View> LearningSolver::new_total(std::span<const View> parts) {
  backtrack(0);
  propagate_or_learn();
  Inequality definition{kTrue, {}, 0};
  Interval range;
  Value magnitude = 0;
  for (const View part : parts) {
    definition.sum.push_back({1, part});
    range = {range.min + trail_.root_min(part), range.max - trail_.root_min(-part)};
    magnitude += std::max(-trail_.root_min(part), -trail_.root_min(-part));
    if (magnitude > kMaxValue) return std::nullopt;
  }
  if (!network_.clauses().has_room_for(range)) return std::nullopt;
  const View total = network_.add_variable(range);
  network_.note_total(parts);
  analysis_.grow();
  brancher_.add_variable();
  definition.sum.push_back({1, -total});
  if (!is_infeasible_) network_.add(definition);
  return total;
}

Literals LearningSolver::consequences_of(Literal literal) {
  backtrack(0);
  if (!propagate_or_learn() || trail_.is_false(literal)) return {};
  decide(literal);
  Literals consequences;
  if (network_.propagate()) {
    for (int position = 0; position < trail_.size(); ++position) {
      consequences.push_back({trail_[position].view, trail_[position].bound});
    }
  } else {
    is_infeasible_ = !learn_from_conflict();
  }
  backtrack(0);
  return consequences;
}

void LearningSolver::require(Literal fact) {
  if (is_infeasible_ || trail_.is_true_at_root(fact)) return;
  backtrack(0);
  network_.note_fact(fact);
  is_infeasible_ = !trail_.imply(fact, {}) || !network_.propagate();
}

}  // namespace

std::unique_ptr<CoreSolver> make_learning_solver(const FlatModel& model, Strategy strategy, Meter& meter,
                                                 const std::optional<Assignment>& known_solution) {
  return std::make_unique<LearningSolver>(model, std::move(strategy), meter, known_solution);
}

}  // namespace trompo::clausal
