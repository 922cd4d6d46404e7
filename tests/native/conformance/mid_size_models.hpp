#pragma once
#include <array>
#include <string_view>

#include "native/model/model.hpp"

namespace trompo::testing {

enum class Subject : std::uint8_t { kTour, kSchedule, kPacking, kColouring, kRota };
constexpr std::array<std::string_view, 5> names_of(Subject /*tag*/) {
  return {"tour", "schedule", "packing", "colouring", "rota"};
}

/// A satisfiable model of 8 to 25 open variables, whose tree has thousands of nodes and far fewer solutions.
struct MidSizeModel {
  Model model;
  /// These fix all the others.
  Vars decisions;
  Var cost;
};
MidSizeModel mid_size_model(Subject subject, unsigned seed);

}  // namespace trompo::testing
