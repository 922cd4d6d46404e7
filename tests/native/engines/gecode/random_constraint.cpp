#include "tests/native/engines/gecode/random_constraint.hpp"

#include <algorithm>
#include <map>
#include <random>

namespace trompo::testing {
namespace {

class Draw {
 public:
  Draw(unsigned seed, bool repeats) : random_(seed), repeats_(repeats), scale_(one_in(6) ? 99'999'989 : 1) {}

  Model model;

  int between(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }
  bool one_in(int times) { return between(1, times) == 1; }
  template <class Enumeration>
  Enumeration any() {
    return static_cast<Enumeration>(between(0, names_of(Enumeration{}).size() - 1));
  }

  /// A number that is sometimes scaled to be large.
  int value() { return between(-2, 4) * scale_; }
  Integers values(int length) {
    return list(length, [&] { return Integer(value()); });
  }
  Integers different_values(int most) {
    Integers found;
    for (const Integer& next : values(most)) {
      if (std::ranges::count(found, next) == 0) found.push_back(next);
    }
    return found;
  }
  Domain set() {
    const Domain some = one_in(3) ? Domain(value(), value()) : Domain::of_values(values(between(0, 3)));
    return one_in(4) ? some.complement() : some;
  }
  SharedMatrix rows(int width) {
    return std::make_shared<const Matrix>(list(between(0, 30), [&] { return values(width); }));
  }

  /// A variable with some of the values from `least` to `most`, each times `scale`.
  Var within(int least, int most, int scale = 1) {
    if (repeats_ && !model.domains.empty() && one_in(3)) {
      const Var earlier = var_at(between(0, model.domains.size() - 1));
      if (model.domain(earlier).without({Integer(least) * scale, Integer(most) * scale}).empty()) return earlier;
    }
    Integers kept{between(least, most) * scale};
    const bool is_fixed = one_in(8) || assignments_ > kMostAssignments;
    for (int next = least; next <= most && !is_fixed; ++next) {
      if (!one_in(4)) kept.emplace_back(next * scale);
    }
    const Domain domain = Domain::of_values(kept);
    assignments_ *= domain.size().word();
    return model.new_variable(domain);
  }
  Vars within(int length, Range range) {
    return list(length, [&] { return within(range.min.to_int(), range.max.to_int()); });
  }
  Var variable() { return all_boolean_ || one_in(8) ? boolean() : within(-2, between(0, 4), scale_); }
  Vars variables(int length) {
    return list(length, [&] { return variable(); });
  }
  Var boolean() { return within(0, 1); }
  /// Sizes of tasks, which in half of the cases are all fixed.
  Vars amounts(int length, int least, int most) {
    const bool fixed = one_in(2);
    return list(length, [&] {
      const int amount = between(least, most);
      return fixed ? within(amount, amount) : within(std::max(least, amount - 1), amount);
    });
  }

  template <class Make>
  auto list(int length, Make make) -> std::vector<decltype(make())> {
    std::vector<decltype(make())> items;
    items.reserve(length);
    while (std::ssize(items) < length) items.push_back(make());
    return items;
  }

