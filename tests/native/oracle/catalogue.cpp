#include "tests/native/oracle/catalogue.hpp"

#include "native/model/evaluate.hpp"
#include "tests/native/oracle/draw.hpp"
#include "tests/native/oracle/rules.hpp"
#include "tests/native/oracle/values.hpp"

namespace trompo::testing {
namespace {

using Promises = std::vector<Promise>;

Promise complete(const Constraint& part) { return {"domain consistency", {}, part, variables_of(part)}; }
Promise on_bounds(const Constraint& part) {
  return {"bounds consistency", {}, part, variables_of(part), variables_of(part)};
}
template <class Description>
Promise by_rule(std::string_view name, const Description& c, bool (*rule)(const Description&, const Box&)) {
  return {.name = name, .rule = [=](const Box& box) { return rule(c, box); }};
}

/// `whole` says that the variables of `different` differ, except in `shared` values.
Promises promises_to_differ(const Constraint& whole, const AllDifferent& different, const Domain& shared) {
  if (different.consistency == Consistency::kDomain) return {complete(whole)};
  Promises all{{.name = "removal of fixed values",
                .rule = [=](const Box& box) { return fixed_values_are_removed(different, shared, box); }}};
  if (different.consistency == Consistency::kBounds && shared.empty()) all.push_back(on_bounds(whole));
  return all;
}

/// An entry has `holds`, which is the definition; `draw`, with a size from 0 to 5; and, where the manual or the
/// propagator states a strength, `promises`. A description without an entry does not compile.
template <class Description>
struct Entry;

// Core constraints

template <>
struct Entry<Linear> {
  static bool holds(const Linear& c, Values at) {
    Integer sum = 0;
    for (const Term& term : c.terms) sum += term.coefficient * at(term.variable);
    const bool truth =
        c.relation == Relation::kAtMost ? sum <= c.constant : (sum == c.constant) == (c.relation == Relation::kEqual);
    return c.truth ? at(*c.truth) == static_cast<int>(truth) : truth;
  }
  static Linear draw(Draw& d, int n) {
    const int factor = d.one_in(3) ? (d.one_in(3) ? 50'000'000 : 2) : 1;
    const int widest = d.between(1, 3);
    const auto term = [&] { return Term{d.between(-widest, widest) * factor, d.variable()}; };
    Linear linear{d.list(n, term), d.any<Relation>(), d.one_in(3) ? 0 : d.value(), std::nullopt};
    if (d.one_in(2)) linear.truth = d.boolean();
    return linear;
  }
  static Promises promises(const Linear& c) {
    return c.relation == Relation::kAtMost || (c.relation == Relation::kNotEqual && !c.truth) ? Promises{complete(c)}
                                                                                              : Promises{};
  }
};

template <>
struct Entry<Arithmetic> {
  static bool holds(const Arithmetic& c, Values at) {
    // Such a power is larger than any value that is drawn, and may be too large to compute.
    if (c.function == Function::kPower && abs(at(c.left)) > 1 && at(c.right) > 100) return false;
    return evaluate(c.function, at(c.left), at(c.right)) == at(c.result);
  }
  /// Wide operands reach the propagators that do not enumerate.
  static Arithmetic draw(Draw& d, int /*n*/) {
    const auto function = d.any<Function>();
    const bool wide = d.one_in(2);
    const auto operand = [&] { return wide ? d.within(d.one_in(2) ? 0 : -16, 24) : d.variable(); };
    const Var left = operand();
    const Var right = is_unary(function) ? left : operand();
    return {function, left, right, wide ? d.within(-3, 6) : d.variable()};
  }
};

template <>
struct Entry<Member> {
  static bool holds(const Member& c, Values at) {
    return at(c.truth) == static_cast<int>(c.values.contains(at(c.variable)));
  }
  static Member draw(Draw& d, int /*n*/) { return {d.variable(), d.set(), d.boolean()}; }
  static Promises promises(const Member& c) { return {complete(c)}; }
};

template <>
struct Entry<Difference> {
  static bool holds(const Difference& c, Values at) { return c.values.contains(at(c.left) - at(c.right)); }
  static Difference draw(Draw& d, int /*n*/) { return {d.variable(), d.variable(), d.set()}; }
  static Promises promises(const Difference& c) {
    const Domain excluded = c.values.complement();
    if (excluded.size() != 2) return {complete(c)};
    const auto avoids = [&](const Integer& gap) {
      return complete(Difference{c.left, c.right, Domain(gap, gap).complement()});
    };
    return {avoids(excluded.min()), avoids(excluded.max())};
  }
};

template <>
struct Entry<Clause> {
  static bool holds(const Clause& c, Values at) { return at.count(c.positive, 1) + at.count(c.negative, 0) > 0; }
  static Clause draw(Draw& d, int n) { return {d.booleans(n), d.booleans(d.between(0, 3))}; }
  static Promises promises(const Clause& c) { return {complete(c)}; }
};

template <>
struct Entry<AllDifferent> {
  static bool holds(const AllDifferent& c, Values at) {
    Integers values = at(c.variables);
    for (std::size_t i = 0; i < c.offsets.size(); ++i) values[i] += c.offsets[i];
    return distinct_count(values) == std::ssize(values);
  }
  static AllDifferent draw(Draw& d, int n) {
    return {d.variables(n), d.values(d.one_in(3) ? n : 0), d.any<Consistency>()};
  }
  static Promises promises(const AllDifferent& c) { return promises_to_differ(c, c, {}); }
};

template <>
struct Entry<Element> {
  static bool holds(const Element& c, Values at) { return at.item(c.items, at(c.index)) == at(c.value); }
  static Element draw(Draw& d, int n) { return {d.within(0, n + 1), d.variables(n), d.variable()}; }
  static Promises promises(const Element& c) { return {complete(c)}; }
};

template <>
struct Entry<Table> {
  static bool holds(const Table& c, Values at) { return std::ranges::count(*c.rows, at(c.variables)) > 0; }
  static Table draw(Draw& d, int n) { return {d.variables(n % 4), d.rows(n % 4)}; }
  static Promises promises(const Table& c) { return {complete(c)}; }
};

// Different values and counting

template <>
struct Entry<AllDifferentExceptZero> {
  static bool holds(const AllDifferentExceptZero& c, Values at) {
    Integers values = at(c.variables);
    std::erase(values, 0);
    return distinct_count(values) == std::ssize(values);
  }
  static AllDifferentExceptZero draw(Draw& d, int n) {
    return {d.one_in(2) ? d.variables(n) : d.several_within(n, d.between(0, 1), n, d.sample.unit),
            d.any<Consistency>()};
  }
  static Promises promises(const AllDifferentExceptZero& c) {
    return promises_to_differ(c, {c.variables, {}, c.consistency}, {0, 0});
  }
};

template <>
struct Entry<DistinctCount> {
  static bool holds(const DistinctCount& c, Values at) { return distinct_count(at(c.variables)) == at(c.count); }
  static DistinctCount draw(Draw& d, int n) { return {d.variables(n), d.within(-1, 4)}; }
};

template <>
struct Entry<Count> {
  static bool holds(const Count& c, Values at) { return at.count(c.variables, at(c.value)) == at(c.count); }
  static Count draw(Draw& d, int n) { return {d.variables(n), d.variable(), d.within(-1, 3)}; }
};

template <>
struct Entry<Among> {
  static bool holds(const Among& c, Values at) { return at.count(c.variables, c.values) == at(c.count); }
  static Among draw(Draw& d, int n) { return {d.variables(n), d.set(), d.within(-1, 3)}; }
};

template <>
struct Entry<Cardinality> {
  static bool holds(const Cardinality& c, Values at) {
    for (std::size_t k = 0; k < c.values.size(); ++k) {
      if (at.count(c.variables, c.values[k]) != at(c.counts[k])) return false;
    }
    return at.count(c.variables, Domain::of_values(c.values)) == std::ssize(c.variables);
  }
  static Cardinality draw(Draw& d, int n) {
    const Integers values = d.different_values(d.between(0, 9));
    const auto count = [&] { return d.within(d.one_in(6) ? 1 : 0, d.between(1, 2)); };
    return {d.variables(n), values, d.list(values.size(), count), d.any<Consistency>()};
  }
  /// Holes in the counts would make it NP-hard, so they are filled.
  static Promises promises(const Cardinality& c) {
    if (c.consistency != Consistency::kDomain) return {};
    return {{"domain consistency", {}, c, c.variables, c.counts}};
  }
};

template <>
struct Entry<Sequence> {
  static std::vector<Vars> windows(const Sequence& c) {
    std::vector<Vars> all;
    for (auto first = c.variables.begin(); c.variables.end() - first >= c.window; ++first) {
      all.emplace_back(first, first + c.window.word());
    }
    return all;
  }
  static bool holds(const Sequence& c, Values at) {
    return std::ranges::all_of(windows(c), [&](const Vars& window) {
      return Range{c.at_least, c.at_most}.contains(at.count(window, c.values));
    });
  }
  static Sequence draw(Draw& d, int n) {
    const int window = d.between(1, n + 1);
    const int at_least = d.between(0, window);
    return {d.variables(n + 1), d.set(), window, at_least, d.between(at_least, window), d.any<Consistency>()};
  }
  static Promises promises(const Sequence& c) {
    if (c.consistency == Consistency::kDomain) return {complete(c)};
    Promises all;
    for (const Vars& window : windows(c)) {
      all.push_back(complete(Sequence{window, c.values, c.window, c.at_least, c.at_most}));
    }
    return all;
  }
};

template <>
struct Entry<AtMostSeqCard> {
  static bool holds(const AtMostSeqCard& c, Values at) {
    for (std::size_t k = 0; k < c.windows.size(); ++k) {
      if (!Entry<Sequence>::holds({c.slots, {1, 1}, c.windows[k], 0, c.capacities[k]}, at)) return false;
    }
    return at.count(c.slots, 1) == c.demand;
  }
  static AtMostSeqCard draw(Draw& d, int n) {
    const int limits = d.between(1, 2);
    return {d.booleans(2 * n), d.numbers(limits, d.one_in(8) ? 0 : 1, 3), d.numbers(limits, 1, 5), d.between(0, n + 1)};
  }
  static Promises promises(const AtMostSeqCard& c) { return {complete(c)}; }
};

// Order

template <>
struct Entry<Extremum> {
  static bool holds(const Extremum& c, Values at) {
    return at(c.variables[at.best(c.extreme, c.variables)]) == at(c.value);
  }
  static Extremum draw(Draw& d, int n) {
    return {d.any<Extreme>(), d.variables(n + 1), d.variable(), d.any<Consistency>()};
  }
  static Promises promises(const Extremum& c) { return {on_bounds(c)}; }
};

template <>
struct Entry<ExtremumPosition> {
  static bool holds(const ExtremumPosition& c, Values at) {
    return at.best(c.extreme, c.variables) + 1 == at(c.position);
  }
  static ExtremumPosition draw(Draw& d, int n) { return {d.any<Extreme>(), d.variables(n + 1), d.within(0, n + 2)}; }
};

template <>
struct Entry<Sorting> {
  static bool holds(const Sorting& c, Values at) {
    Integers values = at(c.variables);
    std::sort(values.begin(), values.end());
    return values == at(c.sorted);
  }
  static Sorting draw(Draw& d, int n) {
    return {d.several_within(n, -1, 1, d.sample.unit), d.several_within(n, -1, 1, d.sample.unit)};
  }
};

template <>
struct Entry<LexAtMost> {
  static bool holds(const LexAtMost& c, Values at) { return at(c.left) <= at(c.right); }
  static LexAtMost draw(Draw& d, int n) { return {d.variables(n % 4), d.variables(n % 4)}; }
  static Promises promises(const LexAtMost& c) { return {complete(c)}; }
};

template <>
struct Entry<ValuePrecede> {
  static bool holds(const ValuePrecede& c, Values at) {
    const Integers values = at(c.variables);
    return std::ranges::is_sorted(c.values, {}, [&](const Integer& value) { return std::ranges::find(values, value); });
  }
  static ValuePrecede draw(Draw& d, int n) { return {d.different_values(3), d.variables(n)}; }
  static Promises promises(const ValuePrecede& c) {
    Promises all;
    for (std::size_t k = 1; k < c.values.size(); ++k) {
      all.push_back(complete(ValuePrecede{{c.values[k - 1], c.values[k]}, c.variables}));
    }
    return all;
  }
};

// Tables and languages

template <>
struct Entry<NegativeTable> {
  static bool holds(const NegativeTable& c, Values at) { return std::ranges::count(*c.rows, at(c.variables)) == 0; }
  static NegativeTable draw(Draw& d, int n) { return {d.variables(n % 4), d.rows(n % 4)}; }
  static Promises promises(const NegativeTable& c) { return {complete(c)}; }
};

template <>
struct Entry<Regular> {
  static bool holds(const Regular& c, Values at) {
    Integer state = 0;
    for (const Integer& symbol : at(c.variables)) {
      const auto arc = std::ranges::find_if(*c.transitions,
                                            [&](const Integers& row) { return row[0] == state && row[1] == symbol; });
      if (arc == c.transitions->end()) return false;
      state = (*arc)[2];
    }
    return std::ranges::count(c.accepting, state) > 0;
  }
  static Regular draw(Draw& d, int n) {
    return {d.variables(n), d.transitions(d.different_values(7)), d.numbers(d.between(0, 4), 0, 3)};
  }
  static Promises promises(const Regular& c) { return {complete(c)}; }
};

template <>
struct Entry<CostRegular> {
  static bool holds(const CostRegular& c, Values at) {
    if (!Entry<Regular>::holds({c.variables, c.transitions, c.accepting}, at)) return false;
    Integer total = 0;
    Integers counts(c.counters.size());
    for (std::size_t i = 0; i < c.variables.size(); ++i) {
      const std::int64_t symbol = at(c.variables[i]).word();
      total += (*c.costs)[i][symbol];
      for (std::size_t k = 0; k < counts.size(); ++k) counts[k] += (*c.weights)[k][symbol];
    }
    return total == at(c.total) && counts == at(c.counters);
  }
  static CostRegular draw(Draw& d, int n) {
    const int counters = d.between(0, 2);
    const Var total = d.within(-1, 4, d.sample.unit);
    const Vars counts = d.several_within(counters, 0, 3);
    return {d.several_within(n, d.one_in(4) ? -1 : 0, d.between(2, 3)),
            d.transitions({0, 1, 2}),
            d.numbers(4, 0, 3),
            d.matrix(n, 3, -1, 2, d.sample.unit),
            total,
            d.matrix(counters, 3, d.one_in(4) ? -1 : 0, 1),
            counts};
  }
};

// Permutations and routes

template <>
struct Entry<Inverse> {
  static bool holds(const Inverse& c, Values at) {
    std::int64_t position = 0;
    return std::ranges::all_of(c.forward, [&](Var x) { return at.item(c.backward, at(x)) == ++position; });
  }
  static Inverse draw(Draw& d, int n) {
    const int size = n % 4 + n / 5;
    return {d.several_within(size, d.between(0, 1), std::max(size, 1)), d.several_within(size, 1, size + 1),
            d.any<Consistency>()};
  }
  static Promises promises(const Inverse& c) {
    if (c.consistency == Consistency::kDomain) return {complete(c)};
    return {by_rule("mirroring of fixed places", c, fixed_places_are_mirrored)};
  }
};

template <>
struct Entry<Circuit> {
  static bool holds(const Circuit& c, Values at) {
    std::optional<Integer> place = 1;
    for (std::size_t step = 1; step <= c.successors.size(); ++step) {
      place = at.item(c.successors, *place);
      if (!place || (place == 1) != (step == c.successors.size())) return false;
    }
    return true;
  }
  static Circuit draw(Draw& d, int n) {
    return {d.several_within(n + 1, 1, n + d.between(1, 2)), d.one_in(2) ? Consistency::kValue : Consistency::kDomain};
  }
  static Promises promises(const Circuit& c) {
    Promises all = Entry<AllDifferent>::promises({c.successors, {}, c.consistency});
    all.push_back(by_rule("subtour elimination", c, has_no_subtour));
    return all;
  }
};

template <>
struct Entry<Subcircuit> {
  static bool holds(const Subcircuit& c, Values at) {
    Integers visited;
    for (std::int64_t place = 1; place <= std::ssize(c.successors); ++place) {
      if (at(c.successors[place - 1]) != place) visited.emplace_back(place);
    }
    std::optional<Integer> place = visited.empty() ? 0 : visited[0];
    for (std::size_t step = 1; step <= visited.size(); ++step) {
      place = at.item(c.successors, *place);
      if (!place || (place == visited[0]) != (step == visited.size())) return false;
    }
    return true;
  }
  static Subcircuit draw(Draw& d, int n) {
    const Circuit circuit = Entry<Circuit>::draw(d, n);
    return {circuit.successors, circuit.consistency};
  }
  static Promises promises(const Subcircuit& c) {
    return Entry<AllDifferent>::promises({c.successors, {}, c.consistency});
  }
};

// Scheduling and packing
template <>
struct Entry<Unary> {
  static bool holds(const Unary& c, Values at) {
    return all_pairs(c.starts, [&](std::size_t i, std::size_t j) {
      return at(c.presences[i]) == 0 || at(c.presences[j]) == 0 || at.apart(c.starts, c.durations, i, j);
    });
  }
  static Unary draw(Draw& d, int n) { return {d.starts(n), d.amounts(n, 0, 3), d.presences(n)}; }
};

template <>
struct Entry<UnaryResource> {
  static bool holds(const UnaryResource& c, Values at) {
    const auto leads = [&](std::size_t i, std::size_t j) {
      const Integer& pause = (*c.transitions)[c.families[i].to_int() - 1][c.families[j].to_int() - 1];
      return at(c.starts[i]) + c.durations[i] + pause <= at(c.starts[j]);
    };
    return all_pairs(c.starts, [&](std::size_t i, std::size_t j) {
      return at(c.presences[i]) == 0 || at(c.presences[j]) == 0 || leads(i, j) || leads(j, i);
    });
  }
  static UnaryResource draw(Draw& d, int n) {
    return {d.starts(n),    d.numbers(n, 0, 2, d.sample.unit),   d.numbers(n, 1, 3),
            d.presences(n), d.matrix(3, 3, 0, 2, d.sample.unit), d.any<TransitionFiltering>()};
  }
};

template <>
struct Entry<Cumulative> {
  static bool holds(const Cumulative& c, Values at) {
    return std::ranges::all_of(at(c.starts), [&](const Integer& time) {
      Integer load = 0;
      for (std::size_t i = 0; i < c.starts.size(); ++i) {
        const bool runs = at(c.starts[i]) <= time && time < at(c.starts[i]) + at(c.durations[i]);
        if (runs) load += at(c.usages[i]) * at(c.presences[i]);
      }
      return load <= at(c.capacity);
    });
  }
  static Cumulative draw(Draw& d, int n) {
    const Var capacity = d.amount(0, d.between(0, 2), 3);
    return {d.starts(n), d.amounts(n, 0, 3), d.amounts(n, 0, 3), d.presences(n), capacity, d.any<Consistency>()};
  }
  static Promises promises(const Cumulative& c) {
    Promises all{by_rule("time-tabling", c, is_time_tabled)};
    if (c.consistency >= Consistency::kBounds) {
      Vars& constants = all.emplace_back(by_rule("edge finding", c, has_no_edge_to_find)).constants;
      constants = c.usages;
      constants.insert(constants.end(), c.durations.begin(), c.durations.end());
    }
    if (c.consistency == Consistency::kDomain) all.push_back(by_rule("energetic reasoning", c, has_no_energy_to_shift));
    return all;
  }
};

template <>
struct Entry<ResourceCostAllDifferent> {
  static bool holds(const ResourceCostAllDifferent& c, Values at) {
    Integer total = 0;
    for (std::size_t i = 0; i < c.slots.size(); ++i) {
      if (at(c.slots[i]) < 0 || at(c.slots[i]) >= std::ssize(c.prices)) return false;
      total += c.consumptions[i] * c.prices[at(c.slots[i]).word()];
    }
    return distinct_count(at(c.slots)) == std::ssize(c.slots) && total == at(c.total);
  }
  static ResourceCostAllDifferent draw(Draw& d, int n) {
    const int items = n % 5;
    const int slots = std::max(0, items + d.between(-1, 2));
    const Var total = d.within(-2, 6, d.sample.unit);
    return {d.several_within(items, d.one_in(4) ? -1 : 0, slots), d.numbers(items, -1, 2),
            d.numbers(slots, -1, 2, d.sample.unit), total};
  }
  static Promises promises(const ResourceCostAllDifferent& c) { return Entry<AllDifferent>::promises({c.slots}); }
};

template <>
struct Entry<BinPacking> {
  static bool holds(const BinPacking& c, Values at) {
    Integers loads(c.loads.size());
    for (std::size_t i = 0; i < c.bins.size(); ++i) {
      if (!at.item(c.loads, at(c.bins[i]))) return false;
      loads[at(c.bins[i]).word() - 1] += c.sizes[i];
    }
    return loads == at(c.loads);
  }
  static BinPacking draw(Draw& d, int n) {
    const int bins = d.one_in(8) ? d.between(0, 1) : d.between(2, 3);
    const Vars loads = d.several_within(bins, d.between(-1, 0), n + 1, d.sample.unit);
    return {d.several_within(n, 1, std::max(1, bins + d.between(0, 1))), d.numbers(n, 0, 3, d.sample.unit), loads};
  }
  static Promises promises(const BinPacking& c) { return {by_rule("load bounds", c, loads_bound_items)}; }
};

template <>
struct Entry<DisjointRectangles> {
  static bool holds(const DisjointRectangles& c, Values at) {
    return all_pairs(c.lefts, [&](std::size_t i, std::size_t j) {
      return at.apart(c.lefts, c.widths, i, j) || at.apart(c.bottoms, c.heights, i, j);
    });
  }
  static DisjointRectangles draw(Draw& d, int n) {
    return {d.starts(n), d.amounts(n, 1, 3), d.several_within(n, 0, 2, d.sample.unit), d.amounts(n, 1, 3)};
  }
  static Promises promises(const DisjointRectangles& c) { return {by_rule("pairwise bounds", c, pairs_can_lie_apart)}; }
};

struct Generator {
  std::string_view name;
  Constraint (*draw)(Draw&, int);
};

template <class... Descriptions>
constexpr auto generators_of(std::type_identity<std::variant<Descriptions...>> /*tag*/) {
  return std::array{
      Generator{Descriptions::kName, [](Draw& d, int n) { return Constraint(Entry<Descriptions>::draw(d, n)); }}...};
}
constexpr auto kGenerators = generators_of(std::type_identity<AnyConstraint>());

}  // namespace

bool holds(const Constraint& constraint, const Assignment& assignment) {
  return std::visit([&]<class D>(const D& description) { return Entry<D>::holds(description, Values(assignment)); },
                    constraint);
}

std::vector<Promise> promises_of(const Constraint& constraint) {
  return std::visit(
      []<class D>(const D& description) {
        if constexpr (requires { Entry<D>::promises(description); }) {
          return Entry<D>::promises(description);
        } else {
          return Promises();
        }
      },
      constraint);
}

std::vector<std::string_view> description_names() {
  std::vector<std::string_view> names;
  names.reserve(kGenerators.size());
  for (const Generator& generator : kGenerators) names.push_back(generator.name);
  return names;
}

Sample draw_sample(std::size_t description_index, unsigned seed, bool repeats) {
  Draw draw(seed, repeats);
  const int size = draw.between(0, 5);
  draw.sample.model.add(kGenerators.at(description_index).draw(draw, size));
  return draw.sample;
}

}  // namespace trompo::testing
