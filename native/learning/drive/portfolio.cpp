#include "native/learning/drive/portfolio.hpp"

#include <chrono>
#include <deque>
#include <thread>
#include <utility>

#include "native/learning/drive/worker.hpp"
#include "native/learning/flat/flatten.hpp"

namespace trompo::learning {
namespace {

using Clock = std::chrono::steady_clock;
constexpr auto kMonitorPeriod = std::chrono::milliseconds(20);

class Portfolio final : public Engine {
 public:
  Portfolio(Backend backend, SearchRequest request, Monitor monitor)
      : backend_(std::move(backend)), request_(std::move(request)), monitor_(std::move(monitor)) {
    for (const Var x : request_.variables) shown_.push_back(view_of(x));
    if (request_.objective) cost_ = cost_of(*request_.objective);
    for (int number = 0; number < std::max(1, request_.threads); ++number) lanes_.emplace_back(*this, number);
  }
  ~Portfolio() override { dismiss_helpers(); }

  Outcome next() override;
  Domain domain(Var x) const override { return {value_in(*answer_, view_of(x)), value_in(*answer_, view_of(x))}; }
  Statistics statistics() const override;

 private:
  /// One thread's meter and worker.
  class Lane final : public Meter {
   public:
    Lane(Portfolio& owner, int number) : owner_(owner), number_(number) {
      const Limits& limits = owner.request_.limits;
      set_limits(limits.nodes.value_or(kUnlimited), limits.failures.value_or(kUnlimited));
    }

    void poll() override {
      publish();
      if (number_ == 0) return owner_.check_limits();
      if (owner_.are_helpers_dismissed_) throw Stopped{};
    }
    bool has_news() const override {
      const Board& board = owner_.board_;
      return worker_ && !owner_.is_enumerating(number_) &&
             (board.best_cost() < worker_->known_cost() || board.is_settled());
    }

    /// Builds the solver on first use.
    Worker& worker() {
      if (!worker_) {
        worker_ = std::make_unique<Worker>(owner_.backend_.make_solver(owner_.model_, number_, *this),
                                           owner_.role_of(number_), owner_.board_, *this);
      }
      return *worker_;
    }
    void publish() {
      const std::scoped_lock lock(mutex_);
      published_ = effort();
    }
    Effort published() const {
      const std::scoped_lock lock(mutex_);
      return published_;
    }

   private:
    Portfolio& owner_;
    int number_;
    std::unique_ptr<Worker> worker_;
    mutable std::mutex mutex_;
    Effort published_;
  };

  bool is_enumerating(int lane) const { return lane == 0 && answer_ && !request_.objective; }
  Role role_of(int lane) const;
  void start();
  void help(Lane& lane);
  void dismiss_helpers();
  void check_limits();
  Outcome search();
  bool take_better_answer();

  Backend backend_;
  SearchRequest request_;
  Monitor monitor_;
  std::vector<View> shown_;
  View cost_;
  Clock::time_point started_ = Clock::now();
  Clock::time_point last_monitored_ = started_;

  FlatModel model_;
  Board board_;
  std::deque<Lane> lanes_;
  std::vector<std::thread> helpers_;
  std::atomic<bool> are_helpers_dismissed_ = false;

