#pragma once
#include "glue/prolog.hpp"
#include "native/search/tree/descent.hpp"

namespace trompo {

/// What the driver needs of a move, beside the move itself.
struct MoveContext {
  /// The term whose arguments the decision's position counts.
  term_t slots;
  /// The number of the step that the move takes, if it takes one.
  std::uint64_t step;
  /// The search has limits, which must hold while the step propagates.
  bool is_limited;
};

/// Binds `term` to a move as prolog/trompo/search/driver.pl reads it. False for a move that backtracks.
bool bind_move(term_t term, const Move& move, const MoveContext& context);

}  // namespace trompo
