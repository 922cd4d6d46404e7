#include "native/engines/relaxation/relaxation_adviser.hpp"

#include <utility>

namespace trompo::relaxation {
namespace {

constexpr double kNoCutoff = std::numeric_limits<double>::infinity();
/// How far the cost must pass its ceiling in floating point for the exact proof to be likely to follow.
constexpr double kCutoffMargin = 0.01;
/// Subtour cuts and tangents can go on improving by little, and branching then does better.
constexpr int kMostStructuralRounds = 30;
/// A row leaves play once it has been slack at this many nodes in a row.
constexpr int kPatienceInTree = 20;

/// The relaxation is given up if, of at least this many conflicts, it took part in less than this share.
constexpr std::int64_t kTrialBacktracks = 1000;
constexpr double kLeastHelpfulShare = 0.1;
/// It is also given up if in this much effort, about a second, it has neither raised the bound nor been of such help.
constexpr double kTrialEffort = 5e8;

}  // namespace

RelaxationAdviser::RelaxationAdviser(Program program, Trail& trail, const OwnEffort& effort, Meter& meter,
                                     std::uint64_t seed)
    : Adviser(trail),
      program_(std::move(program)),
      effort_(effort),
      meter_(meter),
      relaxation_(program_, meter),
      combination_(program_.column_count()),
      deductions_(program_, trail),
      cutter_(program_, relaxation_, effort, meter),
      tactics_(program_, trail, relaxation_, effort, meter, seed) {}

bool RelaxationAdviser::is_useless() const {
  const bool helps = static_cast<double>(backtracks_helped_) > kLeastHelpfulShare * static_cast<double>(backtracks_);
  return !helps && (backtracks_ >= kTrialBacktracks || (!has_raised_bound_ && effort_.so_far() >= kTrialEffort));
}

bool RelaxationAdviser::stands_for_cost(int column) const {
  return program_.goal && (column == program_.goal->cost_column || column == program_.goal->twin);
}

std::vector<View> RelaxationAdviser::watched() const {
  std::vector<View> views;
  views.reserve(2 * program_.columns.size());
  for (const Column& column : program_.columns) views.insert(views.end(), {column.literal.view, -column.literal.view});
  return views;
}

RelaxationAdviser::Reaction RelaxationAdviser::react(int place, clausal::Value /*from*/, clausal::Value /*to*/) {
  if (!is_solved_) return Reaction::kNone;
  const int column = place / 2;
  if (!stands_for_cost(column)) {
    const auto [lower, upper] = program_.columns[column].bounds_on(trail_);
    const double value = relaxation_.point()[column];
    is_solved_ = value > static_cast<double>(lower) - kTolerance && value < static_cast<double>(upper) + kTolerance;
  } else if (program_.goal && place == 2 * program_.goal->cost_column + 1) {
    // A lower ceiling leaves the point as it is, but the duals may now fix more.
    is_solved_ = false;
  }
  return Reaction::kNone;
}

bool RelaxationAdviser::is_due() {
  if (visits_here_ != visits_) {
    is_solved_ = false;
    ++backtracks_;
    backtracks_helped_ += static_cast<int>(std::exchange(has_explained_, false));
  }
  trail_.assign(visits_here_, ++visits_);
  is_called_ = !is_solved_;
  return is_called_;
}

// Bounds on the cost are kept from the simplex method: held at one, it would have no duals to offer.
void RelaxationAdviser::copy_bounds() {
  meter_.work(3 * program_.column_count());
  for (int column = 0; column < program_.column_count(); ++column) {
    if (!stands_for_cost(column)) relaxation_.set_bounds(column, program_.columns[column].bounds_on(trail_));
  }
}

double RelaxationAdviser::cutoff() const {
  if (!program_.goal) return kNoCutoff;
  return static_cast<double>(program_.columns[program_.goal->cost_column].bounds_on(trail_).upper) + kCutoffMargin;
}

RelaxationAdviser::Status RelaxationAdviser::solve(double cutoff) {
  for (int rounds = 0;;) {
    const Status status = relaxation_.solve(cutoff, pause_at_);
    if (status != Status::kOptimal) return status;
    if (!relaxation_.add_violated_rows() && (++rounds > kMostStructuralRounds || !cutter_.add_structural_cuts())) {
      return status;
    }
    if (meter_.effort() >= pause_at_) return Status::kStopped;
  }
}

bool RelaxationAdviser::deduce_from(const Suggestions& suggestions) {
  if (!combination_.combine(rounded(suggestions, safe_scale(suggestions)), program_.bounds)) return true;
  meter_.work(2 * combination_.work() + 15 * std::ssize(combination_.terms()));
  return std::ranges::all_of(deductions_.draw(combination_), [&](const Deductions::Deduction& deduction) {
    return imply(deduction.literal, deduction.detail);
  });
}

bool RelaxationAdviser::deduce(Status status) {
  if (status == Status::kInfeasible && !deduce_from(relaxation_.ray())) return false;
  return deduce_from(relaxation_.duals());
}

bool RelaxationAdviser::propagate() {
  if (!std::exchange(is_called_, false)) return true;
  copy_bounds();
  Status status = solve(cutoff());
  if (status != Status::kStopped) {
    tactics_.observe(status == Status::kOptimal ? relaxation_.cost() : cutoff());
    cutter_.end_round();
  }
  if (!deduce(status)) return false;
  if (status == Status::kCutOff) {
    // The exact bound fell short of the cutoff, but an optimal point may still pass it.
    status = solve(kNoCutoff);
    if (!deduce(status)) return false;
  }
  if (trail_.level() == 0 && program_.goal) {
    const auto first_bound = static_cast<double>(program_.bounds[program_.goal->cost_column].lower);
    has_raised_bound_ = has_raised_bound_ || relaxation_.cost() > first_bound + kCutoffMargin;
  }
  if (status == Status::kStopped) return true;
  has_point_ = status == Status::kOptimal;
  if (has_point_) {
    const bool has_cut =
        trail_.level() == 0 ? cutter_.add_cuts_at_root() : tactics_.seeks_proof() && cutter_.add_cuts_in_tree(trail_);
    if (has_cut) return true;
    relaxation_.retire_idle_rows(kPatienceInTree);
  }
  is_solved_ = true;
  return true;
}

void RelaxationAdviser::explain(const clausal::Question& question, clausal::Literals& reason) {
  has_explained_ = true;
  meter_.work(3 * deductions_.explain(question, reason));
}

}  // namespace trompo::relaxation