  bool has_started_ = false;
  std::shared_ptr<const Assignment> answer_;
  /// Set once there will be no more answers.
  std::optional<Outcome> ending_;
};

// The second thread favours neighbourhoods and the fourth raises the bound. All others differ only in
// how their solvers search. A neighbourhood that the user chooses is for the calling thread alone.
Role Portfolio::role_of(int lane) const {
  Role role{.cost = cost_, .round_length = backend_.round_length};
  for (std::size_t i = 0; i < request_.hint.size(); ++i) {
    const std::optional<Integer>& value = request_.hint[i];
    if (value && abs(*value) <= kMaxValue) role.hint.emplace_back(shown_[i], value->to_int());
  }
  if (!request_.objective) return role;
  const std::optional<Neighbourhood> wish = lane == 0 ? request_.neighbourhood : std::nullopt;
  role.neighbourhoods.emplace(model_, shown_, cost_, wish, request_.seed + lane);
  role.favours_neighbourhoods = wish || lane % 4 == 1;
  role.raises_bound = lane == 3;
  return role;
}

void Portfolio::start() {
  model_ = backend_.flatten(lanes_[0]);
  lanes_[0].worker();
  for (std::size_t number = 1; number < lanes_.size(); ++number) {
    helpers_.emplace_back([this, &lane = lanes_[number]] { help(lane); });
  }
}

void Portfolio::help(Lane& lane) {
  try {
    while (!board_.is_settled()) {
      lane.poll();
      lane.worker().advance();
    }
  } catch (const Stopped&) {
    // The calling thread sees the same limits.
  } catch (...) {
    board_.report(std::current_exception());
  }
  lane.publish();
}

void Portfolio::dismiss_helpers() {
  are_helpers_dismissed_ = true;
  for (std::thread& helper : helpers_) helper.join();
  helpers_.clear();
}

void Portfolio::check_limits() {
  const Clock::time_point now = Clock::now();
  const Limits& limits = request_.limits;
  if (limits.seconds && std::chrono::duration<double>(now - started_).count() >= *limits.seconds) throw Stopped{};
  if (lanes_.size() > 1) {
    board_.rethrow_report();
    const Statistics total = statistics();
    if (total.nodes > limits.nodes.value_or(Meter::kUnlimited)) throw Stopped{};
    if (total.failures > limits.failures.value_or(Meter::kUnlimited)) throw Stopped{};
  }
  if (!monitor_ || now - last_monitored_ < kMonitorPeriod) return;
  last_monitored_ = now;
  if (monitor_(statistics())) throw Stopped{};
}

bool Portfolio::take_better_answer() {
  std::shared_ptr<const Assignment> best = board_.best();
  if (!best || (answer_ && value_in(*best, cost_) >= value_in(*answer_, cost_))) return false;
  answer_ = std::move(best);
  return true;
}

Outcome Portfolio::search() {
  if (!std::exchange(has_started_, true)) start();
  Worker& worker = lanes_[0].worker();
  if (is_enumerating(0)) {
    dismiss_helpers();
    if (!worker.solver().solve_again(*answer_, shown_)) return Outcome::kExhausted;
    answer_ = std::make_shared<const Assignment>(worker.solver().solution());
    return Outcome::kAnswer;
  }
  while (true) {
    // Read first: a solution that settles the search may arrive at any moment.
    const bool is_settled = board_.is_settled();
    if (take_better_answer()) return Outcome::kAnswer;
    if (is_settled) return Outcome::kExhausted;
    lanes_[0].poll();
    worker.advance();
  }
}

Outcome Portfolio::next() {
  if (ending_) return *ending_;
  Outcome outcome = Outcome::kStopped;
  try {
    outcome = search();
  } catch (const Stopped&) {
    ending_ = Outcome::kStopped;
    dismiss_helpers();
    if (take_better_answer()) outcome = Outcome::kAnswer;
  } catch (...) {
    ending_ = Outcome::kStopped;
    dismiss_helpers();
    throw;
  }
  if (outcome == Outcome::kExhausted) {
    ending_ = outcome;
    dismiss_helpers();
  }
  return outcome;
}

Statistics Portfolio::statistics() const {
  Statistics total;
  for (const Lane& lane : lanes_) {
    const Effort effort = &lane == &lanes_[0] ? lane.effort() : lane.published();
    total.nodes += effort.nodes;
    total.failures += effort.failures;
    total.propagations += effort.propagations;
    total.restarts += effort.restarts;
  }
  const std::int64_t bound = board_.bound();
  if (request_.objective && std::abs(bound) <= kMaxValue) total.bound = request_.objective->minimize ? bound : -bound;
  return total;
}

}  // namespace

View cost_of(const Objective& objective) {
  return objective.minimize ? view_of(objective.variable) : -view_of(objective.variable);
}

std::unique_ptr<Engine> make_portfolio(Backend backend, SearchRequest request, Monitor monitor) {
  return std::make_unique<Portfolio>(std::move(backend), std::move(request), std::move(monitor));
}

}  // namespace trompo::learning
