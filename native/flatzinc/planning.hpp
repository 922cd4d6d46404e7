#pragma once
#include <cstdint>

#include "native/flatzinc/options.hpp"
#include "native/flatzinc/problem.hpp"

namespace trompo::flatzinc {

/// Whether the search is the modeller's: there are annotations, and `options` do not set them aside.
bool follows_annotations(const Problem& problem, const Options& options);

/// The search for `problem`, without its limits. An answer of it fixes every variable that is shown, and is one only if
/// all the others can take values too. When several answers are wanted and all domains are finite, no two agree on
/// the shown variables and those of the annotations.
/// Whether two answers of `plan`, which has no objective, may differ only in variables that are not shown.
bool repeats_answers(const Problem& problem, const SearchPlan& plan);

SearchPlan plan_search(const Problem& problem, const Options& options);

}  // namespace trompo::flatzinc
