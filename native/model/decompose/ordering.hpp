#pragma once
#include <algorithm>

#include "native/model/decompose/decomposer.hpp"

namespace trompo::decompositions {

inline Function function_of(Extreme extreme) {
  return extreme == Extreme::kMinimum ? Function::kMinimum : Function::kMaximum;
}

inline Var extreme_of_two(Extreme extreme, Var x, Var y, Decomposer& into) {
  const Var result = into.variable(into.united_domain({x, y}));
  into.add(Arithmetic{function_of(extreme), x, y, result});
  return result;
}

inline void require_equal(Var x, Var y, Decomposer& into) { into.require_sum({{1, x}}, y); }

/// The outputs of Batcher's odd-even merge sort, as a network of minima and maxima.
inline Vars sorting_network(Vars wires, Decomposer& into) {
  const std::size_t size = wires.size();
  for (std::size_t run = 1; run < size; run *= 2) {
    for (std::size_t gap = run; gap >= 1; gap /= 2) {
      for (std::size_t block = gap % run; block + gap < size; block += 2 * gap) {
        for (std::size_t low = block; low < block + gap && low + gap < size; ++low) {
          const std::size_t high = low + gap;
          if (low / (2 * run) != high / (2 * run)) continue;
          const Var least = extreme_of_two(Extreme::kMinimum, wires[low], wires[high], into);
          wires[high] = extreme_of_two(Extreme::kMaximum, wires[low], wires[high], into);
          wires[low] = least;
        }
      }
    }
  }
  return wires;
}

/// A suffix is in order when its first pair ascends, or is level and the rest is in order: x - y - rest <= -1.
inline void decompose(const LexAtMost& lex, Decomposer& into) {
  Var rest = into.constant(1);
  for (std::size_t i = lex.left.size(); i-- > 0;) {
    if (lex.left[i] == lex.right[i]) continue;
    rest = into.truth_of({{1, lex.left[i]}, {-1, lex.right[i]}, {-1, rest}}, Relation::kAtMost, -1);
  }
  into.require_clause({rest}, {});
}

inline void decompose(const ValuePrecede& precede, Decomposer& into) {
  for (std::size_t k = 1; k < precede.values.size(); ++k) {
    Var seen = into.constant(0);
    for (const Var x : precede.variables) {
      into.require_clause({seen}, {into.equals(x, precede.values[k])});
      seen = into.any_of({seen, into.equals(x, precede.values[k - 1])});
    }
  }
}

inline void decompose(const Sorting& sorting, Decomposer& into) {
  const Vars outputs = sorting_network(sorting.variables, into);
  std::vector<Term> balance = terms_of(sorting.variables);
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    require_equal(outputs[i], sorting.sorted[i], into);
    if (i > 0) into.require({{1, sorting.sorted[i - 1]}, {-1, sorting.sorted[i]}}, Relation::kAtMost, 0);
    balance.push_back({-1, sorting.sorted[i]});
  }
  into.require(std::move(balance), Relation::kEqual, 0);
}

/// A balanced tree, so that a change passes through few constraints.
inline void decompose(const Extremum& extremum, Decomposer& into) {
  Vars queue = extremum.variables;
  if (queue.size() == 1) return require_equal(queue.front(), extremum.value, into);
  std::size_t next = 0;
  for (; queue.size() - next > 2; next += 2) {
    queue.push_back(extreme_of_two(extremum.extreme, queue[next], queue[next + 1], into));
  }
  into.add(Arithmetic{function_of(extremum.extreme), queue[next], queue[next + 1], extremum.value});
}

inline void decompose(const ExtremumPosition& extremum, Decomposer& into) {
  into.restrict(extremum.position, positions_of(extremum.variables));
  const Var best = into.variable(into.united_domain(extremum.variables));
  into.add(Extremum{extremum.extreme, extremum.variables, best});
  const int direction = extremum.extreme == Extreme::kMinimum ? 1 : -1;
  std::int64_t position = 0;
  for (const Var x : extremum.variables) {
    ++position;
    const Var is_best = into.truth_of({{direction, x}, {-direction, best}}, Relation::kAtMost, 0);
    into.require_clause({is_best}, {into.equals(extremum.position, position)});
    into.require_clause({into.is_in(extremum.position, {1, position})}, {is_best});
  }
}

/// The walk from position 1 must not return to it before its last step.
inline void decompose(const Circuit& circuit, Decomposer& into) {
  const Vars& successors = circuit.successors;
  const std::int64_t size = std::ssize(successors);
  if (size == 1) return into.restrict(successors, {1, 1});
  for (std::int64_t position = 1; position <= size; ++position) {
    into.restrict(successors[position - 1], positions_of(successors).without({position, position}));
  }
  into.add(AllDifferent{successors, {}, circuit.consistency});
  Vars walk{successors.front()};
  while (std::ssize(walk) < size) {
    const Var next = std::ssize(walk) + 1 < size ? into.variable({2, size}) : into.constant(1);
    into.add(Element{walk.back(), successors, next});
    walk.push_back(next);
  }
  into.add(AllDifferent{walk, {}, Consistency::kValue});
}

/// Steps are counted from the first place visited, and only it and those left out have a count of 0.
inline void decompose(const Subcircuit& subcircuit, Decomposer& into) {
  const Vars& successors = subcircuit.successors;
  const std::int64_t size = std::ssize(successors);
  into.restrict(successors, positions_of(successors));
  into.add(AllDifferent{successors, {}, subcircuit.consistency});
  Vars steps;
  Var has_begun = into.constant(0);
  for (std::int64_t position = 1; position <= size; ++position) {
    const Var is_visited = into.is_in(successors[position - 1], Domain(position, position).complement());
    steps.push_back(into.variable({0, size - 1}));
    into.add(Member{steps.back(), {1, size}, into.all_of({is_visited, has_begun})});
    has_begun = into.any_of({has_begun, is_visited});
  }
  for (std::size_t i = 0; i < successors.size(); ++i) {
    const Var next = into.variable({0, size - 1});
    into.add(Element{successors[i], steps, next});
    into.require_clause({into.equals(next, 0), into.truth_of({{1, next}, {-1, steps[i]}}, Relation::kEqual, 1)}, {});
  }
}

inline void decompose(const Inverse& inverse, Decomposer& into) {
  into.restrict(inverse.forward, positions_of(inverse.forward));
  into.restrict(inverse.backward, positions_of(inverse.forward));
  const std::int64_t size = std::ssize(inverse.forward);
  for (std::int64_t i = 1; i <= size; ++i) {
    for (std::int64_t j = 1; j <= size; ++j) {
      into.add(Member{inverse.backward[j - 1], {i, i}, into.equals(inverse.forward[i - 1], j)});
    }
  }
  if (inverse.consistency != Consistency::kValue) into.add(AllDifferent{inverse.forward, {}, inverse.consistency});
}

}  // namespace trompo::decompositions
