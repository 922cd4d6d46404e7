#include "native/engines/relaxation/relaxation_adviser.hpp"

#include <utility>

namespace trompo::relaxation {

RelaxationAdviser::RelaxationAdviser(Program program, Trail& trail, Meter& meter, std::uint64_t seed)
    : Adviser(trail),
      program_(std::move(program)),
      meter_(meter),
      relaxation_(program_, meter),
      combination_(program_.column_count()),
      deductions_(program_, trail),
      cutter_(program_, relaxation_, meter),
      branching_(program_, trail, relaxation_, meter, seed) {}
RelaxationAdviser::~RelaxationAdviser() {}

bool RelaxationAdviser::is_useless() const { return false; }

std::vector<View> RelaxationAdviser::watched() const {
  std::vector<View> views;
  views.reserve(2 * program_.columns.size());
  for (const Column& column : program_.columns) views.insert(views.end(), {column.literal.view, -column.literal.view});
  return views;
}

RelaxationAdviser::Reaction RelaxationAdviser::react(int place, clausal::Value /*from*/, clausal::Value /*to*/) {
  if (!is_point_current_) return Reaction::kNone;
  const int column = place / 2;
  if (program_.goal && (column == program_.goal->cost_column || column == program_.goal->twin)) {
    // A lower ceiling leaves the point as it is, but the duals may now fix more.
    is_point_current_ = place % 2 == 0;
  } else {
    const auto [lower, upper] = program_.columns[column].bounds_on(trail_);
    const double value = relaxation_.point()[column];
    is_point_current_ =
        value > static_cast<double>(lower) - kTolerance && value < static_cast<double>(upper) + kTolerance;
  }
  return Reaction::kNone;
}

bool RelaxationAdviser::is_due() {
  is_called_ = (!is_point_current_ || solutions_here_ != solutions_);
  return is_called_;
}

// Bounds on the cost are kept from the simplex method: held at one, it would have no duals to offer.
void RelaxationAdviser::copy_bounds() {
  meter_.work(3 * program_.column_count());
  for (int column = 0; column < program_.column_count(); ++column) {
    if (program_.goal && (column == program_.goal->cost_column || column == program_.goal->twin)) continue;
    relaxation_.set_bounds(column, program_.columns[column].bounds_on(trail_));
  }
}

double RelaxationAdviser::cutoff() const {
  if (!program_.goal) return std::numeric_limits<double>::infinity();
  return static_cast<double>(program_.columns[program_.goal->cost_column].bounds_on(trail_).upper) + 0.01;
}

RelaxationAdviser::Status RelaxationAdviser::solve(double cutoff) {
  for (int round = 0;; ++round) {
    const Status status = relaxation_.solve(cutoff, {.until_effort = pause_at_});
    if (status != Status::kOptimal) return status;
    if (!relaxation_.add_violated_rows() && (round > 20 || !cutter_.add_structural_cuts())) return status;
    if (meter_.effort() >= pause_at_) return Status::kStopped;
  }
}

bool RelaxationAdviser::deduce(const Suggestions& suggestions) {
  if (!combination_.combine(rounded(suggestions, safe_scale(suggestions)), program_.bounds)) return true;
  meter_.work(2 * combination_.work() + 15 * std::ssize(combination_.terms()));
  return std::ranges::all_of(deductions_.draw(combination_), [&](const Deductions::Deduction& deduction) {
    return imply(deduction.literal, deduction.detail);
  });
}

bool RelaxationAdviser::refute_by_ray() { return !deduce(relaxation_.ray()); }

void RelaxationAdviser::mark_solved(bool has_point) {
  has_point_ = has_point;
  is_point_current_ = true;
  trail_.assign(solutions_here_, ++solutions_);
}

bool RelaxationAdviser::propagate() {
  if (!std::exchange(is_called_, false)) return true;
  is_point_current_ = false;
  copy_bounds();
  ++calls_;
  if (program_.goal) root_bound_ = trail_.root_min(program_.columns[program_.goal->cost_column].literal.view);
  Status status = solve(cutoff());
  if (status == Status::kStopped) return true;
  branching_.observe(status == Status::kOptimal ? relaxation_.cost() : cutoff());
  if (status == Status::kInfeasible && refute_by_ray()) return ++failures_, false;
  if (status != Status::kFailed && !deduce(relaxation_.duals())) return ++failures_, false;
  if (status == Status::kCutOff) {
    ++misses_;
    status = solve(std::numeric_limits<double>::infinity());
    if (status == Status::kStopped) return true;
    if (status == Status::kInfeasible && refute_by_ray()) return ++failures_, false;
    if (status != Status::kFailed && !deduce(relaxation_.duals())) return ++failures_, false;
  }
  if (status != Status::kOptimal) misses_ += 1000000;
  if (status == Status::kOptimal) {
    if (trail_.level() == 0 && cutter_.add_general_cuts()) return true;
    relaxation_.retire_idle_rows(50);
  }
  mark_solved(status == Status::kOptimal);
  return true;
}

void RelaxationAdviser::explain(const clausal::Question& question, clausal::Literals& reason) {
  deductions_.explain(question, reason);
}

std::optional<Literal> RelaxationAdviser::advise() {
  if (trail_.level() == 0 && program_.goal && 2 > 0 && runs_ % (int)2 == 0) {
    const Column& cost = program_.columns[program_.goal->cost_column];
    const Bounds bounds = cost.bounds_on(trail_);
    if (target_ && bounds.lower > *target_) {
      stride_ = stride_ * 2 + 1;
      target_.reset();
    }
    if (!target_) target_ = bounds.lower + stride_;
    if (*target_ < bounds.upper) return cost.at_most(*target_);
  }
  if (0 > 0 && runs_ % (int)0 == 0 - 1) return std::nullopt;
  return has_point_ ? branching_.decide(cutoff()) : std::nullopt;
}

void RelaxationAdviser::on_restart() {
  ++runs_;
  if (1) cutter_.renew();
}

}  // namespace trompo::relaxation
