#pragma once
#include "native/engines/local/places.hpp"

namespace trompo::local {

/// Items that the model keeps in ascending order, or rows that it keeps in lexicographic order.
///
/// Such an order usually only breaks a symmetry, and would block most moves. So a move ignores it, and is then sorted.
/// The constraints stay in the graph, and nothing rests on the items being interchangeable.
class Chains {
 public:
  Chains(const Model& model, const Landscape& landscape, const Places& places);

  /// A decision whose values would suit `x` once the move is sorted.
  NodeId any_like(NodeId x, RandomSource& random) const;
  void sort(Move& move) const;

 private:
  struct Chain {
    /// One block after another.
    std::vector<NodeId> decisions;
    std::size_t block_size = 0;
    /// Blocks are compared by their first decisions, this many.
    std::size_t key_size = 0;
  };
  struct Membership {
    std::int32_t chain = -1;
    std::uint32_t slot = 0;
  };
  using Block = std::vector<NodeId>;

  void add(const std::vector<Block>& keys, const Places& places);
  static void sort(const Chain& chain, Move& move);

  std::vector<Chain> chains_;
  /// Of each decision that is in a key.
  std::vector<Membership> memberships_;
};

}  // namespace trompo::local
