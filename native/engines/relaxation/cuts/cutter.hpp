#pragma once
#include <optional>

#include "native/engines/relaxation/cuts/cliques.hpp"

namespace trompo::relaxation {

/// Decides when to look for cuts, and of which kinds.
class Cutter {
 public:
  Cutter(const Program& program, LinearProgram& relaxation, Meter& meter)
      : program_(program), relaxation_(relaxation), meter_(meter) {}

  /// Adds the tangents and subtour cuts that the point violates. False if there are none.
  bool add_structural_cuts();
  /// At the root, after an optimal solution: adds a round of cuts of every kind, unless they have ceased to pay.
  bool add_general_cuts();
  /// Gives general cuts another chance.
  void renew() { idle_rounds_ = std::min(idle_rounds_, 2); }

 private:
  bool add(Separation& separation, std::size_t count);

  const Program& program_;
  LinearProgram& relaxation_;
  Meter& meter_;
  std::optional<Cliques> cliques_;
  std::optional<double> first_cost_;
  double last_cost_ = 0;
  int idle_rounds_ = 0;
  int rounds_ = 0;
};

}  // namespace trompo::relaxation
