#pragma once
#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "native/search/tree/choice.hpp"
#include "native/search/tree/plan.hpp"
#include "native/search/tree/space.hpp"

namespace trompo {

/// What a run had refuted when it was cut off: each decision that is not a premise follows from the premises before it.
///
/// Reference: Lecoutre, Sais, Tabary and Vidal, "Nogood Recording from Restarts", IJCAI 2007.
struct NogoodLink {
  Decision decision;
  bool is_premise = false;
};
using NogoodChain = std::shared_ptr<const std::vector<NogoodLink>>;

/// The no-goods of the latest runs, and all those with no premise. Checking them takes time at every node, and
/// forgetting the older ones is safe, since the runs grow without limit.
class Nogoods {
 public:
  /// Only at the root.
  void add(const NogoodChain& chain);

  /// Appends the decisions that have become due at `node`.
  void collect_due(const SearchPlan& plan, const Node& node, std::vector<Decision>& due);
  std::uint32_t mark() const { return trail_.size(); }
  void undo(std::uint32_t mark);

 private:
  static constexpr std::size_t kChainsKept = 32;
  struct Watched {
    NogoodChain chain;
    /// The links before this one hold at the present node.
    std::uint32_t reached = 0;
  };
  struct Advance {
    std::uint32_t* reached;
    std::uint32_t before;
  };

  void advance(std::uint32_t& reached, std::uint32_t to);

  std::vector<Decision> facts_;
  std::uint32_t facts_applied_ = 0;
  std::deque<Watched> watched_;
  std::vector<Advance> trail_;
};

}  // namespace trompo
