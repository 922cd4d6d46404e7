#pragma once
#include <cstdint>
#include <optional>
#include <vector>

#include "native/algorithms/counting_paths.hpp"
#include "native/algorithms/layered_graph.hpp"

namespace trompo {

/// What never changes in a regular constraint with sums. The first measure is the cost; the others are counters.
struct MeasuredLanguage {
  SymbolAutomaton automaton;
  std::vector<WordMeasure> measures;
};

/// Filters a word that an automaton accepts, with a cost and counters that each lie within bounds.
///
/// Each sum is first bounded on its own, by the shortest and longest paths of the unfolded automaton. Then the cheapest
/// path is found. While it breaks the bounds of a counter, that counter is tracked in the states of the search and the
/// path is found again. So the least cost is exact, unless that would take more than the limit on effort.
///
/// Consistency: domain for the automaton with one bound of one sum. The general problem is NP-hard.
/// Complexity:  O(k n t) for k sums, n positions and t transitions, plus at most k times the limit on effort.
/// References:  Demassey, Pesant and Rousseau, "A Cost-Regular Based Hybrid Column Generation Approach", Constraints
///              2006; for tracking counters on demand, Righini and Salani's decremental state-space relaxation.
class CostRegularFilter {
 public:
  static constexpr double kDefaultEffort = 3e7;

  struct State {
    SymbolDomains domains;
    /// One for each measure.
    std::vector<Extent> bounds;
    /// The measures that had to be tracked. Handing them to the next call saves finding them again.
    std::vector<int> tracked;
  };

  explicit CostRegularFilter(double effort_limit = kDefaultEffort) : effort_limit_(effort_limit) {}

  /// Narrows `state`, not always to a fixpoint. False if there is no word. Exact when every position has one symbol.
  bool filter(const MeasuredLanguage& language, State& state);

 private:
  bool bound_alone(const WordMeasure& measure, Extent& bounds, std::optional<CounterAxis>* axis);
  bool keep_open_arcs(SymbolDomains& domains) const;
  bool bound_jointly(const MeasuredLanguage& language, State& state);
  bool keep_affordable(State& state);
  bool track(int measure, State& state);
  bool track_a_broken_counter(const MeasuredLanguage& language, State& state);

  double effort_limit_;
  LayeredGraph graph_;
  CountingPaths paths_;
  std::vector<Extent> before_;
  std::vector<Extent> after_;
  /// By arc, in order: whether no sum rules it out.
  std::vector<char> open_;
  /// By measure; only for the counters that some path takes out of bounds.
  std::vector<std::optional<CounterAxis>> axes_;
  std::vector<const CounterAxis*> tracked_axes_;
};

}  // namespace trompo
