#pragma once
#include <gecode/int.hh>

namespace trompo {

class Poster;
struct Cumulative;

/// Posts `TimeTable`, which alone decides the constraint. Gecode's own time-tabling misses the first unit of a full
/// stretch.
void post_time_table(Poster& poster, const Cumulative& tasks);

/// The capacity, and then the start, duration, usage and presence of each task.
Gecode::IntVarArgs resource_variables(Poster& poster, const Cumulative& tasks);

}  // namespace trompo
