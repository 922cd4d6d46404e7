#pragma once
// Problems too large for brute force.
#include "native/model/model.hpp"
#include "native/search/control/request.hpp"

namespace trompo::testing {

struct Problem {
  Model model;
  SearchRequest request;
};

Problem queens(int size);
/// One pigeon too many, stated in pairs, which no clause learner refutes soon.
Problem pigeons(int holes);
/// A random job shop that minimises the makespan, with all times multiplied by `unit`.
Problem job_shop(int jobs, int machines, unsigned seed, std::int64_t unit = 1);
/// A random project with two cumulative resources that minimises the makespan.
Problem cumulative_project(int tasks, unsigned seed, std::int64_t unit = 1);
/// A tight assembly line, with an AtMostSeqCard for each of three options.
Problem assembly_line(int cars, unsigned seed);

}  // namespace trompo::testing
