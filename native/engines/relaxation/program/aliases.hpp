#pragma once
#include <vector>

#include "native/engines/relaxation/program/program.hpp"

namespace trompo::relaxation {

/// Finds the variables that an equation makes a multiple of another, plus a constant. One of each such class, its
/// leader, stands for all.
class Aliases {
 public:
  /// `scale * leader + offset`. The scale is 0 for a constant.
  struct Alias {
    int leader = 0;
    Wide scale = 0;
    Wide offset = 0;
  };

  Aliases(const clausal::FlatModel& model, const Trail& trail);

  Alias of(View x) const;
  /// The same statement about a leader.
  Literal restated(Literal literal) const;

 private:
  Alias resolve(int variable);
  void equate(clausal::Summand first, clausal::Summand second, Wide total);

  std::vector<Alias> aliases_;
};

}  // namespace trompo::relaxation
