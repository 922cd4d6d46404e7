#pragma once
// The constraints whose filtering is our own (native/propagators), described as in core_constraints.hpp.
#include "native/model/core_constraints.hpp"

namespace trompo {

enum class TransitionFiltering : std::uint8_t { kPairwise, kVilim, kActivities, kFamilies };
constexpr std::array<std::string_view, 4> names_of(TransitionFiltering /*tag*/) {
  return {"pairwise", "vilim", "activities", "families"};
}

/// Of any two present activities, one ends at least the transition time between their families before the other
/// starts. Families count from 1; durations and transition times are not negative.
struct UnaryResource {
  Vars starts;
  Integers durations;
  Integers families;
  Vars presences;
  SharedMatrix transitions;
  TransitionFiltering filtering = TransitionFiltering::kFamilies;
  static constexpr std::string_view kName = "unary_resource";
  static auto fields(auto& c) {
    return std::tie(c.starts, c.durations, c.families, c.presences, c.transitions, c.filtering);
  }
};

/// The `slots` differ, count from 0, and `total` is the sum of `consumptions[i] * prices[slots[i]]`.
struct ResourceCostAllDifferent {
  Vars slots;
  Integers consumptions;
  Integers prices;
  Var total;
  static constexpr std::string_view kName = "resource_cost_alldifferent";
  static auto fields(auto& c) { return std::tie(c.slots, c.consumptions, c.prices, c.total); }
};

/// The 0/1 `slots` hold exactly `demand` ones, and at most `capacities[k]` in any `windows[k]` consecutive places.
struct AtMostSeqCard {
  Vars slots;
  Integers capacities;
  Integers windows;
  Integer demand;
  static constexpr std::string_view kName = "at_most_seq_card";
  static auto fields(auto& c) { return std::tie(c.slots, c.capacities, c.windows, c.demand); }
};

}  // namespace trompo
