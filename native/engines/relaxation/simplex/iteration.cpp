// The iterations of the dual simplex method.
#include <cmath>
#include <utility>

#include "native/engines/relaxation/simplex/simplex.hpp"

namespace trompo::relaxation {
namespace {

/// A variable may pass its bound by this much.
constexpr double kPrimalTolerance = 1e-7;
/// A smaller entry of the pivot row is taken for noise.
constexpr double kLeastRowEntry = 1e-8;
/// The pivot is computed by row and by column. A larger relative difference shows that the factors have decayed.
constexpr double kMostPivotError = 1e-6;
/// Rounding errors can take an updated weight to zero or below.
constexpr double kLeastWeight = 1e-4;
/// A solution that takes this many iterations for each variable is going round in circles.
constexpr std::int64_t kMostIterationsForVariable = 50;

}  // namespace

Simplex::Status Simplex::solve(double cutoff, std::uint64_t until_effort) {
  if (!has_factors_) factorize();
  compute_values();
  std::optional<Status> status;
  while (!status) {
    if (objective_ > cutoff) {
      status = Status::kCutOff;
    } else if (!std::isfinite(objective_) ||
               ++iterations_in_solution_ > kMostIterationsForVariable * variable_count()) {
      status = Status::kFailed;
    } else {
      status = iterate();
    }
    if (!status && meter_.effort() >= until_effort) return Status::kStopped;
  }
  iterations_in_solution_ = 0;
  if (status == Status::kFailed) {
    start_from_slacks();
    compute_values();
  }
  return *status;
}

std::optional<Simplex::Status> Simplex::iterate() {
  if (factors_.is_worn()) {
    factorize();
    compute_values();
  }
  const std::optional<int> place = choose_leaving();
  if (!place) return Status::kOptimal;
  const Basic& leaving = basics_[*place];
  const bool is_above = leaving.value > leaving.upper;
  leaving_sign_ = is_above ? 1 : -1;
  factors_.read_inverse_row(*place, inverse_row_);
  compute_pivot_row();
  const std::optional<int> entering =
      choose_entering(is_above ? leaving.value - leaving.upper : leaving.lower - leaving.value);
  if (!entering) return Status::kInfeasible;

  pivot_column_.clear(row_count());
  add_column_to(pivot_column_, *entering, 1);
  factors_.solve_entering(pivot_column_);
  const double pivot = pivot_column_.values[*place];
  if (!(std::abs(pivot - pivot_row_.values[*entering]) <= kMostPivotError * std::abs(pivot))) {
    if (factors_.replacements() == 0) return Status::kFailed;
    factorize();
    compute_values();
    return std::nullopt;
  }
  flip_passed();
  update_weights(*place);
  exchange(*place, *entering, is_above);
  return std::nullopt;
}

std::optional<int> Simplex::choose_leaving() const {
  std::optional<int> best;
  double best_merit = 0;
  for (int place = 0; place < row_count(); ++place) {
    const Basic& basic = basics_[place];
    const double excess = std::max(basic.lower - basic.value, basic.value - basic.upper);
    if (excess <= kPrimalTolerance || excess * excess <= best_merit * basic.weight) continue;
    best = place;
    best_merit = excess * excess / basic.weight;
  }
  meter_.work(100 + row_count());
  return best;
}

void Simplex::compute_pivot_row() {
  pivot_row_.clear(variable_count());
  double* entries = pivot_row_.values.data();
  std::int64_t work = variable_count() / 2;
  for (const int row : inverse_row_.support) {
    const double factor = inverse_row_.values[row];
    if (std::abs(factor) <= kNegligible) continue;
    entries[slack_of(row)] = factor;
    for (const auto [column, value] : rows_[row]) entries[column] += factor * value;
    work += 8 + std::ssize(rows_[row]) * 2 / 3;
  }
  pivot_row_.find_support();
  meter_.work(work + 4 * std::ssize(pivot_row_.support));
}

std::optional<int> Simplex::choose_entering(double excess) {
  ratio_test_.clear();
  for (const int variable : pivot_row_.support) {
    const double direction = directions_[variable];
    const double pivot = leaving_sign_ * direction * pivot_row_.values[variable];
    if (pivot <= kLeastRowEntry) continue;
    const double step = std::max(0.0, direction * reduced_costs_[variable]) / pivot;
    ratio_test_.add({step, pivot, uppers_[variable] - lowers_[variable], variable});
  }
  return ratio_test_.choose(excess, kPrimalTolerance / 2);
}

void Simplex::flip_passed() {
  if (ratio_test_.passed().empty()) return;
  scratch_.clear(row_count());
  for (const RatioTest::Breakpoint& point : ratio_test_.passed()) {
    const int variable = point.variable;
    const double change = directions_[variable] * point.width;
    directions_[variable] = static_cast<std::int8_t>(-directions_[variable]);
    values_[variable] = change > 0 ? uppers_[variable] : lowers_[variable];
    objective_ += reduced_costs_[variable] * change;
    add_column_to(scratch_, variable, change);
  }
  factors_.solve(scratch_);
  for (const int place : scratch_.support) basics_[place].value -= scratch_.values[place];
  meter_.work(20 * std::ssize(ratio_test_.passed()) + std::ssize(scratch_.support));
}

void Simplex::update_weights(int place) {
  scratch_.clear(row_count());
  double weight = 0;
  for (const int row : inverse_row_.support) {
    scratch_.values[row] = inverse_row_.values[row];
    weight += inverse_row_.values[row] * inverse_row_.values[row];
  }
  factors_.solve(scratch_);
  const double reciprocal = 1 / pivot_column_.values[place];
  for (const int other : pivot_column_.support) {
    const double ratio = pivot_column_.values[other] * reciprocal;
    double& own = basics_[other].weight;
    own = std::max(kLeastWeight, own + ratio * (ratio * weight - 2 * scratch_.values[other]));
  }
  basics_[place].weight = std::max(kLeastWeight, weight * reciprocal * reciprocal);
  meter_.work(3 * std::ssize(pivot_column_.support) + std::ssize(scratch_.support));
}

void Simplex::exchange(int place, int entering, bool leaves_at_upper) {
  Basic& basic = basics_[place];
  const int leaving = basic.variable;
  const double pivot = pivot_column_.values[place];
  values_[leaving] = leaves_at_upper ? basic.upper : basic.lower;
  const double primal_step = (basic.value - values_[leaving]) / pivot;
  for (const int other : pivot_column_.support) basics_[other].value -= primal_step * pivot_column_.values[other];

  // A reduced cost of the wrong sign would step backwards, so the cost is shifted to make it 0.
  double& reduced_cost = reduced_costs_[entering];
  if (directions_[entering] * reduced_cost < 0) costs_[entering] -= std::exchange(reduced_cost, 0);
  objective_ += reduced_cost * primal_step;
  const double dual_step = reduced_cost / pivot_row_.values[entering];
  for (const int variable : pivot_row_.support) {
    reduced_costs_[variable] -= is_basic(variable) ? 0 : dual_step * pivot_row_.values[variable];
  }
  reduced_cost = 0;
  reduced_costs_[leaving] = -dual_step;

  directions_[leaving] = static_cast<std::int8_t>(basic.lower == basic.upper ? 0 : leaves_at_upper ? -1 : 1);
  directions_[entering] = 0;
  places_[leaving] = kNonbasic;
  places_[entering] = place;
  basic = {values_[entering] + primal_step, lowers_[entering], uppers_[entering], basic.weight, entering};
  factors_.replace(place, pivot);
}

}  // namespace trompo::relaxation
