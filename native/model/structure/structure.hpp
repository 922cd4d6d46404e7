#pragma once
#include <optional>

#include "native/model/structure/definitions.hpp"

namespace trompo {

/// Decisions that one constraint ties together, directly or through functions of single decisions.
struct Scope {
  /// Places in `Definitions::decisions`, ascending.
  std::vector<std::uint32_t> members;
  /// The usual distance between its members in the labeled list; 0 if there is none.
  std::size_t stride = 0;
};

/// What the incomplete searches know of a model. It is advice: no proof rests on it.
struct Structure {
  static constexpr std::uint32_t kNone = UINT32_MAX;

  /// The model's domains must be finite. The objective is least when the sum of `costs` is.
  Structure(const Model& model, const Vars& labeled, std::vector<Term> costs);

  std::vector<Term> costs;
  Incidence incidence;
  Definitions definitions;
  /// No two are equal, and each has at least two members.
  std::vector<Scope> scopes;
  /// For each decision, its place in the labeled list or `kNone`; and the other way round.
  std::vector<std::uint32_t> position_of;
  std::vector<std::uint32_t> decision_at;
  /// The commonest strides of scopes, with 1 first. If the labeled list is a grid, they step along its axes.
  std::vector<std::size_t> strides;
};

}  // namespace trompo
