#pragma once
#include <optional>
#include <string_view>

#include "native/model/model.hpp"

namespace trompo {

/// What keeps `constraint` from meeting the conditions that its description states, under the domains of `model`.
/// Engines take those conditions for granted, so a reader of untrusted input must ask.
std::optional<std::string_view> flaw_of(const Constraint& constraint, const Model& model);

}  // namespace trompo
