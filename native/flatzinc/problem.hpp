#pragma once
#include <optional>
#include <string>
#include <vector>

#include "native/model/model.hpp"
#include "native/search/tree/plan.hpp"

namespace trompo::flatzinc {

/// A variable or an array that each answer shows.
struct Output {
  std::string name;
  /// The index sets of an array; none for a single variable.
  std::vector<Range> dimensions;
  Vars variables;
  bool is_boolean = false;
};

/// One search annotation over variables.
struct SearchStage {
  Vars variables;
  VariableOrder variable_order = VariableOrder::kLeftmost;
  ValueOrder value_order = ValueOrder::kSmallest;
  Branching branching = Branching::kStep;
};

/// `relax_and_reconstruct`: each of `variables` keeps its value in a neighbourhood with this chance.
struct Relaxation {
  Vars variables;
  double share_kept = 0;
};

/// What the annotations of the solve item ask for.
struct SearchAdvice {
  std::vector<SearchStage> stages;
  std::optional<Restarts> restarts;
  std::vector<std::pair<Var, Integer>> warm_start;
  std::optional<Relaxation> relaxation;
  /// For each annotation that is not followed as written, a sentence that says so.
  std::vector<std::string> warnings;
};

/// A FlatZinc file as plain data.
struct Problem {
  Model model;
  /// The variables that the modeller declared, as opposed to those that flattening introduced or defined.
  Vars decisions;
  std::vector<Output> outputs;
  std::optional<Objective> objective;
  SearchAdvice advice;

  /// Replaces each variable outside the model by `renamed(x)`.
  template <class Rename>
  void rename_outside_model(Rename renamed) {
    const auto rename_all = [&](Vars& variables) {
      for (Var& x : variables) x = renamed(x);
    };
    rename_all(decisions);
    for (Output& output : outputs) rename_all(output.variables);
    if (objective) objective->variable = renamed(objective->variable);
    for (SearchStage& stage : advice.stages) rename_all(stage.variables);
    for (auto& start : advice.warm_start) start.first = renamed(start.first);
    if (advice.relaxation) rename_all(advice.relaxation->variables);
  }
};

}  // namespace trompo::flatzinc
