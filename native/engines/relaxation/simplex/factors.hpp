#pragma once
#include "native/engines/relaxation/simplex/elimination.hpp"

namespace trompo::relaxation {

/// A basis as triangular factors, kept up to date by the method of Forrest and Tomlin (1972). Each basic column has the
/// place of the row in which its pivot lies.
class Factors {
 public:
  static constexpr int kSlack = -1;

  explicit Factors(Meter& meter) : meter_(meter), elimination_(meter) {}

  /// The basis is `columns`, and a unit column for each row that `has_slack`. Gives, for each place, the number of the
  /// column there or `kSlack`. Slacks stand in for columns that depend on the others.
  std::vector<int> factorize(std::span<const Nonzeros* const> columns, const std::vector<bool>& has_slack);
  /// Adds a row, with its entries at the places of the basis, and its slack.
  void add_row(const Nonzeros& entries);

  /// Multiplies `x` by the inverse. Its support is ignored, and then set.
  void solve(IndexedVector& x) { solve(x, false); }
  /// The same, for the column that will enter.
  void solve_entering(IndexedVector& x) { solve(x, true); }
  /// Multiplies the inverse by `y`. Its support is ignored, and then set.
  void solve_transposed(IndexedVector& y) { solve_transposed(y, false); }
  /// Sets `y` to the inverse's row at `place`.
  void read_inverse_row(int place, IndexedVector& y);

  /// Puts the last column of `solve_entering` at the last place of `read_inverse_row`, where it came out as `pivot`.
  void replace(int place, double pivot);
  int replacements() const { return replacements_; }
  /// True once factorizing afresh would save time.
  bool is_worn() const;

 private:
  static constexpr int kMoved = -1;

  void solve(IndexedVector& x, bool keeps_spike);
  void solve_transposed(IndexedVector& y, bool keeps_row);
  void transpose_lower();
  void set_upper_column(int place, const Nonzeros& entries);

  Meter& meter_;
  Elimination elimination_;
  /// The lower factor, by column and by row.
  EtaFile lower_;
  EtaFile lower_rows_;
  /// All empty between calls.
  std::vector<Nonzeros> rows_of_lower_;
  /// One row operation for each replacement.
  EtaFile updates_;
  /// The upper factor, without its diagonal.
  std::vector<Nonzeros> upper_columns_;
  std::vector<Nonzeros> upper_rows_;
  std::vector<double> reciprocals_;
  /// The places in the order that makes the upper factor triangular. The slacks that have stayed in place since
  /// `factorize` or `add_row` come before all of these, and are not listed.
  std::vector<int> order_;
  /// For each place, where it is in `order_`, or `kMoved` if it is not.
  std::vector<int> ranks_;
  /// The places that have held a slack since `factorize` or `add_row`; some may have been ranked since.
  std::vector<int> slacks_;

  /// The entering column and the leaving row, each part of the way through the factors.
  Nonzeros spike_;
  Nonzeros leaving_row_;
  int replacements_ = 0;
  /// The entries after `factorize`, and those that replacements have added.
  std::int64_t first_size_ = 0;
  std::int64_t growth_ = 0;
};

}  // namespace trompo::relaxation