 private:
  static constexpr std::int64_t kMostAssignments = 1500;
  std::mt19937 random_;
  bool repeats_;
  int scale_;
  bool all_boolean_ = one_in(6);
  std::int64_t assignments_ = 1;
};

Constraint random_linear(Draw& d, int n) {
  const int factor = d.one_in(3) ? (d.one_in(3) ? 50'000'000 : 2) : 1;
  const int widest = d.between(1, 3);
  const auto term = [&] { return Term{d.between(-widest, widest) * factor, d.variable()}; };
  Linear linear{d.list(n, term), d.any<Relation>(), d.one_in(3) ? 0 : d.value(), std::nullopt};
  if (d.one_in(2)) linear.truth = d.boolean();
  return linear;
}

/// Wide operands reach the propagators that do not enumerate.
Constraint random_arithmetic(Draw& d, int /*n*/) {
  const Function function = d.any<Function>();
  const bool wide = d.one_in(2);
  const auto operand = [&] { return wide ? d.within(d.one_in(2) ? 0 : -16, 24) : d.variable(); };
  const Var left = operand();
  const Var right = is_unary(function) ? left : operand();
  return Arithmetic{function, left, right, wide ? d.within(-3, 6) : d.variable()};
}

Constraint random_regular(Draw& d, int n) {
  Matrix transitions;
  const Integers symbols = d.different_values(5);
  for (int state = 0; state < 3; ++state) {
    for (const Integer& symbol : symbols) {
      if (!d.one_in(4)) transitions.push_back({state, symbol, d.between(0, 3)});
    }
  }
  return Regular{d.variables(n), std::make_shared<const Matrix>(transitions),
                 d.list(d.between(0, 3), [&] { return Integer(d.between(0, 3)); })};
}

Constraint random_cardinality(Draw& d, int n) {
  const Integers values = d.different_values(d.between(0, 7));
  Vars variables = d.variables(n);
  for (const Var x : variables) {
    Domain& domain = d.model.domains[index_of(x)];
    if (!values.empty() && d.one_in(2)) domain = domain.united({values[0], values[0]});
  }
  const auto count = [&] { return d.within(d.one_in(4) ? 1 : 0, d.between(1, 2)); };
  return Cardinality{variables, values, d.list(values.size(), count), d.any<Consistency>()};
}

Constraint random_sequence(Draw& d, int n) {
  const int window = d.between(1, n + 1);
  const int at_least = d.between(0, window);
  return Sequence{d.variables(n + 1), d.set(), window, at_least, d.between(at_least, window), d.any<Consistency>()};
}

using Generator = Constraint (*)(Draw&, int);

const std::map<std::string_view, Generator>& generators() {
  using C = Constraint;
  static const std::map<std::string_view, Generator> all{
      {Linear::kName, random_linear},
      {Arithmetic::kName, random_arithmetic},
      {Regular::kName, random_regular},
      {Cardinality::kName, random_cardinality},
      {Sequence::kName, random_sequence},
      {Member::kName,
       [](Draw& d, int) -> C {
         return Member{d.variable(), d.set(), d.boolean()};
       }},
      {Difference::kName,
       [](Draw& d, int) -> C {
         return Difference{d.variable(), d.variable(), d.set()};
       }},
      {Clause::kName,
       [](Draw& d, int n) -> C {
         return Clause{d.within(n, {0, 1}), d.within(d.between(0, 3), {0, 1})};
       }},
      {AllDifferent::kName,
       [](Draw& d, int n) -> C {
         return AllDifferent{d.variables(n), d.values(d.one_in(2) ? n : 0), d.any<Consistency>()};
       }},
      {Element::kName,
       [](Draw& d, int n) -> C {
         return Element{d.within(0, n + 1), d.variables(n), d.variable()};
       }},
      {Table::kName,
       [](Draw& d, int n) -> C {
         return Table{d.variables(n % 4), d.rows(n % 4)};
       }},
      {NegativeTable::kName,
       [](Draw& d, int n) -> C {
         return NegativeTable{d.variables(n % 4), d.rows(n % 4)};
       }},
      {Circuit::kName,
       [](Draw& d, int n) -> C {
         return Circuit{d.within(n + 1, {1, n + 2}), d.any<Consistency>()};
       }},
      {LexAtMost::kName,
       [](Draw& d, int n) -> C {
         return LexAtMost{d.variables(n), d.variables(n)};
       }},
      {Unary::kName,
       [](Draw& d, int n) -> C {
         return Unary{d.variables(n), d.amounts(n, 0, 3), d.amounts(n, 0, 1)};
       }},
      {Cumulative::kName,
       [](Draw& d, int n) -> C {
         const Var capacity = d.within(0, 3);
         const Vars usages = d.amounts(n, 0, 3);
         const Vars presences = d.amounts(n, d.between(0, 1), 1);
         const Vars durations = d.amounts(n, 0, 3);
         return Cumulative{d.variables(n), durations, usages, presences, capacity, d.any<Consistency>()};
       }},
      {DisjointRectangles::kName,
       [](Draw& d, int n) -> C {
         return DisjointRectangles{d.variables(n), d.amounts(n, 1, 3), d.within(n, {0, 2}), d.amounts(n, 1, 3)};
       }},
      {BinPacking::kName,
       [](Draw& d, int n) -> C {
         const Vars loads = d.within(d.between(0, 3), {-1, 4});
         return BinPacking{d.within(n, {1, 3}), d.list(n, [&] { return Integer(d.between(0, 3)); }), loads};
       }},
      {Count::kName,
       [](Draw& d, int n) -> C {
         return Count{d.variables(n), d.variable(), d.within(-1, 3)};
       }},
      {Among::kName,
       [](Draw& d, int n) -> C {
         return Among{d.variables(n), d.set(), d.within(-1, 3)};
       }},
      {DistinctCount::kName,
       [](Draw& d, int n) -> C {
         return DistinctCount{d.variables(n), d.within(-1, 4)};
       }},
      {AllDifferentExceptZero::kName,
       [](Draw& d, int n) -> C {
         return AllDifferentExceptZero{d.variables(n), d.any<Consistency>()};
       }},
      {Inverse::kName,
       [](Draw& d, int n) -> C {
         return Inverse{d.within(n % 4, {0, n % 4}), d.within(n % 4, {1, n % 4 + 1}), d.any<Consistency>()};
       }},
      {Sorting::kName,
       [](Draw& d, int n) -> C {
         return Sorting{d.within(n, {-1, 1}), d.within(n, {-1, 1})};
       }},
      {Extremum::kName,
       [](Draw& d, int n) -> C {
         return Extremum{d.any<Extreme>(), d.variables(n + 1), d.variable(), d.any<Consistency>()};
       }},
      {ExtremumPosition::kName,
       [](Draw& d, int n) -> C {
         return ExtremumPosition{d.any<Extreme>(), d.variables(n + 1), d.within(0, n + 2)};
       }},
      {ValuePrecede::kName,
       [](Draw& d, int n) -> C {
         return ValuePrecede{d.different_values(3), d.variables(n)};
       }},
  };
  return all;
}

}  // namespace

std::vector<std::string_view> random_kinds() {
  std::vector<std::string_view> kinds;
  for (const auto& entry : generators()) kinds.push_back(entry.first);
  return kinds;
}

Model random_constraint(std::string_view kind, unsigned seed, bool repeats) {
  Draw draw(seed, repeats);
  const int size = draw.between(0, 5);
  draw.model.add(generators().at(kind)(draw, size));
  return draw.model;
}

}  // namespace trompo::testing
