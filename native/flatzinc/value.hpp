#pragma once
#include <memory>
#include <string_view>
#include <variant>
#include <vector>

#include "native/model/domain.hpp"
#include "native/model/variable.hpp"

namespace trompo::flatzinc {

struct Value;
using Values = std::vector<Value>;
/// Shared, so that naming an array costs nothing.
using Array = std::shared_ptr<const Values>;
using Set = std::shared_ptr<const Domain>;

/// A constraint or an annotation. A bare name has no arguments; so has a string, whose name keeps its quotes.
struct Call {
  std::string_view name;
  Values arguments;
};

/// The value of a FlatZinc expression. A Boolean is 0 or 1, and a `double` stands for any float or set of floats.
struct Value : std::variant<Integer, Var, Array, Set, double, std::shared_ptr<const Call>> {
  using variant::variant;

  /// These throw `ItemError` for a value of another type.
  const Integer& integer() const;
  const Values& items() const;
  const Domain& set() const;
  double real() const;

  /// Null unless it is an annotation.
  const Call* call() const;

  [[noreturn]] void refuse(std::string_view expected) const;
};

/// The annotation with this name, or null.
const Call* find_annotation(const Values& annotations, std::string_view name);

}  // namespace trompo::flatzinc
