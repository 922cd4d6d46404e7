#pragma once
// A model in the few forms that the solvers take. It is built once, and then shared by all threads.
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "native/engines/clausal/literal.hpp"

namespace trompo::clausal {

struct Interval {
  Value min = 0;
  Value max = 0;

  Value width() const { return max - min; }
};

struct Summand {
  std::int64_t coefficient;
  View view;
};
using Sum = std::vector<Summand>;

/// If `condition` holds, `sum <= limit`. Coefficients are positive, and no variable occurs twice in the sum.
struct Inequality {
  Literal condition;
  Sum sum;
  std::int64_t limit;
};

/// If `condition` holds, `before + gap <= after`.
struct Precedence {
  Literal condition;
  View before;
  Value gap;
  View after;
};

struct Candidate {
  Literal possible;
  View view;
};

/// For some candidate, `possible` holds and `view <= result`. This is the hard half of a minimum or an element.
struct AtLeastOneOf {
  std::vector<Candidate> candidates;
  View result;
};

/// A task that, if present, runs from `start + offset` for `duration`, which is positive.
struct FixedTask {
  View start;
  std::int64_t offset;
  std::int64_t duration;
  Literal present;
};

/// No two present tasks overlap.
struct Disjunctive {
  std::vector<FixedTask> tasks;
  /// Other parts of the model say the same, so this one only prunes.
  bool redundant = true;
};

struct ResourceTask {
  View start;
  View duration;
  View usage;
  Literal present;
};

/// The present tasks running at any time use at most `capacity`.
struct Resource {
  std::vector<ResourceTask> tasks;
  View capacity;
  /// Other parts of the model say the same through Booleans, so the starts need no search of their own.
  bool redundant = false;
};

/// The 0/1 `slots` hold exactly `demand` ones, and at most `capacity` in any `window`; capacity < window <= slots.
struct SlotSequence {
  std::vector<View> slots;
  int capacity;
  int window;
  int demand;
};

/// `result` is `apply(left, right)`, which must be defined.
struct Operation {
  View left;
  View right;
  View result;
  std::function<std::optional<std::int64_t>(Value, Value)> apply;
  bool is_product = false;
};

/// Nodes count from 0. An arc from a node to itself leaves that node out of the tour.
struct Arc {
  int from;
  int to;
  Literal taken;
};

/// Exactly one arc is taken from each node and one to it, which other parts of the model also say. Those between
/// different nodes, if any, form a single cycle.
struct Tour {
  int nodes;
  std::vector<Arc> arcs;
};

/// Each of `variables` takes a value of its own. Its options are arcs from its position to the numbers of its values.
/// Other parts of the model say the same.
struct Matching {
  std::vector<View> variables;
  std::vector<std::vector<Arc>> options;
  int value_count;
};

/// If the result takes a value, so does some chosen item. Other parts of the model say the same.
struct Selection {
  /// For each item.
  Literals chosen;
  /// For each value, that the result takes it.
  Literals results;
  /// For each value and within that for each item, that the item takes it.
  Literals items;
};

/// A choice between two orders of two tasks: `first_leads` puts `first` ahead by `gap`.
struct Ordering {
  Literal first_leads;
  View first;
  View second;
  std::int64_t gap;
  std::int64_t reverse_gap;
};

struct FlatModel {
  /// Variable 0 is the constant 0. The variables of the source model come next, in order, and then our own.
  std::vector<Interval> bounds;
  /// For a variable with holes, the runs of values that it may take. They may reach beyond its bounds.
  std::map<int, std::vector<Interval>> runs;
  /// For a variable, the Booleans that stand for its taking a value; only those that some constraint asked for.
  std::map<int, std::map<Value, Literal>> value_literals;

  std::vector<Literals> clauses;
  std::vector<Literals> at_most_ones;
  std::vector<Precedence> precedences;
  std::vector<Inequality> inequalities;
  std::vector<AtLeastOneOf> choices;
  std::vector<Disjunctive> disjunctives;
  std::vector<Resource> resources;
  std::vector<SlotSequence> sequences;
  std::vector<Operation> operations;
  std::vector<Tour> circuits;
  std::vector<Matching> matchings;
  std::vector<Selection> selections;
  /// Exactly one literal of each holds. The clauses imply that, but only a linear relaxation gains from being told.
  std::vector<Literals> alternatives;
  /// These constrain nothing; they guide the search.
  std::vector<Ordering> orderings;

  int variable_count() const { return static_cast<int>(bounds.size()); }
  Value min(View x) const { return x.is_negative() ? -bounds[x.variable()].max : bounds[x.variable()].min; }
  Value max(View x) const { return -min(-x); }
  /// The values of `x`, as ascending runs.
  std::vector<Interval> runs_of(View x) const;
  std::int64_t size_of(View x) const;
  std::vector<Value> values_of(View x) const;
  bool contains(View x, std::int64_t value) const;
  /// The starts of all tasks that are ordered in pairs or share a resource, each once.
  std::vector<View> task_starts() const;
};

}  // namespace trompo::clausal
