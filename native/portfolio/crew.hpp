#pragma once
#include <deque>
#include <mutex>
#include <set>

#include "native/portfolio/checker.hpp"
#include "native/portfolio/shares.hpp"
#include "native/portfolio/workshop.hpp"

namespace trompo {

/// The workers of a portfolio. Each thread gives a short turn to whichever idle one is furthest behind its share.
///
/// A worker has a meter and a board of its own. News passes between that board and the common one before and after a
/// turn, which is where solutions are checked and credited.
class Crew {
 public:
  /// What a turn has brought. An answer stays valid until that thread's next turn.
  struct Outcome {
    Worker::Result result = Worker::Result::kPaused;
    /// A leaf of the tree, or else a solution.
    const Answer* leaf = nullptr;
    std::shared_ptr<const Solution> solution;
  };

  Crew(std::shared_ptr<const Model> model, const EngineOptions& options, const TreeSearch& search, bool copies);

  /// Runs one turn on the thread of `seat`. The worker stays with that thread until its next call.
  Outcome take_turn(const WorkerContext& seat);
  std::vector<WorkerReport> reports() const;

 private:
  using Clock = std::chrono::steady_clock;

  struct Member {
    Member(Method own_method, int own_variant, int peers);

    Method method;
    int variant;
    /// That of the thread that it is running on.
    Meter* seat_meter = nullptr;
    Meter meter;
    Board board;
    std::unique_ptr<Worker> worker;
    std::uint64_t propagations_counted = 0;
    int turns = 0;
    /// By how much it has raised the common bound in all.
    Integer bound_gained;

    // The crew's lock guards these.
    Share share;
    bool has_started = false;
    double busy_seconds = 0;
    bool is_busy = false;
    bool is_retired = false;
  };

  void enlist(Method method, int variant, int peers = 1);
  bool keeps_order() const { return options_.kind == EngineKind::kAuto && options_.freedom == Freedom::kInOrder; }
  void enlist_all_methods();
  /// Null if none is idle.
  Member* engage(const WorkerContext& seat);
  Outcome wait();
  void retire(Member& member);
  bool may_start(const Member& member) const;
  Worker::Result work(Member& member, const Board& board);
  void account(Member& member, Share::Turn turn, const WorkerReport& work);
  double effort_left(const Member& member) const;

  // news.cpp
  Outcome publish(Member& member, Worker::Result result, Board& board, Share::Turn& turn);
  Outcome publish_answer(Member& member, Worker::Result result);
  bool passes_check(Member& member, const Solution& solution);
  void report(const Member& member, WorkerReport news);

  EngineOptions options_;
  int threads_;
  /// Infinite if there is no time limit.
  double seconds_;
  Workshop workshop_;
  Checker checker_;
  std::uint64_t turn_length_;
  /// No other method may start unless the structure shows that each leaf of the tree is a solution.
  bool needs_structure_first_;
  /// The effort of the depth-first start, for all threads.
  double opening_effort_ = 0;

  mutable std::mutex mutex_;
  std::deque<Member> members_;
  /// For each thread, the member of its last turn.
  std::vector<Member*> engaged_;
  bool is_opening_;
  bool has_others_worked_ = false;
  double total_effort_ = 0;
  /// Two parts of that: the depth-first start, and the making of workers after it.
  double effort_of_opening_ = 0;
  double effort_of_making_ = 0;
  std::vector<WorkerReport> reports_;
  /// Why the last worker that could not take the model could not.
  std::exception_ptr refusal_;
  /// Without an objective: whether a complete worker has found an answer, and so gives the rest; and the values of
  /// the answers that others gave.
  bool has_enumerator_ = false;
  std::set<Integers> given_;
};

}  // namespace trompo
