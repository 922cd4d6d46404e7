#include "tests/native/engines/clausal/random_model.hpp"

#include <algorithm>
#include <random>

namespace trompo::testing {
namespace {

class Maker {
 public:
  explicit Maker(unsigned seed) : random_(seed) {}

  Model make(Family family) {
    constexpr std::array kRecipes{&Maker::mixed,     &Maker::wide_arithmetic, &Maker::machines,
                                  &Maker::resources, &Maker::sequences,       &Maker::permutations,
                                  &Maker::tours,     &Maker::aliases,         &Maker::elements};
    (this->*kRecipes[static_cast<std::size_t>(family)])();
    return std::move(model_);
  }

 private:
  int between(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }
  bool one_in(int times) { return between(1, times) == 1; }
  Var variable(int least, int most) { return model_.new_variable({least, most}); }
  Var constant(int value) { return variable(value, value); }
  Var with_holes(int least, int most) {
    const int hole = between(least, 2 * most - least);
    return model_.new_variable(Domain(least, most).without({hole, hole}));
  }
  Var pick(const Vars& pool) { return pool[random_() % pool.size()]; }
  Vars sample(Vars pool, int size) {
    std::shuffle(pool.begin(), pool.end(), random_);
    pool.resize(std::min<std::size_t>(size, pool.size()));
    return pool;
  }
  template <class Make>
  auto several(int count, Make make) -> std::vector<decltype(make())> {
    std::vector<decltype(make())> items(count);
    std::ranges::generate(items, make);
    return items;
  }
  Integers numbers(int count, int least, int most) {
    return several(count, [&] { return Integer(between(least, most)); });
  }
  Linear linear(const Vars& pool, int size, int widest) {
    Linear sum{{}, static_cast<Relation>(between(0, 2)), between(-3, 5), std::nullopt};
    for (const Var x : sample(pool, size)) sum.terms.push_back({between(1, widest) * (one_in(2) ? 1 : -1), x});
    return sum;
  }
  Linear lead(Var before, int gap, Var after, std::optional<Var> truth = std::nullopt) {
    return {{{1, before}, {-1, after}}, Relation::kAtMost, -gap, truth};
  }
  Var presence() { return one_in(4) ? variable(0, 1) : constant(1); }
  Var amount(int least, int most) {
    const int value = between(least, most);
    return variable(value, value + (one_in(6) ? 1 : 0));
  }

  Constraint any_constraint(const Vars& pool, const Vars& booleans) {
    switch (between(0, 10)) {
      case 0:
        return linear(pool, between(2, 5), 3);
      case 1:
      case 2: {
        Linear reified = linear(pool, between(1, 3), between(1, 2));
        reified.truth = pick(booleans);
        return reified;
      }
      case 3:
        return Clause{sample(booleans, between(0, 2)), sample(booleans, between(1, 2))};
      case 4:
        return AllDifferent{sample(pool, between(2, 4)), {}};
      case 5:
        return Element{pick(pool), sample(pool, 3), pick(pool)};
      case 6:
        return Extremum{static_cast<Extreme>(between(0, 1)), sample(pool, 3), pick(pool)};
      case 7:
        return Member{pick(pool), Domain::of_values(numbers(3, -1, 4)), pick(booleans)};
      case 8:
        return Difference{pick(pool), pick(pool), Domain(between(-2, 0), between(0, 1)).complement()};
      case 9:
        return Table{sample(pool, 3), std::make_shared<const Matrix>(several(60, [&] { return numbers(3, -1, 3); }))};
      default:
        return Arithmetic{static_cast<Function>(between(0, 10)), pick(pool), pick(pool), pick(pool)};
    }
  }

  void mixed() {
    const Vars booleans = several(3, [&] { return variable(0, 1); });
    const Vars pool = several(5, [&] { return with_holes(between(-1, 0), between(2, 4)); });
    for (int count = between(4, 8); count > 0; --count) model_.add(any_constraint(pool, booleans));
  }

  /// Too wide for tables and value literals.
  void wide_arithmetic() {
    const auto function = static_cast<Function>(one_in(3) ? 0 : between(0, 14));
    const bool has_one_argument = is_unary(function) || one_in(3);
    const int low = one_in(3) ? 0 : between(-40, 3);
    const Var left = has_one_argument ? variable(low * 20, low * 20 + 1100) : with_holes(low, low + 50);
    const int right_low = between(-20, 2);
    const Var right = !has_one_argument                 ? variable(right_low, right_low + 24)
                      : is_unary(function) || one_in(2) ? left
                                                        : constant(between(-4, 5));
    const int result_low = one_in(2) ? between(-20, 5) : between(-150, 150);
    const Var result = variable(result_low, result_low + 24);
    model_.add(Arithmetic{function, left, right, result});
    if (one_in(2)) model_.add(linear({left, right, result}, between(2, 3), 2));
  }

  Vars windows(int count, int horizon) {
    return several(count, [&] {
      const int release = between(0, horizon - 3);
      return variable(release, std::min(horizon, release + between(2, 5)));
    });
  }

  Vars stretched(Vars times, int unit) {
    for (const Var x : times) {
      Domain& domain = model_.domains[index_of(x)];
      Integers values;
      for (Integer value = domain.min(); value <= domain.max(); value += 1) values.push_back(value * unit);
      domain = Domain::of_values(values);
    }
    return times;
  }

