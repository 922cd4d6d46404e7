#pragma once
#include <cstddef>

#include "native/search/tree/choice.hpp"
#include "native/search/tree/plan.hpp"
#include "native/search/tree/space.hpp"

namespace trompo {

/// Why a search narrows a domain.
enum class Motive : std::uint8_t { kChoice, kBound, kNogood, kNeighbourhood };

/// Sees the nodes of a search in preorder. A search that is observed runs on one thread.
class Observer {
 public:
  virtual ~Observer() = default;
  /// A decision on the way to the next node.
  virtual void decide(const Decision& decision, Motive motive) = 0;
  /// A node after propagation; the root has depth 0. `node` is null if it failed.
  virtual void visit(std::size_t depth, const SearchPlan& plan, const Node* node) = 0;
  /// The node just visited is an answer.
  virtual void answer(const SearchPlan& plan, const Node& node) = 0;
};

}  // namespace trompo
