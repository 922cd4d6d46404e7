#pragma once
#include <cmath>
#include <list>
#include <vector>

#include "native/engines/relaxation/combination.hpp"
#include "native/engines/relaxation/program/program.hpp"
#include "native/engines/relaxation/simplex/simplex.hpp"
#include "native/search/control/meter.hpp"

namespace trompo::relaxation {

/// A value this close to a whole number, or a row violated by this little, counts as exact.
constexpr double kTolerance = 1e-5;

/// How far `value` is from the nearest whole number.
inline double fractionality(double value) { return std::abs(value - std::rint(value)); }

/// A program under the simplex method. Only the rows that matter are in play: a row enters when it is violated, and
/// leaves when it has long been slack. All numbers here are in the program's own units; the simplex method gets them
/// scaled.
class LinearProgram {
 public:
  using Status = Simplex::Status;

  LinearProgram(const Program& program, Meter& meter);

  void set_bounds(int column, Bounds bounds);
  std::span<const Bounds> bounds() const { return bounds_; }

  /// Solves for the rows in play. It stops once the cost is known to exceed `cutoff`, or the meter shows
  /// `until_effort`.
  Status solve(double cutoff, std::uint64_t until_effort);
  /// Brings in rows that the point violates. False if there are none.
  bool add_violated_rows();
  /// The cuts must hold in every solution.
  void add_cuts(std::vector<Row> cuts);
  /// After an optimal solution: takes out the rows that have been slack for `patience` calls.
  void retire_idle_rows(int patience);

  std::span<const double> point() const { return point_; }
  /// The cost at the point.
  double cost() const { return cost_; }
  /// Multiples of rows, the goal among them, that bound the cost.
  Suggestions duals() const;
  /// After `kInfeasible`: multiples of rows that contradict the bounds.
  Suggestions ray() const { return suggestions_from(simplex_.ray(), -1); }

  std::vector<const Row*> rows_in_play() const;
  /// After a solution in which `column` is between its bounds: multiples of rows in whose sum it has the coefficient 1,
  /// and the other basic columns 0.
  Suggestions isolating(int column);

 private:
  struct Played {
    const Row* row;
    /// The simplex method has the row times this.
    double scale;
    int idle_calls = 0;
  };

  int row_count() const { return static_cast<int>(in_play_.size()); }
  std::vector<double> scaled_costs();
  void play(const Row& row);
  double scale_of(const Row& row) const;
  void read_point();
  void forget_old_cuts();
  Suggestions suggestions_from(const Nonzeros& multipliers, double factor) const;

  const Program& program_;
  Meter& meter_;
  /// The simplex method has each column divided by this.
  std::vector<double> units_;
  /// The cost is `cost_offset_` plus these times the columns, and the simplex method has them times `cost_scale_`.
  std::vector<double> prices_;
  double cost_offset_ = 0;
  double cost_scale_ = 1;
  /// The most that breaking ties can add to the cost.
  double cost_margin_ = 0;
  Simplex simplex_;

  std::vector<Bounds> bounds_;
  std::vector<Played> in_play_;
  std::int64_t entries_in_play_ = 0;
  /// The rows that are not in play; those that have left it come last.
  std::vector<const Row*> waiting_;
  /// Oldest first.
  std::list<Row> cuts_;
  std::int64_t entries_in_cuts_ = 0;

  std::vector<double> point_;
  double cost_ = 0;
};

}  // namespace trompo::relaxation
