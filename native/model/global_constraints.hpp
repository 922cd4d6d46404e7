#pragma once
// The catalogue of global constraints, described as in core_constraints.hpp. Positions count from 1.
#include "native/model/core_constraints.hpp"

namespace trompo {

/// Every variable is one of the distinct `values`, and `values[i]` is taken `counts[i]` times.
struct Cardinality {
  Vars variables;
  Integers values;
  Vars counts;
  Consistency consistency = Consistency::kDomain;
  static constexpr std::string_view kName = "cardinality";
  static auto fields(auto& c) { return std::tie(c.variables, c.values, c.counts, c.consistency); }
};

/// Following `successors`, of which there is at least one, visits every position in one cycle.
struct Circuit {
  Vars successors;
  Consistency consistency = Consistency::kDomain;
  static constexpr std::string_view kName = "circuit";
  static auto fields(auto& c) { return std::tie(c.successors, c.consistency); }
};

/// `successors` is a permutation of the positions. Those that are not their own successors, if any, form one cycle.
struct Subcircuit {
  Vars successors;
  Consistency consistency = Consistency::kDomain;
  static constexpr std::string_view kName = "subcircuit";
  static auto fields(auto& c) { return std::tie(c.successors, c.consistency); }
};

/// `left` is lexicographically at most `right`, which is as long.
struct LexAtMost {
  Vars left;
  Vars right;
  static constexpr std::string_view kName = "lex_at_most";
  static auto fields(auto& c) { return std::tie(c.left, c.right); }
};

/// Of any two present tasks, one ends no later than the other starts. Durations are not negative.
struct Unary {
  Vars starts;
  Vars durations;
  Vars presences;
  static constexpr std::string_view kName = "unary";
  static auto fields(auto& c) { return std::tie(c.starts, c.durations, c.presences); }
};

/// The present tasks running at any time use at most `capacity`. A task runs from its start until just before
/// its end, so one of no duration uses nothing. Durations, usages and the capacity are not negative.
struct Cumulative {
  Vars starts;
  Vars durations;
  Vars usages;
  Vars presences;
  Var capacity;
  /// `kValue` is time-tabling alone; `kBounds` adds edge finding, and `kDomain` also energetic reasoning.
  Consistency consistency = Consistency::kValue;
  static constexpr std::string_view kName = "cumulative";
  static auto fields(auto& c) {
    return std::tie(c.starts, c.durations, c.usages, c.presences, c.capacity, c.consistency);
  }
};

/// `variables` spell a word that the deterministic automaton accepts. A transition is {from, symbol, to}; states count
/// from 0, which is the start.
struct Regular {
  Vars variables;
  SharedMatrix transitions;
  Integers accepting;
  static constexpr std::string_view kName = "regular";
  static auto fields(auto& c) { return std::tie(c.variables, c.transitions, c.accepting); }
};

/// As `Regular`, with symbols that count from 0. `total` is the sum of `costs[i][variables[i]]`, and `counters[k]` is
/// the sum of `weights[k][variables[i]]`. Every row of both matrices has a column for each symbol.
struct CostRegular {
  Vars variables;
  SharedMatrix transitions;
  Integers accepting;
  SharedMatrix costs;
  Var total;
  SharedMatrix weights;
  Vars counters;
  static constexpr std::string_view kName = "cost_regular";
  static auto fields(auto& c) {
    return std::tie(c.variables, c.transitions, c.accepting, c.costs, c.total, c.weights, c.counters);
  }
};

/// Item i, of `sizes[i]`, goes to bin `bins[i]`; the items in bin b total `loads[b]`. Sizes are not negative.
struct BinPacking {
  Vars bins;
  Integers sizes;
  Vars loads;
  static constexpr std::string_view kName = "bin_packing";
  static auto fields(auto& c) { return std::tie(c.bins, c.sizes, c.loads); }
};

/// Exactly `count` of `variables` equal `value`.
struct Count {
  Vars variables;
  Var value;
  Var count;
  static constexpr std::string_view kName = "count";
  static auto fields(auto& c) { return std::tie(c.variables, c.value, c.count); }
};

/// Exactly `count` of `variables` are in `values`, which may be infinite.
struct Among {
  Vars variables;
  Domain values;
  Var count;
  static constexpr std::string_view kName = "among";
  static auto fields(auto& c) { return std::tie(c.variables, c.values, c.count); }
};

/// Of any `window` consecutive `variables`, between `at_least` and `at_most` are in `values`, which may be infinite.
/// 0 <= at_least <= at_most <= window, and 1 <= window <= variables.size().
struct Sequence {
  Vars variables;
  Domain values;
  Integer window;
  Integer at_least;
  Integer at_most;
  /// Below `kDomain`, each window is counted on its own.
  Consistency consistency = Consistency::kDomain;
  static constexpr std::string_view kName = "sequence";
  static auto fields(auto& c) {
    return std::tie(c.variables, c.values, c.window, c.at_least, c.at_most, c.consistency);
  }
};

/// `variables` take exactly `count` different values.
struct DistinctCount {
  Vars variables;
  Var count;
  static constexpr std::string_view kName = "nvalue";
  static auto fields(auto& c) { return std::tie(c.variables, c.count); }
};

/// Two of `variables` are equal only if they are 0.
struct AllDifferentExceptZero {
  Vars variables;
  Consistency consistency = Consistency::kValue;
  static constexpr std::string_view kName = "all_different_except_0";
  static auto fields(auto& c) { return std::tie(c.variables, c.consistency); }
};

/// Two permutations of the same length, with `forward[i] = j` exactly when `backward[j] = i`.
struct Inverse {
  Vars forward;
  Vars backward;
  Consistency consistency = Consistency::kDomain;
  static constexpr std::string_view kName = "inverse";
  static auto fields(auto& c) { return std::tie(c.forward, c.backward, c.consistency); }
};

/// `sorted`, which is as long as `variables`, holds their values in ascending order.
struct Sorting {
  Vars variables;
  Vars sorted;
  static constexpr std::string_view kName = "sorting";
  static auto fields(auto& c) { return std::tie(c.variables, c.sorted); }
};

enum class Extreme : std::uint8_t { kMinimum, kMaximum };
constexpr std::array<std::string_view, 2> names_of(Extreme /*tag*/) { return {"min", "max"}; }

/// `value` is the least or greatest of `variables`, of which there is at least one.
struct Extremum {
  Extreme extreme = Extreme::kMinimum;
  Vars variables;
  Var value;
  Consistency consistency = Consistency::kBounds;
  static constexpr std::string_view kName = "extremum";
  static auto fields(auto& c) { return std::tie(c.extreme, c.variables, c.value, c.consistency); }
};

/// `position` is the first that holds the least or greatest of `variables`, of which there is at least one.
struct ExtremumPosition {
  Extreme extreme = Extreme::kMinimum;
  Vars variables;
  Var position;
  static constexpr std::string_view kName = "extremum_position";
  static auto fields(auto& c) { return std::tie(c.extreme, c.variables, c.position); }
};

/// Each of the distinct `values` but the first occurs in `variables` only after the one before it has occurred.
struct ValuePrecede {
  Integers values;
  Vars variables;
  static constexpr std::string_view kName = "value_precede";
  static auto fields(auto& c) { return std::tie(c.values, c.variables); }
};

/// The values of `variables` are none of `rows`, each of which is as long as `variables`.
struct NegativeTable {
  Vars variables;
  SharedMatrix rows;
  static constexpr std::string_view kName = "negative_table";
  static auto fields(auto& c) { return std::tie(c.variables, c.rows); }
};

/// No two of these rectangles overlap. Widths and heights are positive.
struct DisjointRectangles {
  Vars lefts;
  Vars widths;
  Vars bottoms;
  Vars heights;
  static constexpr std::string_view kName = "disjoint_rectangles";
  static auto fields(auto& c) { return std::tie(c.lefts, c.widths, c.bottoms, c.heights); }
};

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
