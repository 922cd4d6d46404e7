#include "native/engines/relaxation/linear_program.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_set>

#include "native/search/control/random.hpp"

namespace trompo::relaxation {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
/// The simplex method's tolerances are absolute, and suit numbers up to about this.
constexpr double kLargestScaled = 0x1p16;
/// A multiplier below this is rounding noise.
constexpr double kNoise = 1e-11;
/// Rows that enter together, beyond as many as there are in play. The worst violated go first.
constexpr std::size_t kMostNewRows = 1000;
/// Cuts that have left play are kept up to this many entries; each is checked after each solution.
constexpr std::int64_t kMostEntriesInCuts = 200'000;

/// Ties are broken by changes to the costs that total about this, which is too little to change a bound once it is
/// rounded up. But each change must be well above the simplex method's tolerance.
constexpr double kTotalNudge = 0.005;
constexpr double kLeastNudge = 200 * kDualTolerance;

double power_of_two_near(double number) { return std::exp2(std::round(std::log2(number))); }

/// Brings the geometric mean of the extremes to 1, unless the largest would then be too large.
class Balance {
 public:
  void add(double number) {
    if (number == 0) return;
    least_ = std::min(least_, std::abs(number));
    greatest_ = std::max(greatest_, std::abs(number));
  }
  double scale() const {
    if (greatest_ == 0) return 1;
    return power_of_two_near(std::min(1 / std::sqrt(least_ * greatest_), kLargestScaled / greatest_));
  }

 private:
  double least_ = kInfinity;
  double greatest_ = 0;
};

std::vector<double> units_of(const Program& program) {
  std::vector<double> units;
  units.reserve(program.bounds.size());
  for (const auto [lower, upper] : program.bounds) {
    units.push_back(power_of_two_near(std::max(1.0, static_cast<double>(std::max(-lower, upper)) / kLargestScaled)));
  }
  return units;
}

}  // namespace

LinearProgram::LinearProgram(const Program& program, Meter& meter)
    : program_(program),
      meter_(meter),
      units_(units_of(program)),
      prices_(program.column_count()),
      simplex_(scaled_costs(), meter),
      bounds_(program.column_count()),
      point_(program.column_count()) {
  for (int column = 0; column < program.column_count(); ++column) set_bounds(column, program.bounds[column]);
  for (const Row& row : program.rows) waiting_.push_back(&row);
}

// Equal costs make the simplex method stall, so each is nudged by a random amount. The proofs use the true costs, and
// lose at most the margin by it.
std::vector<double> LinearProgram::scaled_costs() {
  Balance balance;
  if (program_.goal) {
    cost_offset_ = -static_cast<double>(program_.goal->row.upper);
    for (const auto [column, coefficient] : program_.goal->row.entries) {
      if (column != program_.goal->cost_column) prices_[column] = static_cast<double>(coefficient);
      balance.add(prices_[column] * units_[column]);
    }
  }
  cost_scale_ = balance.scale();
  const double total_nudge = kTotalNudge * cost_scale_;
  RandomSource random(0);
  std::vector<double> costs(prices_.size());
  for (int column = 0; column < program_.column_count(); ++column) {
    const double lower = static_cast<double>(program_.bounds[column].lower) / units_[column];
    const double upper = static_cast<double>(program_.bounds[column].upper) / units_[column];
    const double size = std::max(total_nudge / program_.column_count(), kLeastNudge) / std::max(1.0, upper - lower);
    const double nudge = size * (1 + random.fraction()) * (prices_[column] < 0 ? -1 : 1);
    costs[column] = prices_[column] * units_[column] * cost_scale_ + nudge;
    cost_margin_ += std::max(nudge * lower, nudge * upper) / cost_scale_;
  }
  return costs;
}

void LinearProgram::set_bounds(int column, Bounds bounds) {
  if (bounds.lower == bounds_[column].lower && bounds.upper == bounds_[column].upper) return;
  bounds_[column] = bounds;
  simplex_.set_bounds(column, static_cast<double>(bounds.lower) / units_[column],
                      static_cast<double>(bounds.upper) / units_[column]);
}

double LinearProgram::scale_of(const Row& row) const {
  Balance balance;
  for (const auto [column, coefficient] : row.entries) balance.add(static_cast<double>(coefficient) * units_[column]);
  return balance.scale();
}

void LinearProgram::play(const Row& row) {
  const double scale = scale_of(row);
  in_play_.push_back({&row, scale});
  entries_in_play_ += std::ssize(row.entries);
  Nonzeros entries;
  entries.reserve(row.entries.size());
  for (const auto [column, coefficient] : row.entries) {
    entries.push_back({column, static_cast<double>(coefficient) * units_[column] * scale});
  }
  // A row that cannot hold has the limit that fails on both sides.
  const Bounds reach = row.activity_bounds(program_.bounds);
  const std::int64_t lower = row.has_lower() ? row.lower : std::min(reach.lower, row.upper);
  const std::int64_t upper = row.has_upper() ? row.upper : std::max(reach.upper, row.lower);
  simplex_.add_row(std::move(entries), static_cast<double>(lower) * scale, static_cast<double>(upper) * scale);
}

