#pragma once
#include "native/engines/local/landscape.hpp"
#include "native/engines/local/move.hpp"

namespace trompo::local {

/// Moves that keep a circuit one cycle. Each gives false if it does not apply at the decision `x`.
class Tours {
 public:
  /// `landscape` must outlive it.
  Tours(const Model& model, const Landscape& landscape);

  bool empty() const { return tours_.empty(); }
  /// Proposes a random cycle through all the places of each circuit.
  void shuffle(Move& move, RandomSource& random) const;
  /// Takes a short path that follows `x` elsewhere (Or-opt).
  bool shift_path(Move& move, NodeId x, RandomSource& random) const;
  /// Turns a path that follows `x` round (2-opt).
  bool reverse_path(Move& move, NodeId x, RandomSource& random) const;
  /// In a subcircuit: visits a place after `x`, skips the one that is there, or does both.
  bool change_visit(Move& move, NodeId x, RandomSource& random) const;

 private:
  /// Places count from 0 here.
  struct Tour {
    /// `kNoDecision` for a successor that is fixed, or follows from other variables.
    std::vector<NodeId> decisions;
    Vars successors;
  };
  struct Stop {
    const Tour* tour = nullptr;
    Value place = 0;
  };

  Value next(const Tour& tour, Value place) const;
  /// False if that successor is no decision, and is another place.
  bool link(Move& move, const Tour& tour, Value from, Value to) const;

  const Landscape& landscape_;
  std::vector<Tour> tours_;
  /// For each decision.
  std::vector<Stop> stops_;
};

}  // namespace trompo::local
