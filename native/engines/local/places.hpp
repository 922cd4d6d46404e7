#pragma once
#include "native/engines/local/landscape.hpp"
#include "native/engines/local/move.hpp"

namespace trompo::local {

/// Places that hold one item at a time, such as the values under an all-different, and who is in each.
///
/// An item is a decision, or the few decisions whose sum names its place, such as a period and a room.
class Places {
 public:
  /// `landscape` must outlive it.
  explicit Places(const Landscape& landscape);

  bool empty() const { return claims_.empty(); }
  bool has_compound_items() const { return has_compound_items_; }
  /// The decisions of the item that `x` belongs to, itself included.
  std::span<const NodeId> item_of(NodeId x) const { return items_[x]; }

  /// Whether the move would put the item of `x` in a place that is taken.
  bool is_blocked(Move& move, NodeId x) const;
  /// Sends the holders of the places that the move enters the opposite way, then those that they displace, and so on:
  /// a Kempe chain. False if it grows too long.
  bool displace_holders(Move& move) const;
  /// To be called before `move` is accepted.
  void follow(const Move& move);

 private:
  static constexpr std::size_t kMostDecisionsInItem = 3;
  static constexpr std::uint32_t kNobody = UINT32_MAX;

  /// One member of a tally. Its cell is `first_cell` plus `table` of a sum; or plus the sum itself, with no table.
  struct Claim {
    struct Term {
      NodeId decision;
      std::int32_t table;
      Value coefficient;
      Interval range;
    };

    NodeId first_cell;
    /// As of the last accepted move.
    NodeId cell;
    std::int32_t table;
    std::uint32_t size;
    Value constant;
    std::array<Term, kMostDecisionsInItem> terms;
  };

  /// Nothing if its key depends on other nodes than decisions, or on too many.
  std::optional<Claim> claim_of(const Blueprint::Tally& tally, const Blueprint::Tally::Member& member) const;
  NodeId proposed_cell(const Claim& claim, const Move& move) const;
  /// Whether `cell` is new to `claim`, and has no room for it.
  bool is_barred(const Claim& claim, NodeId cell) const;

  const Landscape& landscape_;
  std::vector<Claim> claims_;
  /// For each decision, the claims that it bears on.
  Lists<std::uint32_t> claims_of_;
  Lists<NodeId> items_;
  bool has_compound_items_ = false;
  /// For each node that is a cell, the claim that entered it last, unless that has left.
  std::vector<std::uint32_t> holders_;
};

}  // namespace trompo::local
