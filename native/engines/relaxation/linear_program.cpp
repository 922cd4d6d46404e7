#include "native/engines/relaxation/linear_program.hpp"

#include <algorithm>
#include <cmath>
#include <exception>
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

}  // namespace

LinearProgram::LinearProgram(const Program& program, Meter& meter)
    : program_(program),
      meter_(meter),
      prices_(program.column_count()),
      bounds_(program.column_count()),
      point_(program.column_count()) {
  for (const auto [lower, upper] : program.bounds) {
    units_.push_back(power_of_two_near(std::max(1.0, static_cast<double>(std::max(-lower, upper)) / kLargestScaled)));
  }
  Balance balance;
  if (program.goal) {
    cost_offset_ = -static_cast<double>(program.goal->row.upper);
    for (const auto [column, coefficient] : program.goal->row.entries) {
      if (column != program.goal->cost_column) prices_[column] = static_cast<double>(coefficient);
      balance.add(prices_[column] * units_[column]);
    }
  }
  cost_scale_ = balance.scale();
  RandomSource random(0);
  std::vector<double> objective(prices_.size());
  for (std::size_t column = 0; column < prices_.size(); ++column) {
    const double nudge = 0 * (1 + random.fraction()) / std::max<double>(1, program.bounds[column].width());
    objective[column] = (prices_[column] + (prices_[column] < 0 ? -nudge : nudge)) * units_[column] * cost_scale_;
  }
  simplex_ = make_simplex(objective);
  if (!is_usable()) return;
  for (int column = 0; column < program.column_count(); ++column) set_bounds(column, program.bounds[column]);
  for (const Row& row : program.rows) waiting_.push_back(&row);
}

void LinearProgram::set_bounds(int column, Bounds bounds) {
  if (bounds.lower == bounds_[column].lower && bounds.upper == bounds_[column].upper) return;
  bounds_[column] = bounds;
  simplex_->set_bounds(column, static_cast<double>(bounds.lower) / units_[column],
                       static_cast<double>(bounds.upper) / units_[column]);
}

double LinearProgram::scale_of(const Row& row) const {
  Balance balance;
  for (const auto [column, coefficient] : row.entries) balance.add(static_cast<double>(coefficient) * units_[column]);
  return balance.scale();
}

void LinearProgram::play(const std::vector<const Row*>& rows) {
  if (rows.empty()) return;
  Simplex::Rows scaled;
  for (const Row* row : rows) {
    const double scale = scale_of(*row);
    in_play_.push_back({row, scale});
    entries_in_play_ += std::ssize(row->entries);
    for (const auto [column, coefficient] : row->entries) {
      scaled.columns.push_back(column);
      scaled.coefficients.push_back(static_cast<double>(coefficient) * units_[column] * scale);
    }
    scaled.starts.push_back(static_cast<int>(scaled.columns.size()));
    scaled.lowers.push_back(row->has_lower() ? static_cast<double>(row->lower) * scale : -kInfinity);
    scaled.uppers.push_back(row->has_upper() ? static_cast<double>(row->upper) * scale : kInfinity);
  }
  simplex_->add_rows(scaled);
  have_rows_changed_ = true;
}

LinearProgram::Status LinearProgram::solve(double cutoff, Allowance allowance) {
  const std::int64_t lines = program_.column_count() + row_count();
  meter_.work(std::exchange(have_rows_changed_, false) ? 20'000 + 100 * lines + 20 * entries_in_play_
                                                       : 5'000 + 30 * lines + 6 * entries_in_play_);
  Status status = Status::kOptimal;
  std::exception_ptr interruption;
  if (!in_play_.empty()) {
    status = simplex_->solve((cutoff - cost_offset_) * cost_scale_, [&](int factor_size) {
      ++iterations_;
      try {
        meter_.work(500 + lines + factor_size + entries_in_play_ / 4);
      } catch (...) {
        interruption = std::current_exception();
      }
      return !interruption && --allowance.iterations > 0 && meter_.effort() < allowance.until_effort;
    });
  }
  if (interruption) std::rethrow_exception(interruption);
  read_point();
  return status;
}

void LinearProgram::read_point() {
  const std::span<const double> values = simplex_->values();
  cost_ = cost_offset_;
  for (int column = 0; column < program_.column_count(); ++column) {
    const auto [lower, upper] = bounds_[column];
    point_[column] =
        in_play_.empty() ? static_cast<double>(prices_[column] < 0 ? upper : lower) : values[column] * units_[column];
    cost_ += prices_[column] * point_[column];
  }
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
  std::vector<const Row*> rows;
  rows.reserve(violated.size());
  for (const auto& [rank, place] : violated) rows.push_back(std::exchange(waiting_[place], nullptr));
  std::erase(waiting_, nullptr);
  play(rows);
  return true;
}

void LinearProgram::add_cuts(std::vector<Row> cuts) {
  std::vector<const Row*> rows;
  for (Row& cut : cuts) {
    entries_in_cuts_ += std::ssize(cut.entries);
    rows.push_back(&cuts_.emplace_back(std::move(cut)));
  }
  play(rows);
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
  std::vector<int> idle;
  for (int place = 0; place < row_count(); ++place) {
    Played& played = in_play_[place];
    played.idle_calls = simplex_->is_slack_basic(place) && !played.row->is_equality() ? played.idle_calls + 1 : 0;
    if (played.idle_calls >= patience) idle.push_back(place);
  }
  if (std::ssize(idle) * kRowsForEachIdle <= row_count()) return;
  simplex_->remove_rows(idle);
  have_rows_changed_ = true;
  for (const int place : idle) {
    entries_in_play_ -= std::ssize(in_play_[place].row->entries);
    waiting_.push_back(std::exchange(in_play_[place].row, nullptr));
  }
  std::erase_if(in_play_, [](const Played& played) { return played.row == nullptr; });
}

Suggestions LinearProgram::suggestions_from(std::span<const double> multipliers, double factor) const {
  Suggestions suggestions;
  for (std::size_t place = 0; place < multipliers.size(); ++place) {
    if (std::abs(multipliers[place]) < kNoise) continue;
    suggestions.push_back({in_play_[place].row, factor * multipliers[place] * in_play_[place].scale});
  }
  return suggestions;
}

Suggestions LinearProgram::duals() const {
  if (!program_.goal) return {};
  Suggestions suggestions = suggestions_from(simplex_->duals(), -1 / cost_scale_);
  std::erase_if(suggestions, [](const Suggestion& part) {
    return part.factor > 0 ? !part.row->has_upper() : !part.row->has_lower();
  });
  suggestions.push_back({&program_.goal->row, 1});
  return suggestions;
}

std::vector<const Row*> LinearProgram::rows_in_play() const {
  std::vector<const Row*> rows;
  rows.reserve(in_play_.size());
  for (const Played& played : in_play_) rows.push_back(played.row);
  return rows;
}

Suggestions LinearProgram::isolating(int place, int column) {
  std::vector<double> multipliers(in_play_.size());
  simplex_->read_inverse_row(place, multipliers);
  meter_.work(4 * row_count());
  return suggestions_from(multipliers, units_[column]);
}

}  // namespace trompo::relaxation