LinearProgram::Status LinearProgram::solve(double cutoff, std::uint64_t until_effort) {
  const Status status = simplex_.solve((cutoff + cost_margin_ - cost_offset_) * cost_scale_, until_effort);
  read_point();
  return status;
}

void LinearProgram::read_point() {
  cost_ = cost_offset_;
  for (int column = 0; column < program_.column_count(); ++column) {
    point_[column] = simplex_.value(column) * units_[column];
    cost_ += prices_[column] * point_[column];
  }
  meter_.work(2 * program_.column_count());
}

bool LinearProgram::add_violated_rows() {
  std::vector<std::pair<double, std::size_t>> violated;
  std::int64_t work = 0;
  for (std::size_t place = 0; place < waiting_.size(); ++place) {
    const Row& row = *waiting_[place];
    work += 3 + std::ssize(row.entries) / 2;
    const double violation = row.violation(point_);
    if (violation <= kTolerance) continue;
    if (const double distance = violation / row.norm(); distance > kTolerance) violated.emplace_back(-distance, place);
  }
  meter_.work(work);
  if (violated.empty()) return false;
  std::ranges::sort(violated);
  violated.resize(std::min(violated.size(), kMostNewRows + in_play_.size()));
  for (const auto& [rank, place] : violated) play(*std::exchange(waiting_[place], nullptr));
  std::erase(waiting_, nullptr);
  return true;
}

void LinearProgram::add_cuts(std::vector<Row> cuts) {
  for (Row& cut : cuts) {
    entries_in_cuts_ += std::ssize(cut.entries);
    play(cuts_.emplace_back(std::move(cut)));
  }
  if (entries_in_cuts_ > kMostEntriesInCuts + entries_in_play_) forget_old_cuts();
}

void LinearProgram::forget_old_cuts() {
  const std::unordered_set<const Row*> is_waiting(waiting_.begin(), waiting_.end());
  std::unordered_set<const Row*> is_forgotten;
  for (const Row& cut : cuts_) {
    if (entries_in_cuts_ <= kMostEntriesInCuts / 2 || !is_waiting.contains(&cut)) continue;
    entries_in_cuts_ -= std::ssize(cut.entries);
    is_forgotten.insert(&cut);
  }
  std::erase_if(waiting_, [&](const Row* row) { return is_forgotten.contains(row); });
  cuts_.remove_if([&](const Row& cut) { return is_forgotten.contains(&cut); });
}

void LinearProgram::retire_idle_rows(int patience) {
  /// A change of rows costs a factorisation, so it waits until it removes this share of them.
  constexpr int kRowsForEachIdle = 10;
  std::vector<bool> is_idle(in_play_.size());
  for (int place = 0; place < row_count(); ++place) {
    Played& played = in_play_[place];
    played.idle_calls = simplex_.is_slack_basic(place) && !played.row->is_equality() ? played.idle_calls + 1 : 0;
    is_idle[place] = played.idle_calls >= patience;
  }
  meter_.work(4 * row_count());
  if (std::ranges::count(is_idle, true) * kRowsForEachIdle <= row_count()) return;
  simplex_.remove_rows(is_idle);
  for (int place = 0; place < row_count(); ++place) {
    if (!is_idle[place]) continue;
    entries_in_play_ -= std::ssize(in_play_[place].row->entries);
    waiting_.push_back(std::exchange(in_play_[place].row, nullptr));
  }
  std::erase_if(in_play_, [](const Played& played) { return played.row == nullptr; });
}

Suggestions LinearProgram::suggestions_from(const Nonzeros& multipliers, double factor) const {
  Suggestions suggestions;
  suggestions.reserve(multipliers.size() + 1);
  for (const auto [place, multiplier] : multipliers) {
    if (std::abs(multiplier) < kNoise) continue;
    suggestions.push_back({in_play_[place].row, factor * multiplier * in_play_[place].scale});
  }
  return suggestions;
}

Suggestions LinearProgram::duals() const {
  if (!program_.goal) return {};
  Nonzeros multipliers;
  for (int place = 0; place < row_count(); ++place) {
    if (simplex_.dual(place) != 0) multipliers.push_back({place, simplex_.dual(place)});
  }
  Suggestions suggestions = suggestions_from(multipliers, -1 / cost_scale_);
  suggestions.push_back({&program_.goal->row, 1});
  return suggestions;
}

std::vector<const Row*> LinearProgram::rows_in_play() const {
  std::vector<const Row*> rows;
  rows.reserve(in_play_.size());
  for (const Played& played : in_play_) rows.push_back(played.row);
  return rows;
}

Suggestions LinearProgram::isolating(int column) {
  return simplex_.is_basic(column) ? suggestions_from(simplex_.isolating(column), units_[column]) : Suggestions{};
}

}  // namespace trompo::relaxation
