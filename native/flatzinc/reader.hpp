#pragma once
#include <string_view>

#include "native/algorithms/poll.hpp"
#include "native/flatzinc/problem.hpp"

namespace trompo::flatzinc {

/// Reads a FlatZinc text over integers and Booleans, in linear time and memory. Throws `InputError`, and `Interrupted`
/// if `poll`, which may be empty, says so.
Problem read_problem(std::string_view source, const Poll& poll);

}  // namespace trompo::flatzinc
