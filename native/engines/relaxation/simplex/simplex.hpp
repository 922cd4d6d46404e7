#pragma once
// The dual simplex method, in floating point. Nothing that it says is taken as proved.
#include <cstdint>

#include "native/engines/relaxation/simplex/factors.hpp"
#include "native/engines/relaxation/simplex/ratio_test.hpp"

namespace trompo::relaxation {

/// Minimises over columns and rows that all have finite bounds. Any basis is then dual feasible once each variable sits
/// at the bound that its reduced cost favours, so the dual method alone suffices, and always goes on from its last
/// basis. The leaving row is chosen by steepest edge (Forrest and Goldfarb 1992).
///
/// The caller scales the numbers to about 1, and breaks ties among the costs.
class Simplex {
 public:
  enum class Status : std::uint8_t {
    kOptimal,
    /// The objective has passed the cutoff, as the duals show.
    kCutOff,
    kInfeasible,
    /// The meter shows the effort allowed. The duals still give a bound, and the next call loses nothing.
    kStopped,
    /// Numerical trouble. The next call starts from the slacks.
    kFailed,
  };

  /// There are no rows, and each column is fixed at 0.
  Simplex(std::vector<double> costs, Meter& meter);

  void set_bounds(int column, double lower, double upper);
  void add_row(Nonzeros entries, double lower, double upper);
  /// Those for which `is_removed` holds, whose slacks must be basic. The others keep their order.
  void remove_rows(const std::vector<bool>& is_removed);

  Status solve(double cutoff, std::uint64_t until_effort);

  double value(int column) const { return is_basic(column) ? basics_[places_[column]].value : values_[column]; }
  /// Positive for a row that is held at its lower limit.
  double dual(int row) const { return -reduced_costs_[slack_of(row)]; }
  /// After `kInfeasible`: multipliers of the rows, signed as the duals are, that show it.
  Nonzeros ray() const;
  bool is_basic(int variable) const { return places_[variable] != kNonbasic; }
  bool is_slack_basic(int row) const { return is_basic(slack_of(row)); }
  /// After `solve`: the multipliers of the rows in whose sum the basic `column` has the coefficient 1, and the other
  /// basic columns 0.
  Nonzeros isolating(int column);

 private:
  static constexpr int kNonbasic = -1;

  /// What choosing the leaving row reads, kept together.
  struct Basic {
    double value;
    double lower;
    double upper;
    /// About the squared length of the inverse's row at this place.
    double weight;
    int variable;
  };

  /// The variables are the columns, and then a slack for each row: the negative of its activity.
  int slack_of(int row) const { return column_count_ + row; }
  int row_count() const { return static_cast<int>(rows_.size()); }
  int variable_count() const { return column_count_ + row_count(); }
  void add_column_to(IndexedVector& vector, int variable, double factor) const;
  Nonzeros inverse_row(double factor) const;

  void store_weights();
  void factorize();
  /// The same, with the weights taken from `weights_`.
  void factorize_stored();
  void compute_reduced_costs();
  void compute_values();
  void start_from_slacks();

  std::optional<Status> iterate();
  std::optional<int> choose_leaving() const;
  void compute_pivot_row();
  std::optional<int> choose_entering(double excess);
  void flip_passed();
  void update_weights(int place);
  void exchange(int place, int entering, bool leaves_at_upper);

  Meter& meter_;
  int column_count_;
  std::vector<Nonzeros> rows_;
  std::vector<Nonzeros> columns_;

  // For each variable.
  std::vector<double> costs_;
  std::vector<double> lowers_;
  std::vector<double> uppers_;
  /// Only of those that are not basic.
  std::vector<double> values_;
  std::vector<double> reduced_costs_;
  /// The way that it can move: 1 at its lower bound, -1 at its upper, and 0 if it is basic or fixed.
  std::vector<std::int8_t> directions_;
  std::vector<int> places_;
  /// The weights of the basic ones, while there are no factors.
  std::vector<double> weights_;

  std::vector<Basic> basics_;
  Factors factors_;
  bool has_factors_ = false;
  double objective_ = 0;
  /// Since the last time that `solve` came to an end.
  std::int64_t iterations_in_solution_ = 0;

  // For one iteration.
  RatioTest ratio_test_;
  IndexedVector inverse_row_;
  IndexedVector pivot_row_;
  IndexedVector pivot_column_;
  IndexedVector scratch_;
  /// The sign of the leaving variable's excess over its bound.
  double leaving_sign_ = 0;
};

}  // namespace trompo::relaxation
