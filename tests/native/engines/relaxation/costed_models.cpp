#include "tests/native/engines/relaxation/costed_models.hpp"

#include "native/search/control/random.hpp"
#include "tests/native/oracle/oracle.hpp"

namespace trompo::testing {
namespace {

constexpr int kSharedFamilies = names_of(Family{}).size();
constexpr std::array<std::string_view, 4> kOwnFamilies{"knapsacks", "packings", "products", "thresholds"};

class CostedMaker {
 public:
  explicit CostedMaker(unsigned seed) : random_(seed) {
    constexpr std::array<std::int64_t, 4> kLargest{5, 30, 100'000, std::int64_t{1} << 40};
    largest_ = kLargest[seed % kLargest.size()];
  }

  CostedModel make(int family, unsigned seed) {
    constexpr std::array kRecipes{&CostedMaker::knapsacks, &CostedMaker::packings, &CostedMaker::products,
                                  &CostedMaker::thresholds};
    if (family < kSharedFamilies) {
      model_ = random_model(static_cast<Family>(family), seed);
    } else {
      (this->*kRecipes[family - kSharedFamilies])();
    }
    return with_cost();
  }

 private:
  std::int64_t between(std::int64_t least, std::int64_t most) {
    return least + static_cast<std::int64_t>(random_.below(most - least + 1));
  }
  Var variable(std::int64_t least, std::int64_t most) { return model_.new_variable({least, most}); }
  Var pick(const Vars& pool) { return pool[random_.below(pool.size())]; }
  Vars variables(int count, int least, int most) {
    Vars made;
    for (int i = 0; i < count; ++i) made.push_back(variable(least, most));
    return made;
  }

  /// A point within the domains meets it exactly, so it is neither idle nor hopeless.
  Linear inequality(const Vars& pool, std::int64_t largest) {
    Linear sum{{}, Relation::kAtMost, 0, std::nullopt};
    for (const Var x : pool) {
      if (random_.one_in(4)) continue;
      sum.terms.push_back({between(1, largest) * (random_.one_in(4) ? -1 : 1), x});
      sum.constant +=
          sum.terms.back().coefficient * between(model_.domain(x).min().word(), model_.domain(x).max().word());
    }
    return sum;
  }

  void knapsacks() {
    Vars pool = variables(6, 0, 1);
    for (int i = 0; i < 2; ++i) pool.push_back(variable(between(-2, 0), between(1, 3)));
    for (int i = 0; i < 3; ++i) {
      Linear sum = inequality(pool, largest_);
      if (i == 0 && random_.one_in(3)) sum.relation = Relation::kEqual;
      if (i == 1 && random_.one_in(2)) sum.truth = pool[0];
      model_.add(sum);
    }
  }

  void packings() {
    const Vars pool = variables(11, 0, 1);
    for (int i = 0; i < 16; ++i) {
      const Vars members{pick(pool), pick(pool)};
      model_.add(i % 5 == 0 ? Clause{{members[0], members[1], pick(pool)}, {}} : Clause{{}, members});
    }
  }

  void products() {
    const Vars factors{variable(between(-70, 0), between(1, 90)), variable(between(-4, 0), between(1, 4))};
    Vars pool = factors;
    for (const Function function : {Function::kTimes, Function::kAbsolute, Function::kMaximum}) {
      const Var left = pick(factors);
      const Var right = function == Function::kAbsolute ? left : pick(factors);
      const std::int64_t size = function == Function::kTimes ? 400 : 30;
      pool.push_back(variable(-size, size));
      model_.add(Arithmetic{function, left, right, pool.back()});
    }
    model_.add(inequality(pool, 5));
  }

  void thresholds() {
    Vars pool{model_.new_variable(Domain(-3, 7).without({between(-2, 2), between(2, 4)})), variable(0, 5)};
    pool.push_back(variable(-25, 25));
    model_.add(Linear{{{between(-3, 3), pool[0]}, {between(1, 2), pool[2]}}, Relation::kEqual, between(-2, 2), {}});
    const Vars tested = pool;
    for (int i = 0; i < 8; ++i) {
      pool.push_back(variable(0, 1));
      const std::int64_t least = between(-4, 6);
      model_.add(Member{pick(tested), Domain(least, least + (i % 2 == 0 ? 0 : between(1, 30))), pool.back()});
    }
    model_.add(inequality(pool, 4));
  }

  /// The cost is worked out for each solution, since its domain is far too wide to enumerate.
  CostedModel with_cost() {
    std::vector<Assignment> solutions = all_solutions(model_);
    Linear total{{}, Relation::kEqual, 0, std::nullopt};
    Integer reach = 0;
    for (const Var x : all_variables(model_)) {
      const std::int64_t size = std::max({Integer(1), -model_.domain(x).min(), model_.domain(x).max()}).word();
      const std::int64_t largest = std::clamp<std::int64_t>((std::int64_t{1} << 46) / size, 1, largest_);
      total.terms.push_back({between(-largest, largest / 2), x});
      reach += abs(total.terms.back().coefficient) * size;
    }
    for (Assignment& values : solutions) {
      Integer cost = 0;
      for (const Term& term : total.terms) cost += term.coefficient * values[index_of(term.variable)];
      values.push_back(cost);
    }
    total.terms.push_back({-1, model_.new_variable({-reach, reach})});
    model_.add(total);
    return {std::move(model_), std::move(solutions)};
  }

  RandomSource random_;
  /// The largest coefficient.
  std::int64_t largest_;
  Model model_;
};

}  // namespace

int costed_family_count() { return kSharedFamilies + static_cast<int>(kOwnFamilies.size()); }

std::string costed_family_name(int family) {
  return std::string(family < kSharedFamilies ? names_of(Family{})[family] : kOwnFamilies[family - kSharedFamilies]);
}

CostedModel costed_model(int family, unsigned seed) { return CostedMaker(seed).make(family, seed); }

}  // namespace trompo::testing
