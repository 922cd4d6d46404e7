#pragma once
#include <optional>

#include "native/engines/relaxation/simplex/sparse.hpp"
#include "native/search/control/meter.hpp"

namespace trompo::relaxation {

/// Gaussian elimination on a sparse matrix, with pivots that cause little fill (Markowitz 1957). It is an object only
/// so that its memory serves many matrices.
class Elimination {
 public:
  struct Pivot {
    int row;
    int column;
    double value;
  };

  explicit Elimination(Meter& meter) : meter_(meter) {}

  /// The rows for which `is_done` holds count as eliminated already. Appends the multipliers to `lower`. If the columns
  /// are dependent, some get no pivot.
  const std::vector<Pivot>& run(std::span<const Nonzeros* const> columns, const std::vector<bool>& is_done,
                                EtaFile& lower);
  /// The entries of a column in the rows eliminated before it.
  Nonzeros& upper_part(int column) { return upper_[column]; }

 private:
  static constexpr int kNone = -1;

  void load(std::span<const Nonzeros* const> columns, const std::vector<bool>& is_done);
  void link(int column);
  void unlink(int column);
  std::optional<Pivot> choose_pivot();
  /// Nothing if no entry, or not the one in `only_row`, is large enough to divide by.
  std::optional<Pivot> best_in(int column, int only_row) const;
  void retire(int column);
  void eliminate(Pivot pivot, EtaFile& lower);
  void subtract(int column, double factor, const Nonzeros& multipliers);

  Meter& meter_;
  /// What remains: by column with the values, and by row without.
  std::vector<Nonzeros> columns_;
  std::vector<std::vector<int>> rows_;
  std::vector<Nonzeros> upper_;
  std::vector<Pivot> pivots_;

  /// The remaining columns, in a doubly linked list for each length.
  std::vector<int> first_of_length_;
  std::vector<int> next_;
  std::vector<int> previous_;
  int remaining_ = 0;
  /// Rows that had one entry when last changed.
  std::vector<int> single_rows_;
  /// For each row, its place in the column being changed; `kNone` between calls.
  std::vector<int> places_;
};

}  // namespace trompo::relaxation
