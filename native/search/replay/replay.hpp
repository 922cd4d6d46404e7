#pragma once
#include <optional>

#include "native/search/replay/reader.hpp"
#include "native/search/tree/observer.hpp"

namespace trompo {

struct ReplayRequest {
  /// In the order in which they were labeled.
  Vars variables;
  /// For a tree whose objective is none of `variables`. Without it, the bounds in the tree cannot be imposed, and a
  /// leaf that failed when it was recorded is taken to fail.
  std::optional<Var> objective;
  Poll poll;
  /// Sees the tree that the replay visits.
  Observer* observer = nullptr;
};

struct ReplayCounts {
  /// As in a search, the root is not counted.
  std::uint64_t nodes = 0;
  std::uint64_t failures = 0;
  std::uint64_t solutions = 0;
  /// Leaves at which this model propagates less than the recorded one: it does not fail, or needs the recorded values.
  std::uint64_t unsettled = 0;
};

/// Takes the decisions of `tree` on `space`, and skips the subtree of a node that fails or has all its values. Throws
/// `TreeFileError` if the tree is for other variables, and `Interrupted`.
///
/// Reference: Van Cauwelaert, Lombardi and Schaus, "How Efficient is a Global Constraint in Practice?", algorithm 2.
/// Unlike there, a solution counts only where the recorded search gave one, so that a search that was cut short or went
/// over a leaf twice has the same solutions under every model.
ReplayCounts replay(TreeReader& tree, SearchSpace& space, const ReplayRequest& request);

}  // namespace trompo
