#pragma once
// Random problems on a space of their own, so that the search layer is tested without any solver.
#include <algorithm>
#include <memory>
#include <set>
#include <vector>

#include "native/search/control/random.hpp"
#include "native/search/tree/tree_engine.hpp"

namespace trompo::testing {

using Values = std::vector<int>;

/// Two variables may not take these two values together.
struct Clash {
  std::size_t left;
  int left_value;
  std::size_t right;
  int right_value;
};

/// The last variable is the sum of the others times `weights`.
struct SmallProblem {
  std::vector<std::set<int>> domains;
  std::vector<Clash> clashes;
  Values weights;

  static SmallProblem random(std::uint64_t seed) {
    RandomSource random(seed);
    const auto small_value = [&] { return static_cast<int>(random.below(5)) - 2; };
    SmallProblem problem;
    const std::size_t count = 2 + random.below(4);
    for (std::size_t x = 0; x < count; ++x) {
      problem.domains.push_back({small_value(), small_value(), small_value(), small_value(), small_value()});
      problem.weights.push_back(small_value());
    }
    for (std::size_t clash = random.below(22 * count); clash > 0; --clash) {
      const std::size_t left = random.below(count);
      problem.clashes.push_back({left, small_value(), (left + 1 + random.below(count - 1)) % count, small_value()});
    }
    problem.domains.emplace_back();
    for (int sum = -20; sum <= 20; ++sum) problem.domains.back().insert(sum);
    return problem;
  }

  Var sum_variable() const { return var_at(weights.size()); }
  int sum_of(const Values& values) const {
    int sum = 0;
    for (std::size_t x = 0; x < weights.size(); ++x) sum += weights[x] * values[x];
    return sum;
  }

  /// In lexicographic order, without the sum.
  std::vector<Values> solutions() const {
    std::vector<Values> rows{{}};
    for (std::size_t x = 0; x < weights.size(); ++x) {
      std::vector<Values> longer;
      for (const Values& row : rows) {
        for (const int value : domains[x]) longer.emplace_back(row).push_back(value);
      }
      rows = std::move(longer);
    }
    std::erase_if(rows, [&](const Values& row) {
      return std::any_of(clashes.begin(), clashes.end(), [&](const Clash& clash) {
        return row[clash.left] == clash.left_value && row[clash.right] == clash.right_value;
      });
    });
    return rows;
  }
};

/// Propagates little, so that searches fail often.
class SmallSpace final : public SearchSpace {
 public:
  explicit SmallSpace(SmallProblem problem) : problem_(std::move(problem)), domains_(problem_.domains) {}

  Integer min(Var x) const override { return *domains_[index_of(x)].begin(); }
  Integer max(Var x) const override { return *domains_[index_of(x)].rbegin(); }
  std::int64_t size(Var x) const override { return static_cast<std::int64_t>(domains_[index_of(x)].size()); }
  Domain domain(Var x) const override {
    return Domain::of_values({domains_[index_of(x)].begin(), domains_[index_of(x)].end()});
  }
  std::int64_t degree(Var x) const override {
    return std::count_if(problem_.clashes.begin(), problem_.clashes.end(),
                         [&](const Clash& clash) { return clash.left == index_of(x); });
  }
  double weighted_degree(Var x) const override { return static_cast<double>(degree(x)); }

  void save() override { saved_.push_back(domains_); }
  void restore(std::size_t depth, bool last) override {
    domains_ = saved_.at(depth);
    saved_.resize(last ? depth : depth + 1);
  }

  bool keep_range(Var x, const Integer& min, const Integer& max) override { return keep_values(x, {min, max}); }
  bool keep_values(Var x, const Domain& values) override {
    std::erase_if(domains_[index_of(x)], [&](int value) { return !values.contains(value); });
    return size(x) > 0;
  }
  bool remove_value(Var x, const Integer& value) override {
    domains_[index_of(x)].erase(value.to_int());
    return size(x) > 0;
  }

  bool propagate() override {
    ++propagations_;
    const auto takes = [&](std::size_t x, int value) { return domains_[x].size() == 1 && domains_[x].contains(value); };
    for (const Clash& clash : problem_.clashes) {
      if (takes(clash.left, clash.left_value) && takes(clash.right, clash.right_value)) return false;
    }
    Integer least = 0;
    Integer greatest = 0;
    for (std::size_t x = 0; x < problem_.weights.size(); ++x) {
      const Integer at_min = min(var_at(x)) * problem_.weights[x];
      const Integer at_max = max(var_at(x)) * problem_.weights[x];
      least += std::min(at_min, at_max);
      greatest += std::max(at_min, at_max);
    }
    return keep_range(problem_.sum_variable(), least, greatest);
  }
  std::uint64_t propagations() const override { return propagations_; }

 private:
  SmallProblem problem_;
  std::vector<std::set<int>> domains_;
  std::vector<std::vector<std::set<int>>> saved_;
  std::uint64_t propagations_ = 0;
};

/// `plan` on every variable but the sum.
inline TreeSearch search_of(const SmallProblem& problem, SearchPlan plan) {
  for (std::size_t x = 0; x < problem.weights.size(); ++x) plan.variables.push_back(var_at(x));
  return {std::move(plan), [problem](const Poll&) { return std::make_unique<SmallSpace>(problem); }, nullptr,
          problem.domains.size()};
}

struct Answers {
  std::vector<Values> rows;
  Outcome end = Outcome::kAnswer;
  Statistics statistics;
};

inline Answers answers_of(TreeSearch search) {
  const Vars variables = search.plan.variables;
  const auto engine = make_tree_engine(std::move(search));
  Answers answers;
  while ((answers.end = engine->next()) == Outcome::kAnswer) {
    Values& row = answers.rows.emplace_back();
    for (const Var x : variables) row.push_back(engine->answer().domain(x).min().to_int());
  }
  answers.statistics = engine->statistics();
  return answers;
}

}  // namespace trompo::testing
