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

/// Following `successors` visits every position in one cycle.
struct Circuit {
  Vars successors;
  Consistency consistency = Consistency::kDomain;
  static constexpr std::string_view kName = "circuit";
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

/// The present tasks running at any time use at most `capacity`. Durations and usages are not negative.
struct Cumulative {
  Vars starts;
  Vars durations;
  Vars usages;
  Vars presences;
  Var capacity;
  /// `kValue` is time-tabling alone; above it, edge finding is added.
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

/// Item i, of `sizes[i]`, goes to bin `bins[i]`; the items in bin b total `loads[b]`.
struct BinPacking {
  Vars bins;
  Integers sizes;
  Vars loads;
  static constexpr std::string_view kName = "bin_packing";
  static auto fields(auto& c) { return std::tie(c.bins, c.sizes, c.loads); }
};

}  // namespace trompo
