#include "native/portfolio/crew.hpp"

#include <algorithm>
#include <cmath>
#include <thread>

namespace trompo {
namespace {

/// What a slow machine of today does in a second. It turns a time limit into an effort that is the same in every run.
constexpr double kEffortPerSecond = 3e8;
/// It turns the time of a turn into effort, where runs need not repeat.
constexpr double kUsualEffortPerSecond = 5e8;
/// The depth-first start has this effort on each thread, and at most this part of a time limit.
constexpr double kOpeningEffort = 1.2e8;
constexpr double kOpeningPartOfLimit = 0.05;
/// It is cut to this part if the end of the tree is not in reach by then.
constexpr double kOpeningPartIfHopeless = 0.2;
/// A turn is long enough to warm the caches, and to outweigh the check of a solution.
constexpr std::uint64_t kShortestTurn = 3'000'000;
constexpr std::uint64_t kTurnPerConstraint = 200;
/// A turn that did nothing still counts this much, so that others get theirs.
constexpr double kLeastEffortOfTurn = 20'000;
/// A new learning worker has so many turns to find a solution before it hears of the others'.
constexpr int kTurnsOnItsOwn = 8;
constexpr auto kIdleSleep = std::chrono::microseconds(200);

/// Each thread beyond the second brings one more worker, of these methods in rotation.
constexpr std::array kFurtherMethods{Method::kNeighbourhoods, Method::kLearning, Method::kLocal};

/// A portfolio from the start has one worker on the tree. Under `kAuto` all threads begin there.
int tree_workers(const EngineOptions& options, const SearchPlan& plan) {
  return options.kind == EngineKind::kAuto && plan.objective ? plan.threads : 1;
}

/// The time limit to plan by. What is left of one varies a little from run to run, which a single thread must not see.
double planned_seconds(const SearchPlan& plan) {
  constexpr double kStepsInDoubling = 4;
  const double seconds = plan.limits.seconds.value_or(HUGE_VAL);
  return plan.threads > 1 ? seconds : std::exp2(std::floor(kStepsInDoubling * std::log2(seconds)) / kStepsInDoubling);
}

bool must_be_determined(const EngineOptions& options) {
  return options.kind == EngineKind::kAuto && options.freedom != Freedom::kFull;
}

TreeSearch with_completion(TreeSearch search, const EngineOptions& options) {
  if (must_be_determined(options)) return search;
  search.plan.completed.resize(search.variable_count);
  for (std::size_t x = 0; x < search.variable_count; ++x) search.plan.completed[x] = var_at(x);
  return search;
}

}  // namespace

Crew::Member::Member(Method own_method, int own_variant, int peers)
    : method(own_method),
      variant(own_variant),
      meter({}, [this] { return seat_meter->should_stop(); }),
      share(own_method, peers) {}

Crew::Crew(std::shared_ptr<const Model> model, const EngineOptions& options, const TreeSearch& search, bool copies)
    : options_(options),
      threads_(search.plan.threads),
      seconds_(planned_seconds(search.plan)),
      workshop_(std::move(model), with_completion(search, options), tree_workers(options, search.plan), copies),
      checker_(workshop_.model()),
      turn_length_(std::max(kShortestTurn, kTurnPerConstraint * workshop_.model().constraints.size())),
      needs_structure_first_(must_be_determined(options)),
      engaged_(threads_),
      is_opening_(options.kind == EngineKind::kAuto) {
  opening_effort_ = threads_ * std::min(kOpeningEffort, kOpeningPartOfLimit * kEffortPerSecond * seconds_);
  if (options.kind == EngineKind::kLocal) {
    for (int variant = 0; variant < threads_; ++variant) enlist(Method::kLocal, variant);
    return;
  }
  const int peers = tree_workers(options, workshop_.plan());
  for (int variant = 0; variant < peers; ++variant) enlist(Method::kDepthFirst, variant, peers);
  if (!is_opening_ || members_.empty()) enlist_all_methods();
}

void Crew::enlist(Method method, int variant, int peers) {
  const bool optimises = workshop_.plan().objective.has_value();
  if (!optimises && (method == Method::kCores || method == Method::kNeighbourhoods)) return;
  if (!options_.methods.empty() && std::ranges::count(options_.methods, method) == 0) return;
  members_.emplace_back(method, variant, peers);
}

void Crew::enlist_all_methods() {
  is_opening_ = false;
  if (keeps_order()) {
    for (const Method method : {Method::kLearning, Method::kRelaxation}) enlist(method, 0);
    return;
  }
  for (const Method method :
       {Method::kLocal, Method::kLearning, Method::kRelaxation, Method::kCores, Method::kNeighbourhoods}) {
    enlist(method, 0);
  }
  // A learning worker with an even number searches the whole problem.
  for (int extra = 0; extra < threads_ - 2; ++extra) {
    enlist(kFurtherMethods[extra % kFurtherMethods.size()], 2 * (1 + extra / static_cast<int>(kFurtherMethods.size())));
  }
}

bool Crew::may_start(const Member& member) const {
  const auto is_being_made = [&](Workshop::Need need) {
    return !workshop_.has(need) && std::ranges::any_of(members_, [&](const Member& other) {
      return other.is_busy && other.method != Method::kDepthFirst &&
             (needs_structure_first_ || Workshop::need_of(other.method) == need);
    });
  };
  if (member.method == Method::kDepthFirst) return true;
  return !is_being_made(Workshop::need_of(member.method)) &&
         !(needs_structure_first_ && is_being_made(Workshop::Need::kStructure));
}

Crew::Member* Crew::engage(const WorkerContext& seat) {
  const std::lock_guard lock(mutex_);
  if (Member* last = std::exchange(engaged_[seat.number], nullptr)) last->is_busy = false;
  // On a large model it is slow to make a worker, so those that there are get as much time before the next is made.
  const bool may_afford_another = 2 * effort_of_making_ <= total_effort_ - effort_of_opening_;
  const auto rank = [&](const Member& member) {
    return std::pair(!member.has_started && !may_afford_another, member.share.satiety());
  };
  Member* chosen = nullptr;
  for (Member& member : members_) {
    if (member.is_retired && !member.is_busy) member.worker.reset();
    const bool has_nothing_to_improve = member.method == Method::kNeighbourhoods && seat.board.improvements() == 0;
    if (member.is_busy || member.is_retired || has_nothing_to_improve || !may_start(member)) continue;
    if (chosen == nullptr || rank(member) < rank(*chosen)) chosen = &member;
  }
  if (chosen == nullptr) return nullptr;
  chosen->is_busy = true;
  chosen->seat_meter = &seat.meter;
  return engaged_[seat.number] = chosen;
}

Crew::Outcome Crew::take_turn(const WorkerContext& seat) {
  const std::optional<Integer>& cost_to_beat = workshop_.plan().cost_to_beat;
  if (seat.board.is_settled() || (cost_to_beat && seat.board.bound() >= *cost_to_beat))
    return {Worker::Result::kExhausted};
  Member* member = engage(seat);
  if (member == nullptr) return wait();

  Meter& meter = member->meter;
  meter.share_limits_of(seat.meter);
  const Clock::time_point began = Clock::now();
  const Statistics before = meter.statistics();
  const std::uint64_t effort_before = meter.effort();
  Share::Turn turn;
  const auto count_work = [&] {
    const Statistics& now = meter.statistics();
    const std::uint64_t own = member->worker ? member->worker->own_propagations() : 0;
    seat.meter.add({now.nodes - before.nodes, now.failures - before.failures,
                    now.propagations - before.propagations + own - std::exchange(member->propagations_counted, own),
                    now.restarts - before.restarts});
    turn.effort = std::max(kLeastEffortOfTurn, static_cast<double>(meter.effort() - effort_before));
    const std::chrono::duration<double> taken = Clock::now() - began;
    account(*member, turn, {.seconds = taken.count(), .nodes = now.nodes - before.nodes});
  };
  try {
    const Worker::Result result = work(*member, seat.board);
    Outcome outcome =
        workshop_.plan().objective ? publish(*member, result, seat.board, turn) : publish_answer(*member, result);
    count_work();
    return outcome;
  } catch (const Interrupted&) {
    count_work();
    throw;
  }
}

Crew::Outcome Crew::wait() {
  {
    const std::lock_guard lock(mutex_);
    // Neighbourhoods alone cannot find a first solution.
    const auto is_done = [](const Member& member) {
      return !member.is_busy &&
             (member.is_retired || (member.method == Method::kNeighbourhoods && !member.has_started));
    };
    const bool is_over = std::ranges::all_of(members_, is_done);
    if (is_over && refusal_) std::rethrow_exception(refusal_);
    if (has_enumerator_ || is_over) return {Worker::Result::kRetired};
  }
  std::this_thread::sleep_for(kIdleSleep);
  return {};
}

void Crew::retire(Member& member) {
  const std::lock_guard lock(mutex_);
  member.is_retired = true;
}

Worker::Result Crew::work(Member& member, const Board& board) {
  // A learning worker stays near the solution that it knows, and its own first one may be far better than the board's.
  const bool is_on_its_own =
      member.method == Method::kLearning && member.board.improvements() == 0 && member.turns++ < kTurnsOnItsOwn;
  if (workshop_.plan().objective && !is_on_its_own) {
    if (std::shared_ptr<const Solution> best = board.best()) member.board.offer(std::move(best));
    member.board.raise_bound(board.bound());
  }
  const bool is_tree = member.method == Method::kDepthFirst;
  const std::uint64_t end = member.meter.effort() + turn_length_;
  try {
    if (!member.worker) {
      if (!is_tree && needs_structure_first_ && !workshop_.plan_determines_all(member.meter))
        return Worker::Result::kRetired;
      member.worker =
          workshop_.make(member.method, keeps_order(), {member.variant, member.meter, member.board, nullptr},
                         [&] { return effort_left(member); });
      return Worker::Result::kPaused;
    }
    // Of a run of quick improvements only the last is passed on, since each must be checked.
    const bool passes_each = is_tree || !board.best();
    Worker::Result result = Worker::Result::kAnswer;
    do {
      result = member.worker->run(end - member.meter.effort());
    } while (result == Worker::Result::kAnswer && !passes_each && member.meter.effort() < end);
    return result;
  } catch (const std::logic_error& error) {
    const bool is_refusal = dynamic_cast<const std::domain_error*>(&error) != nullptr ||
                            dynamic_cast<const std::length_error*>(&error) != nullptr;
    if (!is_refusal || is_tree) throw;
    const std::lock_guard lock(mutex_);
    refusal_ = std::current_exception();
    return Worker::Result::kRetired;
  }
}

void Crew::account(Member& member, Share::Turn turn, const WorkerReport& work) {
  if (member.worker) {
    turn.is_promising = member.worker->is_promising();
    turn.expected_growth = workshop_.plan().objective ? member.worker->expected_growth() : Share::kGrowthInReach;
    report(member, work);
  }
  const std::lock_guard lock(mutex_);
  has_others_worked_ = has_others_worked_ || (member.worker && member.method != Method::kDepthFirst);
  // Several threads do not repeat exactly in any case, so they can go by the clock, which is the truer measure.
  if (threads_ > 1) turn.effort = std::max(kLeastEffortOfTurn, kUsualEffortPerSecond * work.seconds);
  total_effort_ += turn.effort;
  member.busy_seconds += work.seconds;
  for (Member& each : members_) each.share.age(turn.effort, total_effort_);
  // Making a worker is no test of it.
  if (std::exchange(member.has_started, true)) {
    member.share.note(turn, total_effort_);
  } else if (!is_opening_) {
    effort_of_making_ += turn.effort;
  }
  if (!is_opening_) return;
  effort_of_opening_ = total_effort_;
  const bool may_end_soon = Share::has_end_in_reach(turn.expected_growth) && !keeps_order();
  if (total_effort_ >= (may_end_soon ? 1 : kOpeningPartIfHopeless) * opening_effort_) enlist_all_methods();
}

// On one thread the forecast must not read the clock, or runs would differ.
double Crew::effort_left(const Member& member) const {
  if (seconds_ == HUGE_VAL) return HUGE_VAL;
  const std::lock_guard lock(mutex_);
  double weights = 0;
  for (const Member& other : members_) weights += other.is_retired ? 0 : other.share.weight();
  const double own_threads = std::min(1.0, threads_ * member.share.weight() / std::max(weights, member.share.weight()));
  if (threads_ == 1) {
    const double left = kEffortPerSecond * seconds_ - total_effort_;
    return left > 0 ? own_threads * left : HUGE_VAL;
  }
  const double pace =
      member.busy_seconds > 0 ? static_cast<double>(member.meter.effort()) / member.busy_seconds : kEffortPerSecond;
  return own_threads * pace * std::max(0.0, seconds_ - member.seat_meter->seconds());
}

}  // namespace trompo
