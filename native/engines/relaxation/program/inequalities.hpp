#pragma once
#include <array>
#include <span>

#include "native/engines/clausal/flat/flat_model.hpp"

namespace trompo::relaxation {

/// Calls `visit(condition, sum, limit)` for each inequality of `model`, and for each precedence as one.
template <class Visit>
void for_each_inequality(const clausal::FlatModel& model, const Visit& visit) {
  using Terms = std::span<const clausal::Summand>;
  for (const auto& [condition, sum, limit] : model.inequalities) visit(condition, Terms(sum), limit);
  for (const auto& [condition, before, gap, after] : model.precedences) {
    const std::array<clausal::Summand, 2> sum{{{1, before}, {1, -after}}};
    visit(condition, Terms(sum), -gap);
  }
}

}  // namespace trompo::relaxation
