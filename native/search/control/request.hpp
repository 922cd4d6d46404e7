#pragma once
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "native/model/integer.hpp"
#include "native/model/variable.hpp"

namespace trompo {

enum class VariableOrder : std::uint8_t {
  kLeftmost,
  kRightmost,
  kSmallestDomain,
  kLargestDomain,
  kSmallestDomainThenDegree,
  kSmallestMin,
  kLargestMin,
  kSmallestMax,
  kLargestMax,
  kSmallestDegree,
  kLargestDegree,
  kSmallestRegret,
  kLargestRegret,
  kDomainOverWeightedDegree,
  kActivity,
  kConflictOrder,
  kRandom,
};

/// `kMiddle` is the value nearest to the mean of the bounds.
enum class ValueOrder : std::uint8_t { kSmallest, kLargest, kMedian, kRandom, kMiddle };

struct Objective {
  Var variable;
  bool minimize = true;
};

/// From a value of the objective to its cost, or back. The cost is negated when maximising, so search always minimises.
inline Integer oriented(const Objective& objective, const Integer& value) {
  return objective.minimize ? value : -value;
}

struct Limits {
  std::optional<double> seconds;
  std::optional<std::uint64_t> nodes;
  std::optional<std::uint64_t> failures;
};

/// A run ends after `scale` failures times the next term of Luby's sequence or, with `factor`, of a geometric one.
struct Restarts {
  std::uint64_t scale = 100;
  std::optional<double> factor;
  /// The terms are 1, 2, 3 and so on.
  bool is_linear = false;
};

/// From the best answer's values at the request's variables to the positions to free, counted from 0.
using NeighbourhoodChoice = std::function<std::vector<std::size_t>(const std::vector<Integer>&)>;

/// Large-neighbourhood search keeps the best answer's values except at some positions of the request's variables.
struct Neighbourhood {
  /// The share of positions freed at first, when there is no `choose`.
  double percent = 30;
  /// Called only on the thread that calls `Engine::next`; whatever it throws passes through.
  NeighbourhoodChoice choose;
};

/// What any engine is asked to do. An order left out is the engine's own choice.
struct SearchRequest {
  Vars variables;
  std::optional<VariableOrder> variable_order;
  std::optional<ValueOrder> value_order;
  std::optional<Objective> objective;
  Limits limits;
  std::optional<Restarts> restarts;
  std::optional<Neighbourhood> neighbourhood;
  int threads = 1;
  std::uint64_t seed = 0;
  /// Values to try first: empty, or one entry for each of `variables`. They need not be an answer.
  std::vector<std::optional<Integer>> hint;
};

}  // namespace trompo
