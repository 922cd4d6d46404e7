#pragma once
#include <optional>
#include <span>
#include <unordered_map>

#include "native/model/model.hpp"
#include "native/store/store.hpp"

namespace trompo {

/// What open constraints connect to some variables of a store, as a model of its own. Entailed constraints are left
/// out, aliases are one variable, and a fixed variable connects nothing.
struct Part {
  Model model;
  /// The model's variable for each root, in order.
  Vars roots;
  /// Each open variable of the store in the part, aliases too, and its variable in the model.
  std::vector<std::pair<Var, Var>> members;
  /// The step that posted each constraint of the model.
  std::vector<std::uint32_t> origins;
};

/// The part around `roots`, in a store at its fixpoint; nothing if it has more than `budget` variables and constraints.
std::optional<Part> extract_part(Store& store, std::span<const Var> roots, std::size_t budget = SIZE_MAX);

}  // namespace trompo
