#include <algorithm>

#include "native/engines/gecode/post/energetic_reasoning.hpp"
#include "native/engines/gecode/post/post.hpp"
#include "native/engines/gecode/post/time_table.hpp"
#include "native/engines/gecode/poster.hpp"
#include "native/model/decompose/decomposer.hpp"

namespace trompo {
namespace {

/// One run of Gecode's edge finding cannot be stopped, and takes about a tenth of a second on this many tasks.
constexpr std::size_t kMostTasksInEdgeFinding = 1000;

/// Gecode's propagators for tasks of variable length need the ends, and leave it to the caller to tie them.
Gecode::IntVarArgs ends_of(Poster& poster, const Vars& starts, const Vars& lengths) {
  Gecode::IntVarArgs ends;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const Var end = poster.new_variable(
        {poster.min(starts[i]) + poster.min(lengths[i]), poster.max(starts[i]) + poster.max(lengths[i])});
    poster.add(Linear{{{1, starts[i]}, {1, lengths[i]}, {-1, end}}, Relation::kEqual, 0});
    ends << poster.integer(end);
  }
  return ends;
}

/// Gecode charges a task of no duration for its usage, so such a task is made absent.
Cumulative without_idle_tasks(Poster& poster, const Cumulative& cumulative) {
  Cumulative busy{{}, {}, {}, {}, cumulative.capacity, cumulative.consistency};
  Decomposer logic(poster);
  for (std::size_t i = 0; i < cumulative.starts.size(); ++i) {
    if (poster.max(cumulative.usages[i]) == 0) continue;
    const Var runs = logic.all_of({cumulative.presences[i], logic.is_in(cumulative.durations[i], {1, Integer::sup()})});
    if (poster.max(runs) == 0) continue;
    busy.starts.push_back(cumulative.starts[i]);
    busy.durations.push_back(cumulative.durations[i]);
    busy.usages.push_back(cumulative.usages[i]);
    busy.presences.push_back(runs);
  }
  Vars capacity{busy.capacity};
  poster.unshare({&busy.starts, &busy.durations, &busy.usages, &busy.presences, &capacity});
  busy.capacity = capacity[0];
  return busy;
}

/// Counts the least usage of each task.
void post_edge_finding(Poster& poster, const Cumulative& tasks) {
  const Gecode::IntPropLevel level = Gecode::IPL_ADVANCED;
  const Gecode::IntVar capacity = poster.integer(tasks.capacity);
  const Gecode::IntVarArgs starts = poster.integers(tasks.starts);
  const Gecode::BoolVarArgs presences = poster.booleans(tasks.presences);
  const Gecode::IntArgs usages = poster.minima(tasks.usages);
  if (poster.all_fixed(tasks.durations)) {
    Gecode::cumulative(poster.home(), capacity, starts, poster.minima(tasks.durations), usages, presences, level);
  } else {
    const Gecode::IntVarArgs ends = ends_of(poster, tasks.starts, tasks.durations);
    Gecode::cumulative(poster.home(), capacity, starts, poster.integers(tasks.durations), ends, usages, presences,
                       level);
  }
}

}  // namespace

void post(Poster& poster, const Unary& unary) {
  auto [starts, durations, presences] = unary;
  poster.keep_values(durations, {0, Integer::sup()});
  if (starts.size() < 2 || poster.home().failed()) return;
  poster.unshare({&starts, &durations, &presences});
  if (poster.all_fixed(durations)) {
    Gecode::unary(poster.home(), poster.integers(starts), poster.minima(durations), poster.booleans(presences),
                  Gecode::IPL_BASIC_ADVANCED);
  } else {
    const Gecode::IntVarArgs ends = ends_of(poster, starts, durations);
    Gecode::unary(poster.home(), poster.integers(starts), poster.integers(durations), ends, poster.booleans(presences),
                  Gecode::IPL_BASIC_ADVANCED);
  }
}

void post(Poster& poster, const Cumulative& cumulative) {
  for (const Vars& amounts : {cumulative.durations, cumulative.usages, Vars{cumulative.capacity}}) {
    poster.keep_values(amounts, {0, Integer::sup()});
  }
  poster.keep_values(cumulative.presences, {0, 1});
  post_time_table(poster, cumulative);
  if (cumulative.consistency == Consistency::kValue || poster.home().failed()) return;
  const Cumulative tasks = without_idle_tasks(poster, cumulative);
  if (tasks.starts.empty() || poster.home().failed()) return;
  if (tasks.starts.size() <= kMostTasksInEdgeFinding) post_edge_finding(poster, tasks);
  if (tasks.consistency == Consistency::kDomain) post_energetic_reasoning(poster, tasks);
}

void post(Poster& poster, const DisjointRectangles& rectangles) {
  auto [lefts, widths, bottoms, heights] = rectangles;
  if (lefts.size() < 2) return;
  poster.unshare({&lefts, &widths, &bottoms, &heights});
  if (poster.all_fixed(widths) && poster.all_fixed(heights)) {
    return Gecode::nooverlap(poster.home(), poster.integers(lefts), poster.minima(widths), poster.integers(bottoms),
                             poster.minima(heights));
  }
  const Gecode::IntVarArgs rights = ends_of(poster, lefts, widths);
  const Gecode::IntVarArgs tops = ends_of(poster, bottoms, heights);
  Gecode::nooverlap(poster.home(), poster.integers(lefts), poster.integers(widths), rights, poster.integers(bottoms),
                    poster.integers(heights), tops);
}

}  // namespace trompo
