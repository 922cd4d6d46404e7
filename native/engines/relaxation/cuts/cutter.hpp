#pragma once
#include <optional>

#include "native/engines/relaxation/cuts/cliques.hpp"
#include "native/engines/relaxation/own_effort.hpp"

namespace trompo::relaxation {

/// Decides when to look for cuts, and of which kinds.
class Cutter {
 public:
  Cutter(const Program& program, LinearProgram& relaxation, const OwnEffort& effort, Meter& meter)
      : program_(program), relaxation_(relaxation), effort_(effort), meter_(meter) {}

  /// Adds the tangents and subtour cuts that the point violates. False if there are none.
  bool add_structural_cuts();
  /// At the root, after an optimal solution: adds a round of cuts of every kind, if they are within their share of the
  /// effort. False if it adds none.
  bool add_general_cuts();

 private:
  /// Solving with its cuts is part of a round.
  struct Round {
    double effort_before;
    double cost_before;
  };

  void end_round();
  bool may_begin_round() const;
  bool add(Separation& separation, std::size_t count);

  const Program& program_;
  LinearProgram& relaxation_;
  const OwnEffort& effort_;
  Meter& meter_;
  std::optional<Cliques> cliques_;

  std::optional<Round> first_round_;
  std::optional<Round> round_;
  double spent_ = 0;
  /// The latest rounds that have not paid.
  int idle_rounds_ = 0;
};

}  // namespace trompo::relaxation
