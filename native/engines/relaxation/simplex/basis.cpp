// The simplex method between iterations: changes to the problem, and what is computed afresh from the basis.
#include <cmath>

#include "native/engines/relaxation/simplex/simplex.hpp"

namespace trompo::relaxation {

Simplex::Simplex(std::vector<double> costs, Meter& meter)
    : meter_(meter),
      column_count_(static_cast<int>(costs.size())),
      columns_(costs.size()),
      costs_(std::move(costs)),
      lowers_(column_count_),
      uppers_(column_count_),
      values_(column_count_),
      reduced_costs_(costs_),
      directions_(column_count_),
      places_(column_count_, kNonbasic),
      weights_(column_count_, 1),
      factors_(meter) {}

void Simplex::set_bounds(int column, double lower, double upper) {
  lowers_[column] = lower;
  uppers_[column] = upper;
}

void Simplex::add_row(Nonzeros entries, double lower, double upper) {
  const int row = row_count();
  Nonzeros in_basis;
  double weight = 1;
  for (const auto [column, value] : entries) {
    columns_[column].push_back({row, value});
    if (!has_factors_ || !is_basic(column)) continue;
    in_basis.push_back({places_[column], value});
    // Exact if the rows of the inverse are orthogonal.
    weight += value * value * basics_[places_[column]].weight;
  }
  meter_.work(100 + 12 * std::ssize(entries));
  rows_.push_back(std::move(entries));
  costs_.push_back(0);
  lowers_.push_back(-upper);
  uppers_.push_back(-lower);
  values_.push_back(0);
  reduced_costs_.push_back(0);
  directions_.push_back(0);
  places_.push_back(row);
  weights_.push_back(weight);
  if (!has_factors_) return;
  basics_.push_back({0, -upper, -lower, weight, slack_of(row)});
  factors_.add_row(in_basis);
}

void Simplex::remove_rows(const std::vector<bool>& is_removed) {
  store_weights();
  has_factors_ = false;
  const auto compact = [&](auto& items, int first) {
    std::size_t size = first;
    for (int row = 0; row < std::ssize(is_removed); ++row) {
      if (!is_removed[row]) std::swap(items[size++], items[first + row]);
    }
    items.resize(size);
  };
  for (std::vector<double>* numbers : {&costs_, &lowers_, &uppers_, &values_, &reduced_costs_, &weights_}) {
    compact(*numbers, column_count_);
  }
  compact(directions_, column_count_);
  compact(places_, column_count_);
  compact(rows_, 0);
  for (Nonzeros& column : columns_) column.clear();
  for (int row = 0; row < row_count(); ++row) {
    for (const auto [column, value] : rows_[row]) columns_[column].push_back({row, value});
    meter_.work(10 + 2 * std::ssize(rows_[row]));
  }
}

void Simplex::store_weights() {
  if (!has_factors_) return;
  for (const Basic& basic : basics_) weights_[basic.variable] = basic.weight;
}

void Simplex::start_from_slacks() {
  for (int variable = 0; variable < variable_count(); ++variable) {
    places_[variable] = variable < column_count_ ? kNonbasic : variable - column_count_;
  }
  std::ranges::fill(weights_, 1);
  factorize_stored();
}

void Simplex::factorize() {
  store_weights();
  factorize_stored();
}

void Simplex::factorize_stored() {
  std::vector<int> basic_columns;
  std::vector<const Nonzeros*> entries;
  for (int column = 0; column < column_count_; ++column) {
    if (!is_basic(column)) continue;
    basic_columns.push_back(column);
    entries.push_back(&columns_[column]);
  }
  std::vector<bool> has_slack(rows_.size());
  for (int row = 0; row < row_count(); ++row) has_slack[row] = is_slack_basic(row);

  const std::vector<int> occupants = factors_.factorize(entries, has_slack);
  std::ranges::fill(places_, kNonbasic);
  basics_.clear();
  for (int place = 0; place < row_count(); ++place) {
    const int variable = occupants[place] == Factors::kSlack ? slack_of(place) : basic_columns[occupants[place]];
    places_[variable] = place;
    basics_.push_back({0, 0, 0, weights_[variable], variable});
  }
  has_factors_ = true;
  compute_reduced_costs();
}

void Simplex::compute_reduced_costs() {
  scratch_.clear(row_count());
  for (int place = 0; place < row_count(); ++place) scratch_.values[place] = costs_[basics_[place].variable];
  factors_.solve_transposed(scratch_);
  reduced_costs_ = costs_;
  std::int64_t work = 2 * variable_count();
  for (const int row : scratch_.support) {
    const double dual = scratch_.values[row];
    reduced_costs_[slack_of(row)] -= dual;
    for (const auto [column, value] : rows_[row]) reduced_costs_[column] -= dual * value;
    work += 4 + std::ssize(rows_[row]);
  }
  for (const Basic& basic : basics_) reduced_costs_[basic.variable] = 0;
  meter_.work(work);
}

void Simplex::add_column_to(IndexedVector& vector, int variable, double factor) const {
  if (variable >= column_count_) {
    vector.values[variable - column_count_] += factor;
    return;
  }
  for (const auto [row, value] : columns_[variable]) vector.values[row] += factor * value;
  meter_.work(4 + std::ssize(columns_[variable]));
}

// A variable stays at its bound unless its reduced cost is clearly against that: moving for mere rounding errors would
// never end.
void Simplex::compute_values() {
  constexpr double kClearly = 20 * kDualTolerance;
  scratch_.clear(row_count());
  objective_ = 0;
  for (int variable = 0; variable < variable_count(); ++variable) {
    std::int8_t& direction = directions_[variable];
    const double reduced_cost = reduced_costs_[variable];
    if (is_basic(variable) || lowers_[variable] == uppers_[variable]) {
      direction = 0;
      if (is_basic(variable)) continue;
    } else if (direction == 0 || direction * reduced_cost < -kClearly) {
      direction = reduced_cost < 0 ? -1 : 1;
    }
    const double value = values_[variable] = direction < 0 ? uppers_[variable] : lowers_[variable];
    if (value == 0) continue;
    objective_ += costs_[variable] * value;
    add_column_to(scratch_, variable, -value);
  }
  factors_.solve(scratch_);
  for (int place = 0; place < row_count(); ++place) {
    Basic& basic = basics_[place];
    basic.value = scratch_.values[place];
    basic.lower = lowers_[basic.variable];
    basic.upper = uppers_[basic.variable];
    objective_ += costs_[basic.variable] * basic.value;
  }
  meter_.work(3 * variable_count());
}

Nonzeros Simplex::inverse_row(double factor) const {
  Nonzeros multipliers;
  multipliers.reserve(inverse_row_.support.size());
  for (const int row : inverse_row_.support) multipliers.push_back({row, factor * inverse_row_.values[row]});
  return multipliers;
}

Nonzeros Simplex::ray() const { return inverse_row(leaving_sign_); }

Nonzeros Simplex::isolating(int column) {
  factors_.read_inverse_row(places_[column], inverse_row_);
  return inverse_row(1);
}

}  // namespace trompo::relaxation
