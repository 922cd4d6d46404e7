#pragma once
// For each alternative of `AnyConstraint`: what it means, how to draw one, and what it promises to prune.
#include <functional>
#include <string_view>
#include <vector>

#include "native/model/model.hpp"

namespace trompo::testing {

/// Both have an entry for each variable of a model.
using Assignment = Integers;
using Box = std::vector<Domain>;

/// The meaning of each description, restated without any solver.
bool holds(const Constraint& constraint, const Assignment& assignment);

/// What is true of the domains at every fixpoint: `rule` if there is one, and otherwise that each value of `variables`
/// is in a solution of `part`.
struct Promise {
  std::string_view name;
  std::function<bool(const Box&)> rule;
  Constraint part;
  Vars variables;
  /// These count as intervals: a solution may use their holes, and only their bounds need one.
  Vars filled;
  /// It is promised only if these are fixed when the constraint is posted.
  Vars constants;
};

/// For a constraint in which no open variable occurs twice.
std::vector<Promise> promises_of(const Constraint& constraint);

/// The `kName` of each alternative of `AnyConstraint`, in order.
std::vector<std::string_view> description_names();

/// One constraint, small enough to enumerate.
struct Sample {
  Model model;
  /// Supersets of the model's domains that the description also allows. They may be infinite.
  Box wide_domains;
  /// Values are multiples of this, except where they are positions, counts or truths.
  Integer unit;
};

/// It may have constants, holes and negative numbers. With `repeats`, a variable may occur more than once.
Sample draw_sample(std::size_t description_index, unsigned seed, bool repeats);

}  // namespace trompo::testing
