#pragma once
#include "native/flatzinc/problem_builder.hpp"

namespace trompo::flatzinc {

/// Adds what an annotation of the solve item says to the problem's advice. Throws `ItemError`.
void read_search_annotation(const Value& annotation, ProblemBuilder& builder);

}  // namespace trompo::flatzinc
