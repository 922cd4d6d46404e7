#pragma once
#include <memory>

#include "native/search/space.hpp"

namespace trompo {

struct Model;

enum class SpaceKind : std::uint8_t {
  /// Whichever is quickest. The model may be rewritten, which changes degrees but no solution.
  kAutomatic,
  /// The same choice, but with one propagator for each constraint: for a search that reads degrees or weights.
  kAsWritten,
  /// The store's own kernel, as written.
  kTrailing,
  /// Gecode, if the model fits its integers.
  kCopying,
};

/// A space to search `model`, whose variables keep their numbers. Nothing is propagated yet. Several threads may each
/// make one from the same model.
std::unique_ptr<SearchSpace> make_space(const Model& model, Poll poll, SpaceKind kind = SpaceKind::kAutomatic);

}  // namespace trompo