  void machines() {
    const int count = 6;
    const Vars presences = several(count, [&] { return presence(); });
    const Vars durations = several(count, [&] { return amount(one_in(5) ? 0 : 1, 3); });
    const Vars starts = windows(count, 10);
    const auto transitions = std::make_shared<const Matrix>(several(2, [&] { return numbers(2, 0, 2); }));
    const Integers lengths = numbers(count, 0, 2);
    const Integers families = numbers(count, 1, 2);
    const bool has_transitions = one_in(3);
    // Every prefix is posted too, so that brute force can prune.
    for (int size = 3; size <= count; ++size) {
      const auto prefix = [&](auto items) { return items.resize(size), items; };
      if (has_transitions) {
        model_.add(UnaryResource{prefix(starts), prefix(lengths), prefix(families), prefix(presences), transitions});
      } else {
        model_.add(Unary{prefix(starts), prefix(durations), prefix(presences)});
      }
    }
    model_.add(lead(pick(starts), between(-2, 2), pick(starts)));
    const Vars pair = sample(starts, 2);
    const Var first = variable(0, 1);
    model_.add(lead(pair[0], between(0, 3), pair[1], first));
    if (one_in(2)) return model_.add(lead(pair[0], between(-3, 1), pair[1], first));
    const Var second = variable(0, 1);
    model_.add(lead(pair[1], between(0, 3), pair[0], second));
    model_.add(Clause{{first, second}, {}});
  }

  void resources() {
    const int count = 5;
    const Vars presences = several(count, [&] { return presence(); });
    // Long tasks are encoded in another way.
    const int unit = one_in(3) ? 100 : 1;
    const Vars durations = stretched(several(count, [&] { return amount(one_in(6) ? 0 : 2, 5); }), unit);
    const Vars usages = several(count, [&] { return amount(one_in(6) ? 0 : 1, 3); });
    const Var capacity = amount(3, 4);
    const Vars starts = stretched(windows(count, 5), unit);
    for (int size = 3; size <= count; ++size) {
      const auto prefix = [&](auto items) { return items.resize(size), items; };
      model_.add(Cumulative{prefix(starts), prefix(durations), prefix(usages), prefix(presences), capacity});
    }
    model_.add(linear(starts, 2, 1));
  }

  void sequences() {
    const int length = between(8, 12);
    Vars slots = several(length, [&] { return one_in(12) ? constant(between(0, 1)) : variable(0, 1); });
    const int window = between(2, 5);
    const int capacity = between(1, window - 1);
    const int most = length / window * capacity + std::min(capacity, length % window);
    for (int count = between(1, 4); count > 0; --count) model_.add(Clause{sample(slots, 1), sample(slots, 2)});
    if (one_in(4)) slots[between(0, length - 1)] = pick(slots);
    AtMostSeqCard sequence{slots, {capacity}, {window}, most - between(0, 2)};
    if (one_in(3)) {
      sequence.capacities.emplace_back(between(capacity, capacity + 3));
      sequence.windows.emplace_back(between(window + 1, length + 1));
    }
    model_.add(std::move(sequence));
  }

  void permutations() {
    const int count = 6;
    const Vars pool = several(count, [&] { return with_holes(between(1, 2), between(count - 2, count)); });
    for (int size = 2; size <= count; ++size) model_.add(AllDifferent{Vars(pool.begin(), pool.begin() + size), {}});
    model_.add(AllDifferent{pool, numbers(count, -2, 2)});
    model_.add(linear(pool, 4, 2));
  }

  void tours() {
    const int count = 6;
    const Vars next = several(count, [&] { return with_holes(1, count); });
    for (int size = 2; size < count; ++size) model_.add(AllDifferent{Vars(next.begin(), next.begin() + size), {}});
    model_.add(one_in(2) ? Constraint(Circuit{next}) : Subcircuit{next});
    for (int sums = between(1, 3); sums > 0; --sums) model_.add(linear(next, 3, 2));
  }

  /// Variables and Booleans that restate others, with any constraints on all of them.
  void aliases() {
    Vars pool = several(3, [&] { return with_holes(between(-1, 0), between(2, 4)); });
    Vars booleans = several(2, [&] { return variable(0, 1); });
    for (int count = 0; count < 4; ++count) {
      const Var copy = with_holes(between(-6, -2), between(4, 8));
      const int scale = between(1, 2) * (one_in(2) ? 1 : -1);
      model_.add(Linear{{{1, copy}, {scale, pick(one_in(4) ? booleans : pool)}}, Relation::kEqual, between(-1, 1)});
      pool.push_back(copy);
      Linear meaning{{{1, pick(one_in(3) ? booleans : pool)}}, static_cast<Relation>(between(0, 2)), between(0, 1)};
      meaning.truth = booleans.emplace_back(variable(0, 1));
      model_.add(std::move(meaning));
    }
    Linear few{{}, one_in(2) ? Relation::kEqual : Relation::kAtMost, between(1, 3)};
    for (const Var x : sample(booleans, 4)) few.terms.push_back({between(1, few.constant.to_int()), x});
    if (one_in(2)) model_.add(std::move(few));
    for (int count = between(1, 3); count > 0; --count) model_.add(any_constraint(pool, booleans));
  }

  /// Variable items, and an index made of two digits.
  void elements() {
    const Vars pool = several(5, [&] { return with_holes(1, between(3, 4)); });
    const Var index = variable(1, 12);
    model_.add(Linear{{{between(2, 4), pool[0]}, {1, pool[1]}, {-1, index}}, Relation::kEqual, between(2, 4)});
    const auto item = [&] { return one_in(3) ? constant(between(1, 4)) : pick(pool); };
    model_.add(Element{index, several(12, item), item()});
    for (int count = between(1, 3); count > 0; --count) model_.add(Element{pick(pool), several(4, item), item()});
  }

  std::mt19937 random_;
  Model model_;
};

}  // namespace

Model random_model(Family family, unsigned seed) { return Maker(seed).make(family); }

}  // namespace trompo::testing
