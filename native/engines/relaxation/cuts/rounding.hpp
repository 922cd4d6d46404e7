#pragma once
#include "native/engines/relaxation/cuts/separation.hpp"

namespace trompo::relaxation {

/// Mixed-integer rounding (Nemhauser and Wolsey 1990) of a sum of rows, in exact arithmetic. Every cut but those from
/// the model's structure is made here; the separators differ only in how they choose the rows and the divisor.
class Rounding {
 public:
  explicit Rounding(Separation& separation)
      : separation_(separation), combination_(static_cast<int>(separation.point.size())) {}

  /// Takes the sum of `multiples` as an equation, with a slack for each row. False if its numbers are too large.
  [[nodiscard]] bool load(const Multiples& multiples);
  /// Offers the cut from dividing by `divisor`, if it is violated.
  void offer(Wide divisor);
  /// Looks for the best divisor among the coefficients, and for the best bounds to measure the columns from (Marchand
  /// and Wolsey 2001). True if that gave a cut to offer.
  bool offer_best();

 private:
  /// A whole number from 0 to `range`: the distance of a column from one of its bounds, or a row's slack.
  struct Part {
    Wide coefficient;
    double value;
    std::int64_t range;
    /// The part is `sign * (x - origin)`, where x is the activity of `row` or, if that is null, `column`.
    int sign;
    std::int64_t origin;
    int column;
    const Row* row;
  };

  void add(Part part);
  void flip(Part& part);
  /// The violation of the cut over its length, roughly.
  double depth_with(Wide divisor) const;
  void absorb_noise(Wide divisor);

  Separation& separation_;
  Combination combination_;
  /// Their sum is at most `limit_`.
  std::vector<Part> parts_;
  Wide limit_ = 0;
};

}  // namespace trompo::relaxation
