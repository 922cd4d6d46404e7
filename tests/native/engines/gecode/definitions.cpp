#include "tests/native/engines/gecode/definitions.hpp"

#include <algorithm>
#include <set>

#include "native/model/constraint.hpp"
#include "native/model/evaluate.hpp"

namespace trompo::testing {
namespace {

bool has_repeats(const Assignment& values) { return std::set(values.begin(), values.end()).size() < values.size(); }

class Definition {
 public:
  explicit Definition(const Assignment& assignment) : assignment_(assignment) {}

  bool operator()(const auto& /*description*/) const { throw std::logic_error("no definition"); }

  bool operator()(const Linear& c) const {
    Integer sum = 0;
    for (const Term& term : c.terms) sum += term.coefficient * at(term.variable);
    const bool truth =
        c.relation == Relation::kAtMost ? sum <= c.constant : (sum == c.constant) == (c.relation == Relation::kEqual);
    return c.truth ? at(*c.truth) == static_cast<int>(truth) : truth;
  }
  bool operator()(const Arithmetic& c) const {
    if (c.function == Function::kPower && std::abs(at(c.left)) > 1 && at(c.right) > 64) return false;
    return evaluate(c.function, at(c.left), at(c.right)) == Integer(at(c.result));
  }
  bool operator()(const Member& c) const { return at(c.truth) == static_cast<int>(c.values.contains(at(c.variable))); }
  bool operator()(const Difference& c) const { return c.values.contains(at(c.left) - at(c.right)); }
  bool operator()(const Clause& c) const { return count(c.positive, 1) + count(c.negative, 0) > 0; }
  bool operator()(const AllDifferent& c) const {
    Assignment values = at(c.variables);
    for (std::size_t i = 0; i < c.offsets.size(); ++i) values[i] += c.offsets[i].word();
    return !has_repeats(values);
  }
  bool operator()(const Element& c) const { return item(c.items, at(c.index)) == at(c.value); }
  bool operator()(const Table& c) const { return is_row(c.variables, *c.rows); }
  bool operator()(const NegativeTable& c) const { return !is_row(c.variables, *c.rows); }

