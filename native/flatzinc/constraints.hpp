#pragma once
#include "native/flatzinc/problem_builder.hpp"

namespace trompo::flatzinc {

/// Adds a FlatZinc built-in over integers and Booleans. False if there is none with that name and number of arguments.
bool add_builtin(const Call& call, ProblemBuilder& builder);

/// Adds `trompo_NAME(FIELD, ...)`, where NAME and the fields are those of a description in native/model. False if there
/// is none of that name.
///
/// A matrix takes two arguments, its cells and its width. An enumeration is a number from 0, except that a consistency
/// level takes no argument, and comes from `annotations`.
bool add_description(const Call& call, const Values& annotations, ProblemBuilder& builder);

}  // namespace trompo::flatzinc
