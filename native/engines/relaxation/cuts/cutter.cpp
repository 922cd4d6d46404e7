#include "native/engines/relaxation/cuts/cutter.hpp"

#include <algorithm>
#include <utility>

namespace trompo::relaxation {
namespace {

/// Before any search, cuts get this much effort, about 10 ms, and this multiple of what the first solution took.
constexpr double kFirstEffort = 5e6;
constexpr double kFirstMultiple = 2;
/// After that they get a share of all effort: the larger until so many rounds in a row have not paid.
constexpr double kPayingShare = 0.5;
constexpr double kIdleShare = 0.05;
constexpr int kMostIdleRounds = 4;
/// A round pays if it raises the cost by this share of what all rounds have.
constexpr double kLeastGain = 0.003;
constexpr std::size_t kCutsAtRoot = 100;
/// Cuts at the root may have this many entries, and this share of the columns. Longer ones slow each iteration by more
/// than they save.
constexpr double kLengthAtRoot = 30;
constexpr double kLengthPerColumn = 0.03;
/// At the root a row leaves play after this many rounds of being slack.
constexpr int kPatienceAtRoot = 3;

/// Cuts in the tree pay only in a long proof, so they get their share of the effort beyond this.
constexpr double kEffortBeforeTreeCuts = 1e8;
constexpr double kShareInTree = 0.25;
constexpr std::size_t kCutsInTree = 20;
constexpr std::size_t kLengthInTree = 25;

constexpr std::size_t kNoLimit = std::numeric_limits<std::size_t>::max();

}  // namespace

Cliques& Cutter::cliques() { return cliques_ ? *cliques_ : cliques_.emplace(program_, meter_); }

bool Cutter::add(Separation& separation, std::size_t count) {
  // Proofs measure rows by the program's first bounds.
  std::vector<Row> cuts;
  for (Row& cut : separation.select(count)) {
    if (cut.widen_to(program_.bounds)) cuts.push_back(std::move(cut));
  }
  if (cuts.empty()) return false;
  relaxation_.add_cuts(std::move(cuts));
  return true;
}

bool Cutter::add_structural_cuts() {
  Separation separation(relaxation_.point(), program_.bounds, kNoLimit, meter_);
  for (const Square& square : program_.squares) separate_tangents(square, separation);
  for (const Tour& tour : program_.tours) separate_subtours(tour, separation);
  return add(separation, kNoLimit);
}

void Cutter::end_round() {
  const std::optional<Round> round = std::exchange(round_, std::nullopt);
  if (!round) return;
  (round->is_at_root ? spent_at_root_ : spent_in_tree_) += effort_.so_far() - round->effort_before;
  if (!round->is_at_root || !first_round_) return;
  const double cost = relaxation_.cost();
  const bool has_paid = cost - round->cost_before > kTolerance + kLeastGain * (cost - first_round_->cost_before);
  idle_rounds_ = has_paid ? 0 : idle_rounds_ + 1;
}

bool Cutter::may_cut_at_root() const {
  if (!first_round_) return true;
  if (idle_rounds_ >= kMostIdleRounds) return spent_at_root_ < kIdleShare * effort_.so_far();
  return spent_at_root_ < kFirstEffort + kFirstMultiple * first_round_->effort_before + kPayingShare * effort_.so_far();
}

bool Cutter::add_cuts_at_root() {
  const std::span<const double> point = relaxation_.point();
  const bool is_whole = std::ranges::all_of(point, [](double value) { return fractionality(value) < kTolerance; });
  if (is_whole || !may_cut_at_root()) return false;
  round_ = {true, effort_.so_far(), relaxation_.cost()};
  if (!first_round_) first_round_ = round_;

  const auto length = static_cast<std::size_t>(kLengthAtRoot + kLengthPerColumn * program_.column_count());
  Separation separation(point, relaxation_.bounds(), length, meter_);
  const std::vector<const Row*> rows = relaxation_.rows_in_play();
  cliques().separate(separation);
  separate_rounded_rows(rows, separation);
  separate_gomory(relaxation_, separation);
  separate_zero_half(rows, separation);
  relaxation_.retire_idle_rows(kPatienceAtRoot);
  if (add(separation, kCutsAtRoot)) return true;
  end_round();
  idle_rounds_ = kMostIdleRounds;
  return false;
}

bool Cutter::add_cuts_in_tree(const Trail& trail) {
  if (std::exchange(has_just_cut_, false)) return false;
  if (spent_in_tree_ >= kShareInTree * (effort_.so_far() - kEffortBeforeTreeCuts)) return false;
  round_ = {false, effort_.so_far(), relaxation_.cost()};

  std::vector<Bounds> bounds;
  bounds.reserve(program_.columns.size());
  for (const Column& column : program_.columns) bounds.push_back(column.root_bounds_on(trail));
  meter_.work(8 * program_.column_count());
  Separation separation(relaxation_.point(), bounds, kLengthInTree, meter_);
  cliques().separate(separation);
  separate_zero_half(relaxation_.rows_in_play(), separation);
  has_just_cut_ = add(separation, kCutsInTree);
  if (!has_just_cut_) end_round();
  return has_just_cut_;
}

}  // namespace trompo::relaxation
