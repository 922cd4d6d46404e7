#pragma once
#include "native/search/tree/space.hpp"

namespace trompo {

/// Tells whether some variables all have values. It watches one that was open, so that most nodes cost one look.
class OpenVariableWatch {
 public:
  bool all_fixed(const Node& node, const Vars& variables) {
    for (std::size_t looks = variables.size(); looks > 0; --looks) {
      if (node.size(variables[watched_]) > 1) return false;
      if (++watched_ == variables.size()) watched_ = 0;
    }
    return true;
  }

 private:
  std::size_t watched_ = 0;
};

}  // namespace trompo
