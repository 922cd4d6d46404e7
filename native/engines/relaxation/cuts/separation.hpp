#pragma once
#include <vector>

#include "native/engines/relaxation/linear_program.hpp"

namespace trompo::relaxation {

/// One search for cuts: rows that every solution satisfies, and the point does not.
class Separation {
 public:
  /// The distance from the point below which most cuts are not worth a row.
  static constexpr double kUsualDepth = 1e-3;

  /// `bounds` hold at the root.
  Separation(std::span<const double> point, std::span<const Bounds> bounds, std::size_t longest_rounding, Meter& meter)
      : point(point), bounds(bounds), longest_rounding(longest_rounding), meter(meter) {}

  /// Keeps `form <= 0` if it cuts deep enough.
  void offer(const Form& form, double least_depth = kUsualDepth);
  /// Up to `count` of the deepest, no two nearly parallel.
  std::vector<Row> select(std::size_t count);

  std::span<const double> point;
  std::span<const Bounds> bounds;
  /// The most entries in a cut that is made by rounding.
  std::size_t longest_rounding;
  Meter& meter;

 private:
  struct Candidate {
    Row row;
    double norm;
    double depth;
  };

  std::vector<Candidate> candidates_;
};

void separate_tangents(const Square& square, Separation& separation);
void separate_subtours(const Tour& tour, Separation& separation);

/// Rounds single rows, and short sums of them.
void separate_rounded_rows(const std::vector<const Row*>& rows, Separation& separation);
/// Rounds rows of the simplex tableau.
void separate_gomory(LinearProgram& relaxation, Separation& separation);
/// Rounds half the sum of some rows.
void separate_zero_half(const std::vector<const Row*>& rows, Separation& separation);

}  // namespace trompo::relaxation
