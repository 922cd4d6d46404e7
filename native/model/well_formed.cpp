#include "native/model/well_formed.hpp"

#include <algorithm>
#include <set>

namespace trompo {
namespace {

/// Engines keep arrays over the states of an automaton.
constexpr std::int64_t kMostStates = 1'000'000;

class Inspection {
 public:
  explicit Inspection(const Model& model) : model_(model) {}

  std::optional<std::string_view> flaw() const { return flaw_; }

  void operator()(const auto& /*description*/) {}

  void operator()(const AllDifferent& different) {
    if (!different.offsets.empty()) as_long(different.variables, different.offsets);
  }
  void operator()(const Table& table) { rows_of_width(*table.rows, table.variables.size()); }
  void operator()(const NegativeTable& table) { rows_of_width(*table.rows, table.variables.size()); }
  void operator()(const Cardinality& cardinality) {
    as_long(cardinality.values, cardinality.counts);
    distinct(cardinality.values);
  }
  void operator()(const Circuit& circuit) { not_empty(circuit.successors); }
  void operator()(const LexAtMost& lex) { as_long(lex.left, lex.right); }
  void operator()(const Inverse& inverse) { as_long(inverse.forward, inverse.backward); }
  void operator()(const Sorting& sorting) { as_long(sorting.variables, sorting.sorted); }
  void operator()(const Extremum& extremum) { not_empty(extremum.variables); }
  void operator()(const ExtremumPosition& extremum) { not_empty(extremum.variables); }
  void operator()(const ValuePrecede& precede) { distinct(precede.values); }

  void operator()(const Unary& unary) {
    as_long(unary.starts, unary.durations, unary.presences);
    not_negative(unary.durations);
    booleans(unary.presences);
  }
  void operator()(const Cumulative& tasks) {
    as_long(tasks.starts, tasks.durations, tasks.usages, tasks.presences);
    for (const Vars& amounts : {tasks.durations, tasks.usages, Vars{tasks.capacity}}) not_negative(amounts);
    booleans(tasks.presences);
  }
  void operator()(const UnaryResource& resource) {
    const Matrix& transitions = *resource.transitions;
    as_long(resource.starts, resource.durations, resource.families, resource.presences);
    not_negative(resource.durations);
    booleans(resource.presences);
    rows_of_width(transitions, transitions.size());
    for (const Integers& row : transitions) not_negative(row);
    require(within(resource.families, {1, std::ssize(transitions)}), "a family has no row of transition times");
  }
  void operator()(const ResourceCostAllDifferent& plan) {
    as_long(plan.slots, plan.consumptions);
    require(within(plan.slots, {0, std::ssize(plan.prices) - 1}), "a slot may have no price");
  }
  void operator()(const BinPacking& packing) {
    as_long(packing.bins, packing.sizes);
    not_negative(packing.sizes);
  }
  void operator()(const DisjointRectangles& boxes) {
    as_long(boxes.lefts, boxes.widths, boxes.bottoms, boxes.heights);
    require(within(boxes.widths, kPositive) && within(boxes.heights, kPositive), "a side may not be positive");
  }

  void operator()(const Sequence& sequence) {
    require(0 <= sequence.at_least && sequence.at_least <= sequence.at_most && sequence.at_most <= sequence.window,
            "the counts are not in order between 0 and the window");
    require(1 <= sequence.window && sequence.window <= std::ssize(sequence.variables), "the window does not fit");
  }
  void operator()(const AtMostSeqCard& sequence) {
    booleans(sequence.slots);
    as_long(sequence.capacities, sequence.windows);
    not_negative(sequence.capacities);
    not_negative(Integers{sequence.demand});
    require(within(sequence.windows, kPositive), "a window is not positive");
  }

  void operator()(const Regular& regular) { automaton(*regular.transitions, regular.accepting); }
  void operator()(const CostRegular& regular) {
    automaton(*regular.transitions, regular.accepting);
    as_long(regular.variables, *regular.costs);
    as_long(regular.counters, *regular.weights);
    not_empty(regular.variables);
    if (flaw_) return;
    const std::size_t symbols = regular.costs->front().size();
    const Range alphabet{0, static_cast<std::int64_t>(symbols) - 1};
    rows_of_width(*regular.costs, symbols);
    rows_of_width(*regular.weights, symbols);
    const auto has_cost = [&](const Integers& transition) { return alphabet.contains(transition[1]); };
    require(within(regular.variables, alphabet) && std::ranges::all_of(*regular.transitions, has_cost),
            "a symbol has no cost");
  }

 private:
  static inline const Range kPositive{1, Integer::sup()};

  void require(bool holds, std::string_view flaw) {
    if (!holds && !flaw_) flaw_ = flaw;
  }

  static bool within(const Integers& numbers, const Range& range) {
    return std::ranges::all_of(numbers, [&](const Integer& number) { return range.contains(number); });
  }
  bool within(const Vars& variables, const Range& range) const {
    return std::ranges::all_of(variables, [&](Var x) {
      const Domain& values = model_.domains[index_of(x)];
      return range.contains(values.min()) && range.contains(values.max());
    });
  }

  void as_long(const auto& first, const auto&... others) {
    require(((first.size() == others.size()) && ...), "its arrays differ in length");
  }
  void not_empty(const Vars& variables) { require(!variables.empty(), "an array is empty"); }
  void not_negative(const auto& amounts) { require(within(amounts, {0, Integer::sup()}), "an amount may be negative"); }
  void booleans(const Vars& variables) { require(within(variables, {0, 1}), "a Boolean may be neither 0 nor 1"); }
  void distinct(const Integers& values) {
    require(Domain::of_values(values).size() == std::ssize(values), "a value is repeated");
  }
  void rows_of_width(const Matrix& rows, std::size_t width) {
    require(rows.empty() || rows.front().size() == width, "the rows of a matrix have the wrong length");
  }

  void automaton(const Matrix& transitions, const Integers& accepting) {
    rows_of_width(transitions, 3);
    if (flaw_) return;
    const Range states{0, kMostStates - 1};
    bool has_states = within(accepting, states);
    std::set<std::pair<Integer, Integer>> seen;
    for (const Integers& transition : transitions) {
      has_states = has_states && states.contains(transition[0]) && states.contains(transition[2]);
      require(seen.emplace(transition[0], transition[1]).second, "the automaton is not deterministic");
    }
    require(has_states, "a state is not between 0 and 999,999");
  }

  const Model& model_;
  std::optional<std::string_view> flaw_;
};

}  // namespace

std::optional<std::string_view> flaw_of(const Constraint& constraint, const Model& model) {
  Inspection inspection(model);
  std::visit(inspection, static_cast<const AnyConstraint&>(constraint));
  return inspection.flaw();
}

}  // namespace trompo
