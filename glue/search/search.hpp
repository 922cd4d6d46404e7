#pragma once
#include <chrono>
#include <memory>
#include <optional>

#include "glue/search/problem.hpp"
#include "glue/search/settings.hpp"

namespace trompo {

class Onlookers;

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

  /// Begins a tree over the arguments of `slots`. With `minimizes`, the last one is an objective. True if an engine
  /// should take over at once.
  bool begin(Session& session, term_t slots, std::optional<bool> minimizes);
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
  void stay_live();
  /// Hands the tree over to an engine, or else stays live. See `extract_problem` for `part`.
  bool open_engine(Session& session, term_t part);

  /// The engine's next answer, which stays the same until it is taken. Nothing at the end.
  std::optional<AnswerKind> upcoming_answer();
  /// Takes a whole answer, and binds the arguments of `part` to it.
  bool take_values(term_t part);
  /// Takes an answer, as the domains of the slots.
  bool take_domains(term_t domains);
  /// True if the answer just taken is known to be the last.
  bool is_spent() const { return tree_engine_ != nullptr && tree_engine_->is_spent(); }

  /// The tree is done with: unless the search was stopped, the best answer is optimal.
  void finish();
  /// The search gives an answer, or ends.
  void pause();
  /// Ends the threads, and completes the recording.
  void close();
  void stop() { stopped_ = true; }
  bool is_stopped() const { return stopped_; }
  bool can_stop() const;
  /// Whether it may hold a thread or an open file.
  bool needs_closing() const { return settings_.plan.threads > 1 || settings_.record; }

  Statistics statistics() const;
  double seconds() const { return meter_.seconds(); }
  /// The objective of the best answer in this tree.
  std::optional<Integer> incumbent() const;

 private:
  using Clock = std::chrono::steady_clock;

  void note(const Move& move);
  void count_live_propagations();
  void make_engine(const SearchProblem& problem);
  void drop_engine();
  void take_engine_work(const Statistics& work);
  bool should_stop();
  std::vector<std::size_t> ask_for_neighbourhood(const std::vector<Integer>& values) const;

  /// The plan's variables are the store's.
  SearchSettings settings_;
  Meter meter_;
  Clock::time_point started_ = Clock::now();
  std::unique_ptr<Onlookers> onlookers_;
  term_t term_ = 0;
  double next_call_ = 0;
  bool stopped_ = false;
  /// A signal or a goal has left a Prolog exception pending.
  bool raised_ = false;

  const Store* store_ = nullptr;
  Vars slots_;
  std::optional<Descent> descent_;
  /// The store's count of propagations, while the driver is taking a step.
  std::optional<std::uint64_t> propagations_before_;
  std::uint64_t propagations_ = 0;

  std::unique_ptr<Engine> engine_;
  const TreeEngine* tree_engine_ = nullptr;
  Vars roots_;
  Vars mates_;
  Statistics engine_work_;
  std::optional<AnswerKind> upcoming_;
  std::vector<Integer> values_;

  /// As costs (see native/search/cost.hpp), for the latest tree that had an objective.
  std::optional<Objective> objective_;
  std::optional<Integer> best_cost_;
  Integer least_cost_;
};

}  // namespace trompo