  bool operator()(const Cardinality& c) const {
    for (std::size_t k = 0; k < c.values.size(); ++k) {
      if (count(c.variables, c.values[k].word()) != at(c.counts[k])) return false;
    }
    return count(c.variables, Domain::of_values(c.values)) == std::ssize(c.variables);
  }
  bool operator()(const Circuit& c) const {
    std::optional<std::int64_t> place = 1;
    for (std::size_t step = 1; step <= c.successors.size(); ++step) {
      place = item(c.successors, *place);
      if (!place || (place == 1) != (step == c.successors.size())) return false;
    }
    return true;
  }
  bool operator()(const LexAtMost& c) const { return at(c.left) <= at(c.right); }
  bool operator()(const Unary& c) const {
    return all_pairs(c.starts, [&](std::size_t i, std::size_t j) {
      return at(c.presences[i]) == 0 || at(c.presences[j]) == 0 || apart(c.starts, c.durations, i, j);
    });
  }
  bool operator()(const DisjointRectangles& c) const {
    return all_pairs(c.lefts, [&](std::size_t i, std::size_t j) {
      return apart(c.lefts, c.widths, i, j) || apart(c.bottoms, c.heights, i, j);
    });
  }
  bool operator()(const Cumulative& c) const {
    return std::ranges::all_of(at(c.starts), [&](std::int64_t time) {
      std::int64_t load = 0;
      for (std::size_t i = 0; i < c.starts.size(); ++i) {
        const bool runs = at(c.starts[i]) <= time && time < at(c.starts[i]) + at(c.durations[i]);
        if (runs) load += at(c.usages[i]) * at(c.presences[i]);
      }
      return load <= at(c.capacity);
    });
  }
  bool operator()(const Regular& c) const {
    Integer state = 0;
    for (const std::int64_t symbol : at(c.variables)) {
      const auto arc = std::ranges::find_if(*c.transitions,
                                            [&](const Integers& row) { return row[0] == state && row[1] == symbol; });
      if (arc == c.transitions->end()) return false;
      state = (*arc)[2];
    }
    return std::ranges::count(c.accepting, state) > 0;
  }
  bool operator()(const BinPacking& c) const {
    Assignment loads(c.loads.size());
    for (std::size_t i = 0; i < c.bins.size(); ++i) {
      if (!item(c.loads, at(c.bins[i]))) return false;
      loads[at(c.bins[i]) - 1] += c.sizes[i].word();
    }
    return loads == at(c.loads);
  }
  bool operator()(const Count& c) const { return count(c.variables, at(c.value)) == at(c.count); }
  bool operator()(const Among& c) const { return count(c.variables, c.values) == at(c.count); }
  bool operator()(const Sequence& c) const {
    for (auto first = c.variables.begin(); c.variables.end() - first >= c.window.word(); ++first) {
      if (!Range{c.at_least, c.at_most}.contains(count(Vars(first, first + c.window.word()), c.values))) return false;
    }
    return true;
  }
  bool operator()(const DistinctCount& c) const {
    const Assignment values = at(c.variables);
    return std::ssize(std::set(values.begin(), values.end())) == at(c.count);
  }
  bool operator()(const AllDifferentExceptZero& c) const {
    Assignment values = at(c.variables);
    std::erase(values, 0);
    return !has_repeats(values);
  }
  bool operator()(const Inverse& c) const {
    std::int64_t position = 0;
    return std::ranges::all_of(c.forward, [&](Var x) { return item(c.backward, at(x)) == ++position; });
  }
  bool operator()(const Sorting& c) const {
    Assignment values = at(c.variables);
    std::ranges::sort(values);
    return values == at(c.sorted);
  }
  bool operator()(const Extremum& c) const { return at(c.variables[best(c.extreme, c.variables)]) == at(c.value); }
  bool operator()(const ExtremumPosition& c) const { return best(c.extreme, c.variables) + 1 == at(c.position); }
  bool operator()(const ValuePrecede& c) const {
    const Assignment values = at(c.variables);
    for (std::size_t k = 1; k < c.values.size(); ++k) {
      if (std::ranges::find(values, c.values[k].word()) < std::ranges::find(values, c.values[k - 1].word()))
        return false;
    }
    return true;
  }
  bool operator()(const UnaryResource& c) const {
    const auto leads = [&](std::size_t i, std::size_t j) {
      const Integer& pause = (*c.transitions)[c.families[i].to_int() - 1][c.families[j].to_int() - 1];
      return at(c.starts[i]) + c.durations[i] + pause <= at(c.starts[j]);
    };
    return all_pairs(c.starts, [&](std::size_t i, std::size_t j) {
      return at(c.presences[i]) == 0 || at(c.presences[j]) == 0 || leads(i, j) || leads(j, i);
    });
  }
  bool operator()(const AtMostSeqCard& c) const {
    const Assignment slots = at(c.slots);
    for (std::size_t k = 0; k < c.windows.size(); ++k) {
      for (auto first = slots.begin(); slots.end() - first >= c.windows[k]; ++first) {
        if (std::count(first, first + c.windows[k].to_int(), 1) > c.capacities[k]) return false;
      }
    }
    return std::ranges::count(slots, 1) == c.demand;
  }

 private:
  std::int64_t at(Var x) const { return assignment_[index_of(x)]; }
  Assignment at(const Vars& variables) const {
    Assignment values;
    for (const Var x : variables) values.push_back(at(x));
    return values;
  }
  std::optional<std::int64_t> item(const Vars& items, std::int64_t position) const {
    if (position < 1 || position > std::ssize(items)) return std::nullopt;
    return at(items[position - 1]);
  }
  std::int64_t count(const Vars& variables, const Domain& values) const {
    return std::ranges::count_if(variables, [&](Var x) { return values.contains(at(x)); });
  }
  std::int64_t count(const Vars& variables, std::int64_t value) const { return count(variables, Domain(value, value)); }
  std::int64_t best(Extreme extreme, const Vars& variables) const {
    const Assignment values = at(variables);
    const auto place =
        extreme == Extreme::kMinimum ? std::ranges::min_element(values) : std::ranges::max_element(values);
    return place - values.begin();
  }
  bool is_row(const Vars& variables, const Matrix& rows) const {
    const Assignment values = at(variables);
    return std::ranges::count(rows, Integers(values.begin(), values.end())) > 0;
  }
  bool apart(const Vars& starts, const Vars& lengths, std::size_t i, std::size_t j) const {
    return at(starts[i]) + at(lengths[i]) <= at(starts[j]) || at(starts[j]) + at(lengths[j]) <= at(starts[i]);
  }
  static bool all_pairs(const Vars& items, const auto& test) {
    for (std::size_t j = 0; j < items.size(); ++j) {
      for (std::size_t i = 0; i < j; ++i) {
        if (!test(i, j)) return false;
      }
    }
    return true;
  }

  const Assignment& assignment_;
};

}  // namespace

bool holds(const Constraint& constraint, const Assignment& assignment) {
  return std::visit(Definition(assignment), constraint);
}

}  // namespace trompo::testing
