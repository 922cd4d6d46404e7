#pragma once
#include <cstdint>

#include "native/flatzinc/options.hpp"
#include "native/flatzinc/problem.hpp"

namespace trompo::flatzinc {

/// The engine that `options` name. By default that is the portfolio, unless the search is the modeller's: there are
/// annotations, and `options` do not set them aside.
EngineKind engine_for(const Problem& problem, const Options& options);

/// The search for `problem` on `engine`, without its limits. An answer of it fixes every variable that is shown, and is
/// one only if all the others can take values too. When several answers are wanted, no two agree on the shown variables
/// and those of the annotations.
SearchPlan plan_search(const Problem& problem, const Options& options, EngineKind engine);

/// Whether two answers of `plan`, which has no objective, may differ only in variables that are not shown.
bool repeats_answers(const Problem& problem, const SearchPlan& plan);

}  // namespace trompo::flatzinc
