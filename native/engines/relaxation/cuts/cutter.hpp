#pragma once
#include <optional>

#include "native/engines/relaxation/cuts/cliques.hpp"
#include "native/engines/relaxation/own_effort.hpp"

namespace trompo::relaxation {

/// Decides when to look for cuts, and of which kinds. Each `add` needs an optimal point, and is false if it adds
/// nothing.
class Cutter {
 public:
  Cutter(const Program& program, LinearProgram& relaxation, const OwnEffort& effort, Meter& meter)
      : program_(program), relaxation_(relaxation), effort_(effort), meter_(meter) {}

  /// The tangents and subtour cuts that the point violates.
  bool add_structural_cuts();
  /// A round of cuts of every kind, if they are within their share of the effort.
  bool add_cuts_at_root();
  /// A few short cuts that hold everywhere, if they are within their share and the point is not itself their result.
  bool add_cuts_in_tree(const Trail& trail);
  /// To be called after each solution, since solving with its cuts is part of a round.
  void end_round();

 private:
  struct Round {
    bool is_at_root;
    double effort_before;
    double cost_before;
  };

  bool may_cut_at_root() const;
  Cliques& cliques();
  bool add(Separation& separation, std::size_t count);

  const Program& program_;
  LinearProgram& relaxation_;
  const OwnEffort& effort_;
  Meter& meter_;
  std::optional<Cliques> cliques_;

  std::optional<Round> first_round_;
  std::optional<Round> round_;
  double spent_at_root_ = 0;
  double spent_in_tree_ = 0;
  /// The latest rounds at the root that have not paid.
  int idle_rounds_ = 0;
  bool has_just_cut_ = false;
};

}  // namespace trompo::relaxation
