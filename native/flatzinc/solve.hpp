#pragma once
#include <ostream>
#include <string_view>

#include "native/flatzinc/options.hpp"

namespace trompo::flatzinc {

/// Solves a FlatZinc text, and writes its answers, its status and any statistics to `out` in FlatZinc's output format.
/// It ends early, with the best answer so far, once `must_stop` says so. Throws `InputError`, and `std::domain_error`
/// or `std::length_error` if an engine that was asked for by name refuses the model.
void solve(std::string_view source, const Options& options, const Poll& must_stop, std::ostream& out,
           std::ostream& warnings);

}  // namespace trompo::flatzinc
