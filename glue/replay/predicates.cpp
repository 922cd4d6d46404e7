#include "glue/replay/predicates.hpp"

#include <ctime>
#include <map>

#include "glue/interruptions.hpp"
#include "glue/replay/live_space.hpp"
#include "glue/search/problem.hpp"
#include "native/portfolio/engines.hpp"
#include "native/search/replay/recorder.hpp"
#include "native/search/replay/replay.hpp"
#include "native/search/replay/tracked_space.hpp"
#include "native/store/part.hpp"

namespace trompo {
namespace {

/// The arguments of `job/5`.
enum JobArgument : std::uint8_t { kTreeFile = 1, kReplaySlots, kLabeledCount, kMarkedSteps, kNewTreeFile };

std::string read_path(term_t term) {
  char* path = nullptr;
  check(PL_get_file_name(term, &path, PL_FILE_OSPATH));
  return path;
}

double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

double in_seconds(GroupCosts::Duration duration) { return std::chrono::duration<double>(duration).count(); }

struct TimedReplay {
  ReplayCounts counts;
  double processor_seconds = 0;
  double elapsed_seconds = 0;
};

/// `roots` are the variables of `space` for the job's slots.
TimedReplay replay_job(term_t job, TreeReader& tree, SearchSpace& space, const Vars& roots) {
  const std::int64_t labeled = read_integer(argument(kLabeledCount, job)).word();
  ReplayRequest request{{roots.begin(), roots.begin() + labeled}, std::nullopt, poll_prolog};
  if (labeled < std::ssize(roots)) request.objective = roots.back();
  std::optional<Recorder> recorder;
  if (const term_t file = argument(kNewTreeFile, job); PL_get_nil(file) == 0) {
    request.observer = &recorder.emplace(read_path(file));
  }
  const auto started = std::chrono::steady_clock::now();
  const double used = thread_seconds();
  const TimedReplay result{replay(tree, space, request), thread_seconds() - used,
                           in_seconds(std::chrono::steady_clock::now() - started)};
  if (recorder) recorder->finish();
  return result;
}

bool unify_replayed(term_t result, const TimedReplay& timed, term_t groups) {
  const auto& [nodes, failures, solutions, unsettled] = timed.counts;
  return PL_unify_term(result, PL_FUNCTOR_CHARS, "replayed", 7, PL_INT64, nodes, PL_INT64, failures, PL_INT64,
                       solutions, PL_INT64, unsettled, PL_FLOAT, timed.processor_seconds, PL_FLOAT,
                       timed.elapsed_seconds, PL_TERM, groups) != 0;
}

/// The marks that have a constraint in a part, numbered as groups.
struct Grouping {
  TrackedSpace::Marks marks;
  /// From the place of a mark in the job's list to its group.
  std::map<std::size_t, std::size_t> groups;

  /// A step in several ranges belongs to the last.
  Grouping(term_t ranges, const Part& part) {
    std::vector<std::optional<std::size_t>> mark_of_step;
    std::size_t mark = 0;
    for_each_item(ranges, [&](term_t range) {
      const std::size_t before = read_integer(argument(1, range)).word();
      const std::size_t last = read_integer(argument(2, range)).word();
      mark_of_step.resize(std::max(mark_of_step.size(), last + 1));
      for (std::size_t step = before + 1; step <= last; ++step) mark_of_step[step] = mark;
      ++mark;
    });
    for (const std::uint32_t step : part.origins) {
      const std::optional<std::size_t> own = step < mark_of_step.size() ? mark_of_step[step] : std::nullopt;
      marks.push_back(own ? std::optional(groups.try_emplace(*own, groups.size()).first->second) : std::nullopt);
    }
  }
};

std::unique_ptr<SearchSpace> space_for(const Model& model) { return make_space(model, poll_prolog); }

bool replay_on_copy(term_t job, TreeReader& tree, const Part& part, term_t result) {
  const Grouping grouping(argument(kMarkedSteps, job), part);
  const term_t groups = new_term();
  check(PL_put_nil(groups));
  if (grouping.groups.empty()) {
    return unify_replayed(result, replay_job(job, tree, *space_for(part.model), part.roots), groups);
  }
  TrackedSpace space(part.model, grouping.marks, grouping.groups.size(), part.roots, space_for);
  const TimedReplay timed = replay_job(job, tree, space, part.roots);
  for (const auto& [mark, group] : grouping.groups) {
    const GroupCosts& costs = space.costs(group);
    const term_t item = new_term();
    check(PL_unify_term(item, PL_FUNCTOR_CHARS, "-", 2, PL_INT64, std::uint64_t{mark}, PL_FUNCTOR_CHARS, "costs", 6,
                        PL_INT64, costs.pruning_calls, PL_INT64, costs.fruitless_calls, PL_FLOAT,
                        in_seconds(costs.pruning), PL_FLOAT, in_seconds(costs.fruitless), PL_FLOAT,
                        in_seconds(costs.upkeep), PL_FLOAT, in_seconds(costs.overhead)));
    check(PL_cons_list(groups, item, groups));
  }
  return unify_replayed(result, timed, groups);
}

/// Leaves the store at the last node, for the caller to backtrack.
bool replay_live(term_t mirror, const Store& store, term_t job, TreeReader& tree, const Vars& stored, term_t result) {
  Vars roots;
  while (roots.size() < stored.size()) roots.push_back(var_at(roots.size()));
  const term_t no_groups = new_term();
  check(PL_put_nil(no_groups));
  LiveSpace space(mirror, store, argument(kReplaySlots, job), stored);
  const TimedReplay timed = replay_job(job, tree, space, roots);
  return unify_replayed(result, timed, no_groups);
}

/// Calls `walk` on the job's tree. What is wrong with a file becomes the result.
template <class Walk>
bool with_tree(term_t job, term_t result, Walk walk) {
  try {
    TreeReader tree(read_path(argument(kTreeFile, job)), poll_prolog);
    return walk(tree);
  } catch (const TreeFileError& error) {
    return PL_unify_term(result, PL_FUNCTOR_CHARS, "refused", 2, PL_MBCHARS, error.path.c_str(), PL_MBSTRING,
                         error.what()) != 0;
  }
}

foreign_t replay_tree(term_t mirror, term_t job, term_t result) {
  return guarded([&] {
    Session::Visit visit(mirror);
    Session& session = visit.session();
    const term_t slots = argument(kReplaySlots, job);
    const Vars stored = store_variables_of(session, slots);
    const bool is_native = !has_foreign_attribute(slots) && extract_problem(session, stored, new_term());
    const std::optional<Part> part = is_native ? extract_part(session.store(), stored) : std::nullopt;
    return with_tree(job, result, [&](TreeReader& tree) {
      return part ? replay_on_copy(job, tree, *part, result)
                  : replay_live(mirror, session.store(), job, tree, stored, result);
    });
  });
}

foreign_t replay_refuted(term_t job, term_t result) {
  return guarded([&] {
    std::size_t slot_count = 0;
    check(PL_get_compound_name_arity(argument(kReplaySlots, job), nullptr, &slot_count));
    Part part;
    while (part.roots.size() < slot_count) part.roots.push_back(part.model.new_variable({0, 0}));
    part.model.add(Linear{{}, Relation::kEqual, 1});
    return with_tree(job, result, [&](TreeReader& tree) { return replay_on_copy(job, tree, part, result); });
  });
}

}  // namespace

void install_replay_predicates() {
  define_predicate("trompo_replay", "replay_tree", replay_tree);
  define_predicate("trompo_replay", "replay_refuted", replay_refuted);
}

}  // namespace trompo
