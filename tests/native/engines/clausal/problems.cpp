#include "tests/native/engines/clausal/problems.hpp"

#include <algorithm>
#include <numeric>
#include <random>
#include <utility>

namespace trompo::testing {
namespace {

Var add_labeled(Problem& problem, const Domain& domain) {
  return problem.request.variables.emplace_back(problem.model.new_variable(domain));
}

Var add_constant(Problem& problem, std::int64_t value) { return problem.model.new_variable({value, value}); }

void add_precedence(Problem& problem, Var before, std::int64_t gap, Var after) {
  problem.model.add(Linear{{{1, before}, {-1, after}}, Relation::kAtMost, -gap});
}

Var add_makespan(Problem& problem, const Domain& times) {
  const Var makespan = problem.model.new_variable(times);
  problem.request.objective = Objective{makespan};
  return makespan;
}

}  // namespace

Problem queens(int size) {
  Problem problem;
  for (int row = 0; row < size; ++row) add_labeled(problem, {1, size});
  for (const int slope : {-1, 0, 1}) {
    Integers offsets;
    for (int row = 0; row < size; ++row) offsets.emplace_back(slope * row);
    problem.model.add(AllDifferent{problem.request.variables, offsets});
  }
  return problem;
}

Problem pigeons(int holes) {
  Problem problem;
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    const Var x = add_labeled(problem, {1, holes});
    for (int other = 0; other < pigeon; ++other) {
      problem.model.add(Linear{{{1, x}, {-1, var_at(other)}}, Relation::kNotEqual, 0});
    }
  }
  return problem;
}

Problem job_shop(int jobs, int machines, unsigned seed, std::int64_t unit) {
  std::mt19937 random(seed);
  Problem problem;
  const Domain times(0, std::int64_t{9} * jobs * machines * unit);
  const Var makespan = add_makespan(problem, times);
  std::vector<Unary> resources(machines);
  std::vector<int> route(machines);
  std::iota(route.begin(), route.end(), 0);
  for (int job = 0; job < jobs; ++job) {
    std::ranges::shuffle(route, random);
    Var next = makespan;
    for (const int machine : route) {
      const auto duration = static_cast<std::int64_t>(1 + random() % 9) * unit;
      const Var start = add_labeled(problem, times);
      add_precedence(problem, start, duration, std::exchange(next, start));
      resources[machine].starts.push_back(start);
      resources[machine].durations.push_back(add_constant(problem, duration));
      resources[machine].presences.push_back(add_constant(problem, 1));
    }
  }
  for (const Unary& resource : resources) problem.model.add(resource);
  return problem;
}

Problem cumulative_project(int tasks, unsigned seed, std::int64_t unit) {
  std::mt19937 random(seed);
  Problem problem;
  const Domain times(0, std::int64_t{6} * tasks * unit);
  const Var makespan = add_makespan(problem, times);
  std::array<Cumulative, 2> resources;
  for (int task = 0; task < tasks; ++task) {
    const auto duration = static_cast<std::int64_t>(1 + random() % 6) * unit;
    const Var start = add_labeled(problem, times);
    add_precedence(problem, start, duration, makespan);
    if (task > 0 && random() % 2 == 0)
      add_precedence(problem, start, duration, problem.request.variables[random() % task]);
    for (Cumulative& resource : resources) {
      resource.starts.push_back(start);
      resource.durations.push_back(add_constant(problem, duration));
      resource.usages.push_back(add_constant(problem, static_cast<int>(random() % 6)));
      resource.presences.push_back(add_constant(problem, 1));
    }
  }
  for (Cumulative& resource : resources) {
    resource.capacity = add_constant(problem, 8);
    problem.model.add(resource);
  }
  return problem;
}

Problem assembly_line(int cars, unsigned seed) {
  std::mt19937 random(seed);
  Problem problem;
  std::array<Vars, 3> options;
  for (int option = 0; option < 3; ++option) {
    for (int car = 0; car < cars; ++car) options[option].push_back(add_labeled(problem, {0, 1}));
    const int window = 3 + 2 * option;
    const int capacity = 1 + static_cast<int>(random() % (option + 2));
    problem.model.add(AtMostSeqCard{options[option], {capacity}, {window}, cars * capacity / window});
  }
  const auto any_slot = [&] { return problem.request.variables[random() % problem.request.variables.size()]; };
  for (int count = 0; count < 4 * cars; ++count) problem.model.add(Clause{{any_slot()}, {any_slot(), any_slot()}});
  return problem;
}

}  // namespace trompo::testing
