#pragma once
#include <algorithm>
#include <array>
#include <random>

#include "tests/native/oracle/catalogue.hpp"

namespace trompo::testing {

/// The random parts from which a `Sample` is made.
class Draw {
 public:
  Draw(unsigned seed, bool repeats) : random_(seed), repeats_(repeats) {
    // Several words of bits, scattered values, the edge of Gecode's range, past it, the edge of a word, and past it.
    const std::array<Integer, 6> large_units{
        23, 1000, 99'999'989, 10'000'000'000, (std::int64_t{1} << 59) + 1, Integer(10'000'000'000) * 10'000'000'000};
    sample.unit = one_in(3) ? large_units[between(0, large_units.size() - 1)] : 1;
  }

  Sample sample;

  int between(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }
  bool one_in(int times) { return between(1, times) == 1; }
  template <class Enumeration>
  Enumeration any() {
    return static_cast<Enumeration>(between(0, names_of(Enumeration{}).size() - 1));
  }
  template <class Make>
  auto list(int length, Make make) -> std::vector<decltype(make())> {
    std::vector<decltype(make())> items;
    while (std::ssize(items) < length) items.push_back(make());
    return items;
  }

  Integers numbers(int length, int least, int most, const Integer& unit = 1) {
    return list(length, [&] { return between(least, most) * unit; });
  }
  SharedMatrix matrix(int height, int width, int least, int most, const Integer& unit = 1) {
    return std::make_shared<const Matrix>(list(height, [&] { return numbers(width, least, most, unit); }));
  }
  Integer value() { return between(kLeastValue, kGreatestValue) * sample.unit; }
  Integers values(int length) { return numbers(length, kLeastValue, kGreatestValue, sample.unit); }
  /// Up to two words of them.
  SharedMatrix rows(int width) {
    return matrix(between(0, one_in(4) ? 100 : 30), width, kLeastValue, kGreatestValue, sample.unit);
  }
  Integers different_values(int most) {
    Integers found;
    for (const Integer& next : values(most)) {
      if (std::ranges::count(found, next) == 0) found.push_back(next);
    }
    return found;
  }
  Domain set() {
    const Domain some = one_in(3) ? Domain{value(), value()} : Domain::of_values(values(between(0, 3)));
    return one_in(4) ? some.complement() : some;
  }
  /// Of a deterministic automaton with four states.
  SharedMatrix transitions(const Integers& symbols) {
    Matrix arcs;
    for (int state = 0; state < 4; ++state) {
      for (const Integer& symbol : symbols) {
        if (!one_in(5)) arcs.push_back({state, symbol, between(0, 3)});
      }
    }
    return std::make_shared<const Matrix>(arcs);
  }

  /// A variable with some of the values from `least` to `most`, each times `unit`. Any integer would do for it.
  Var within(int least, int most, const Integer& unit = 1) { return confined(Domain::all(), least, most, unit); }
  Vars several_within(int length, int least, int most, const Integer& unit = 1) {
    return list(length, [&] { return within(least, most, unit); });
  }
  Var variable() { return all_boolean_ || one_in(8) ? boolean() : within(kLeastValue, between(0, 4), sample.unit); }
  Vars variables(int length) {
    return list(length, [&] { return variable(); });
  }
  Var boolean() { return confined({0, 1}, 0, 1, 1); }
  Vars booleans(int length) {
    return list(length, [&] { return boolean(); });
  }
  Vars presences(int length) {
    const bool all_present = one_in(2);
    return list(length, [&] { return confined({0, 1}, all_present || one_in(2) ? 1 : 0, 1, 1); });
  }
  /// A size that the description does not allow to be under `least`.
  Var amount(int least, int from, int to) { return confined({least, Integer::sup()}, from, to, sample.unit); }
  /// In half of the cases they are all fixed.
  Vars amounts(int length, int least, int most) {
    const int spread = between(0, 1);
    return list(length, [&] {
      const int top = between(least, most);
      return amount(least, std::max(least, top - spread), top);
    });
  }
  /// Windows that are narrow enough to have compulsory parts, beside some that span the horizon.
  Vars starts(int length) {
    return list(length, [&] {
      const int earliest = between(-1, 3);
      return one_in(3) ? within(-1, 6, sample.unit) : within(earliest, earliest + between(0, 2), sample.unit);
    });
  }

 private:
  static constexpr int kLeastValue = -2;
  static constexpr int kGreatestValue = 4;
  /// Once there are more assignments than this, new variables are fixed.
  static constexpr std::int64_t kMostAssignments = 1000;
  /// A wide domain passes the drawn one by this much, which is more than a word of bits.
  static constexpr int kMargin = 70;

  Var confined(const Domain& allowed, int least, int most, const Integer& unit) {
    Model& model = sample.model;
    if (repeats_ && !model.domains.empty() && one_in(3)) {
      const std::size_t earlier = between(0, model.domains.size() - 1);
      if (model.domains[earlier].without({least * unit, most * unit}).empty()) {
        sample.wide_domains[earlier] = sample.wide_domains[earlier].intersection(allowed);
        return var_at(earlier);
      }
    }
    Integers kept{between(least, most) * unit};
    const bool is_fixed = one_in(8) || assignments_ > kMostAssignments;
    for (int next = least; next <= most && !is_fixed; ++next) {
      if (!one_in(4)) kept.push_back(next * unit);
    }
    const Domain domain = Domain::of_values(kept);
    assignments_ *= domain.size().word();
    sample.wide_domains.push_back(widened(domain).intersection(allowed));
    return model.new_variable(domain);
  }

  /// A huge finite interval is left out: bounds that chase each other through one would never finish.
  Domain widened(const Domain& domain) {
    if (one_in(3) || (domain.is_fixed() && !one_in(4))) return domain;
    if (has_infinite_domains_ && one_in(2)) return {one_in(2) ? Integer::inf() : domain.min(), Integer::sup()};
    return domain.united({domain.min() - kMargin, domain.min()}).united({domain.max(), domain.max() + kMargin});
  }

  std::mt19937 random_;
  bool repeats_;
  bool all_boolean_ = one_in(8);
  bool has_infinite_domains_ = one_in(2);
  std::int64_t assignments_ = 1;
};

}  // namespace trompo::testing
