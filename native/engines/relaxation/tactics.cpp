#include "native/engines/relaxation/tactics.hpp"

#include <algorithm>
#include <numeric>

namespace trompo::relaxation {

Tactics::Tactics(const Program& program, const Trail& trail, const LinearProgram& relaxation, const OwnEffort& effort,
                 Meter& meter, std::uint64_t seed)
    : program_(program),
      trail_(trail),
      relaxation_(relaxation),
      effort_(effort),
      meter_(meter),
      random_(seed),
      order_(program.columns.size()),
      branching_(program, trail, relaxation, order_, meter) {
  std::iota(order_.begin(), order_.end(), 0);
  if (program.goal) std::erase(order_, program.goal->cost_column);
  if (seed != 0) random_.shuffle(order_);
}

// Other workers find solutions too, but few can prove, so proofs get the most once there is a solution.
double Tactics::share_of(Tactic tactic) const {
  constexpr std::array<double, kTacticCount> kSharesAtFirst{3, 6, 0, 0, 1};
  constexpr std::array<double, kTacticCount> kSharesLater{1, 6, 3, 1, 1};
  if (tactic == kProbe && !program_.goal) return 0;
  return (best_.empty() ? kSharesAtFirst : kSharesLater)[tactic];
}

void Tactics::on_restart() {
  if (run_start_) spent_[tactic_] += effort_.so_far() - *run_start_;
  run_start_.reset();
  agreements_.reset();
  double least_load = std::numeric_limits<double>::infinity();
  for (const Tactic tactic : {kAgree, kBranch, kProbe, kDive, kActivity}) {
    const double share = share_of(tactic);
    if (share == 0 || spent_[tactic] / share >= least_load) continue;
    least_load = spent_[tactic] / share;
    tactic_ = tactic;
  }
}

void Tactics::follow(const clausal::Assignment& best) {
  best_.clear();
  for (const auto& [literal, is_boolean] : program_.columns) {
    best_.push_back(is_boolean ? static_cast<int>(holds_in(best, literal)) : value_in(best, literal.view));
  }
  meter_.work(3 * program_.column_count());
  agreements_.reset();
}

std::optional<Literal> Tactics::advise() {
  if (!run_start_) run_start_ = effort_.so_far();
  switch (tactic_) {
    case kDive:
      return branching_.by_rounding_up();
    case kProbe:
      if (const std::optional<Literal> ceiling = probe()) return ceiling;
      return branching_.by_pseudo_cost();
    case kBranch:
      return branching_.by_pseudo_cost();
    case kAgree:
      if (const std::optional<Literal> agreement = next_agreement()) return agreement;
      return branching_.by_rounding_up();
    default:
      return std::nullopt;
  }
}

std::optional<Literal> Tactics::probe() {
  if (trail_.level() > 0 || !program_.goal) return std::nullopt;
  const Column& cost = program_.columns[program_.goal->cost_column];
  const Bounds bounds = cost.bounds_on(trail_);
  if (target_ && bounds.lower > *target_) {
    stride_ = std::min(2 * stride_ + 1, bounds.width());
    target_.reset();
  }
  if (!target_) target_ = bounds.lower + stride_;
  return *target_ < bounds.upper ? std::optional(cost.at_most(*target_)) : std::nullopt;
}

// The true Booleans go first, since they fix most of the false ones.
const std::vector<int>& Tactics::list_agreements() {
  std::vector<int>& columns = agreements_.emplace();
  for (const int column : order_) {
    const bool agrees = std::abs(relaxation_.point()[column] - static_cast<double>(best_[column])) < kTolerance;
    if (agrees) columns.push_back(column);
  }
  random_.shuffle(columns);
  std::stable_partition(columns.begin(), columns.end(),
                        [&](int column) { return program_.columns[column].is_boolean && best_[column] == 1; });
  meter_.work(16 * program_.column_count());
  next_agreement_ = 0;
  return columns;
}

// A column that conflicts have moved off its value is left there, so the neighbourhood shifts once it is refuted.
std::optional<Literal> Tactics::next_agreement() {
  const std::vector<int>& columns = agreements_ ? *agreements_ : list_agreements();
  if (trail_.level() <= agreement_level_) next_agreement_ = 0;
  for (; next_agreement_ < columns.size(); ++next_agreement_) {
    meter_.work(3);
    const int column = columns[next_agreement_];
    const Bounds bounds = program_.columns[column].bounds_on(trail_);
    if (bounds.width() == 0 || best_[column] < bounds.lower || best_[column] > bounds.upper) continue;
    agreement_level_ = trail_.level();
    return program_.columns[column].toward(best_[column], bounds);
  }
  return std::nullopt;
}

}  // namespace trompo::relaxation
