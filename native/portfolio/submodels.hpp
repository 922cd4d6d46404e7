#pragma once
#include <map>
#include <optional>

#include "native/model/structure/structure.hpp"
#include "native/search/control/meter.hpp"

namespace trompo {

/// What is left of a model when all but some decisions keep their values.
struct Submodel {
  Model model;
  /// The variable of the whole model behind each of its first variables. The freed decisions come first, and
  /// constants last.
  Vars originals;
  std::size_t decisions = 0;
  Var objective{};
};

/// Cuts submodels out of one model, each at the cost of the constraints that it holds.
class Submodels {
 public:
  /// `model` and `structure` must outlive it.
  Submodels(const Model& model, const Structure& structure, Var objective);

  /// `freed` are places among the decisions, and `values` are a solution. Nothing if they cannot change the objective.
  std::optional<Submodel> cut(const std::vector<std::size_t>& freed, const std::vector<Integer>& values, Meter& meter);

 private:
  void open(Var x, Submodel& part);
  void open_dependents(Submodel& part, std::size_t first);
  void open_auxiliaries(Submodel& part);
  Constraint restricted(const Constraint& constraint, const std::vector<Integer>& values, Submodel& part, Meter& meter);

  const Model& model_;
  const Structure& structure_;
  Var objective_;
  /// For each variable, the rules that have it as an input.
  Lists<std::uint32_t> readers_;
  /// Decisions that the user did not label, and so most likely only serve those that are.
  std::vector<bool> is_auxiliary_;
  bool has_auxiliaries_ = false;
  bool objective_is_decision_ = false;

  // These are empty between cuts.
  std::vector<std::optional<Var>> names_;
  std::vector<bool> has_rule_;
  std::vector<bool> has_constraint_;
  std::vector<std::uint32_t> rules_;
  std::map<Integer, Var> constants_;
};

}  // namespace trompo
