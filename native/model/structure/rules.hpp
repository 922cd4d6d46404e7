#pragma once
#include <cstdint>
#include <vector>

#include "native/model/model.hpp"
#include "native/model/structure/lists.hpp"

namespace trompo {

/// For each variable that is not fixed, the numbers of the constraints on it, each once.
using Incidence = Lists<std::uint32_t>;
Incidence incidence_of(const Model& model);

/// A way to compute some variables from others.
struct Rule {
  enum class Kind : std::uint8_t {
    /// Its one constraint leaves the outputs a single value.
    kFunction,
    /// Its first constraint is a clause, and the others say that the output's literal is false once another is true.
    kGate,
    /// The output is a cost that its constraints, all inequalities, push up. It takes the best value that they allow.
    kSlack,
    /// The two outputs are costs that balance its one equation from opposite sides, as a shortage and a surplus do. At
    /// least one of them takes its best value.
    kSlackPair,
  };

  Kind kind = Kind::kFunction;
  std::vector<std::uint32_t> constraints;
  /// Neither holds a fixed variable.
  Vars inputs;
  Vars outputs;
};

/// The rules that constraints offer by their form: results, truth values, counts, gates and slacks. Several may offer
/// one variable, and they may form cycles. Equations and tables, which can be read in any direction, offer none.
/// The objective is least when the sum of `costs` is.
std::vector<Rule> offered_rules(const Model& model, const Incidence& incidence, const std::vector<Term>& costs);

/// Null unless it is a linear equation that must hold.
const Linear* as_equation(const Constraint& constraint);

/// The variables of `constraint` that are not fixed, each once.
Vars open_variables(const Model& model, const Constraint& constraint);

}  // namespace trompo
