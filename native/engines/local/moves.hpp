#pragma once
#include "native/engines/local/chains.hpp"
#include "native/engines/local/tours.hpp"

namespace trompo::local {

/// The kinds of move that a model's structure suggests.
class Moves {
 public:
  /// `landscape` must outlive it.
  Moves(const Model& model, const Structure& structure, const Landscape& landscape);

  std::size_t kinds() const { return kinds_.size(); }
  /// Proposes a move of one kind around the decision `x`. False if it would change nothing, or leave a domain.
  bool propose(std::size_t kind, NodeId x, Move& move, RandomSource& random) const;
  /// Proposes a random value for every decision.
  void scramble(Move& move, RandomSource& random) const;
  /// To be called before `move` is accepted.
  void follow(const Move& move) { places_.follow(move); }

 private:
  enum class Shape : std::uint8_t {
    kChange,
    /// To a nearby value.
    kNudge,
    /// An item goes to a free place.
    kRelocate,
    kKempeChain,
    // These take a second decision from a scope of the first.
    kSwap,
    kSwapItems,
    kChangeTwo,
    /// One rises by as much as the other falls.
    kTransfer,
    kSwapStretches,
    // These work along one stretch of the labeled list.
    kFillStretch,
    kRotateStretch,
    kReverseStretch,
    // These work on a circuit.
    kShiftPath,
    kReversePath,
    kChangeVisit,
  };
  struct Kind {
    Shape shape;
    /// A place in `families_`.
    std::size_t family = 0;
    std::size_t stride = 0;
  };
  /// Scopes of like size and stride, which are likely to play the same part in the model.
  struct Family {
    std::size_t stride = 0;
    /// For each decision, the numbers of its scopes.
    Lists<std::uint32_t> scopes_of;
  };
  /// Positions in the labeled list.
  struct Stretch {
    std::int64_t first;
    std::int64_t stride;
    std::int64_t length;
  };

  void sort_scopes(const Structure& structure, const std::vector<NodeId>& own_decisions);
  void list_kinds(const Structure& structure);
  bool shape(const Kind& kind, NodeId x, Move& move, RandomSource& random) const;
  bool shape_pair(const Kind& kind, NodeId x, Move& move, RandomSource& random) const;
  bool shape_stretch(const Kind& kind, NodeId x, Move& move, RandomSource& random) const;
  bool relocate(NodeId x, Move& move, RandomSource& random) const;
  Value draw(NodeId x, const Move& move, RandomSource& random) const;
  Value draw_step(NodeId x, RandomSource& random) const;
  std::optional<Stretch> draw_stretch(NodeId x, std::size_t stride, RandomSource& random) const;
  /// `kNoDecision` beyond the list, and at a variable that is no decision.
  NodeId decision_at(std::int64_t position) const;
  const Choices& choices_of(NodeId x) const { return landscape_.decisions[x].choices; }

  const Landscape& landscape_;
  Places places_;
  Chains chains_;
  Tours tours_;
  Lists<NodeId> scopes_;
  std::vector<Family> families_;
  std::vector<NodeId> decision_at_;
  std::vector<std::uint32_t> position_of_;
  std::vector<Kind> kinds_;
};

}  // namespace trompo::local
