#pragma once
#include <chrono>
#include <memory>
#include <optional>

#include "glue/search/problem.hpp"
#include "glue/search/settings.hpp"
#include "native/search/tree/completion.hpp"

namespace trompo {

class Observers;

/// The C++ side of one call of `labeling` or a search primitive. It walks one tree at a time, each first by a `Descent`
/// on the live store and then perhaps by an engine; `min(E)` takes several trees. They share the limits and the counts.
class Search {
 public:
  enum class AnswerKind : std::uint8_t {
    /// It fixes every Prolog variable of the part.
    kWhole,
    kPartial,
  };

  explicit Search(SearchSettings settings);
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search();

  /// The `search/4` term, which the goals of the user are called with. Each foreign call must set it anew.
  void set_term(term_t term) { term_ = term; }

  /// Begins a tree over the arguments of `slots`. With `minimizes`, the last one is an objective. An answer needs
  /// values for the list `connected` too. True if an engine should take over at once.
  bool begin(Session& session, term_t slots, std::optional<bool> minimizes, term_t connected);
  /// Calls `ask` on the descent; at a limit, the move is to backtrack.
  template <class Ask>
  Move steer(Ask ask) {
    count_live_propagations();
    if (stopped_ || !descent_) return {};
    meter_.resume();
    try {
      Move move = ask(*descent_);
      note(move);
      return move;
    } catch (const Interrupted&) {
      stopped_ = true;
      return {};
    }
  }
  /// See `Descent::step_number`.
  std::uint64_t step_number(std::size_t depth) const { return descent_ ? descent_->step_number(depth) : 0; }

  /// Calls `work` on the store, under the limits of this search. False if they stop it.
  template <class Work>
  bool within_limits(Session& session, Work work) {
    const Session::Limit limit(session, [this] { return meter_.should_stop(); });
    try {
      return work();
    } catch (const Interrupted&) {
      stopped_ = true;
      return false;
    }
  }
  /// Whether the connected variables can all take values at the store's present node. No Prolog goal is woken.
  bool has_completion(Session& session);
  /// For a completion that Prolog searches. Throws `Interrupted` at a limit.
  void count_node() { meter_.count_node(); }

  void stay_live();
  /// Hands the tree over to an engine, or else stays live. See `extract_problem` for `part`.
  bool open_engine(Session& session, term_t part);

  /// The engine's next answer, which stays the same until it is taken. Nothing at the end.
  std::optional<AnswerKind> upcoming_answer();
  /// The same, but nothing if it was offered before: only a depth limit keeps Prolog from taking it, and would for
  /// ever.
  std::optional<AnswerKind> offer_answer();
  /// Takes a whole answer, and binds the arguments of `part` to it.
  bool take_values(term_t part);
  /// Takes an answer, as the domains of the slots.
  bool take_domains(term_t domains);
  /// True if the answer just taken is known to be the last.
  bool is_spent() const { return engine_ && engine_->is_spent(); }

  /// The tree is done with: unless the search was stopped, the best answer is optimal.
  void finish();
  /// The search gives an answer, or ends.
  void pause();
  /// Ends the threads, and completes the recording.
  void close();
  void stop() { stopped_ = true; }
  bool is_stopped() const { return stopped_; }
  bool can_stop() const;
  bool is_recording() const { return settings_.record.has_value(); }

  Statistics statistics() const;
  /// Empty unless a portfolio has run.
  std::vector<WorkerReport> workers() const;
  /// The portfolio if one has run, and else the last engine that has searched; the store is a kernel.
  EngineKind engine_kind() const;
  double seconds() const { return meter_.seconds(); }
  /// The objective of the best answer in this tree.
  std::optional<Integer> incumbent() const;
  /// After `finish`: whether a portfolio found that answer, so that the tree may have an equal one before it.
  bool is_best_out_of_order() const { return is_best_out_of_order_; }

 private:
  using Clock = std::chrono::steady_clock;

  void note(const Move& move);
  void count_live_propagations();
  EngineOptions engine_options() const;
  void start_engine(const SearchProblem& problem);
  void drop_engine();
  void take_engine_work(const Statistics& work);
  bool should_stop();
  std::int64_t take_inferences();
  std::vector<std::size_t> ask_for_neighbourhood(const std::vector<Integer>& values) const;

  /// The plan's variables are the store's.
  SearchSettings settings_;
  Meter meter_;
  Clock::time_point started_ = Clock::now();
  std::unique_ptr<Observers> observers_;
  term_t term_ = 0;
  double next_call_ = 0;
  /// The work and the time up to which inferences have been charged.
  std::uint64_t charged_steps_ = 0;
  double charged_seconds_ = 0;
  bool stopped_ = false;
  /// A signal or a goal has left a Prolog exception pending.
  bool raised_ = false;

  const Store* store_ = nullptr;
  Vars slots_;
  std::optional<Descent> descent_;
  Completion completion_{settings_.plan.completed};
  /// The store's count of propagations, while the driver is taking a step.
  std::optional<std::uint64_t> propagations_before_;
  std::uint64_t propagations_ = 0;

  std::unique_ptr<Engine> engine_;
  EngineKind engine_kind_ = EngineKind::kKernel;
  Vars roots_;
  Vars prolog_variables_;
  Statistics engine_work_;
  /// Of the engines before the present one.
  std::vector<WorkerReport> workers_;
  std::optional<AnswerKind> upcoming_;
  bool was_offered_ = false;
  std::vector<Integer> values_;

  /// As costs (see native/search/tree/cost.hpp), for the latest tree that had an objective.
  std::optional<Objective> objective_;
  std::optional<Integer> best_cost_;
  Integer least_cost_;
  bool is_best_out_of_order_ = false;
};

}  // namespace trompo
