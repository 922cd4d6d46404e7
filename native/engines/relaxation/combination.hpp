#pragma once
#include <vector>

#include "native/engines/relaxation/program/row.hpp"

namespace trompo::relaxation {

/// A row times a whole number: its upper limit if that is positive, and its lower limit if negative.
struct Multiple {
  const Row* row;
  std::int64_t factor;
};
using Multiples = std::vector<Multiple>;

/// A row times a number that the simplex method suggests.
struct Suggestion {
  const Row* row;
  double factor;
};
using Suggestions = std::vector<Suggestion>;

/// The greatest power of two by which `suggestions` can be multiplied and still be combined.
double safe_scale(const Suggestions& suggestions);

/// Rounds each factor times `scale` to a whole number, and leaves out the rows for which that is 0.
Multiples rounded(const Suggestions& suggestions, double scale);

/// A sum of multiples of rows, `terms <= limit`. Whatever the factors, it holds wherever the rows do: this is the one
/// place where the simplex method's numbers become facts (Neumaier and Shcherbina 2004).
class Combination {
 public:
  explicit Combination(int column_count) : dense_(column_count) {}

  /// A row that lacks the limit needed counts with the most that `bounds` allow. False if a number might overflow.
  /// Any `extra` terms, which fit a word, are added to the terms alone.
  [[nodiscard]] bool combine(const Multiples& multiples, std::span<const Bounds> bounds,
                             std::span<const Form::Term> extra = {});

  /// None is 0. Over values within the program's bounds, they and the limit total less than 2^124 in magnitude.
  const std::vector<Form::Term>& terms() const { return terms_; }
  Wide limit() const { return limit_; }
  /// The entries that the last call read.
  std::int64_t work() const { return work_; }

 private:
  /// All zero between calls.
  std::vector<Wide> dense_;
  std::vector<int> touched_;
  std::vector<Form::Term> terms_;
  Wide limit_ = 0;
  std::int64_t work_ = 0;
};

/// The limit of `multiple.row` that `Combination` takes.
std::int64_t limit_of(const Multiple& multiple, std::span<const Bounds> bounds);

}  // namespace trompo::relaxation
