#include "native/search/parallel_engine.hpp"

#include <algorithm>
#include <chrono>
#include <csignal>
#include <exception>
#include <thread>

#include "native/search/cost.hpp"
#include "native/search/explorer.hpp"

namespace trompo {
namespace {

/// A signal must reach a thread that the host program knows.
class BlockedSignals {
 public:
  BlockedSignals() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  BlockedSignals(const BlockedSignals&) = delete;
  BlockedSignals& operator=(const BlockedSignals&) = delete;
  ~BlockedSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

class ParallelEngine final : public TreeEngine {
 public:
  explicit ParallelEngine(TreeSearch search)
      : search_(std::move(search)),
        meter_(search_.plan.limits, [this] { return search_.monitor && search_.monitor(statistics()); }),
        board_(search_.plan.threads, std::move(search_.resume_from)),
        work_(search_.plan.threads) {
    if (std::optional<Neighbourhood>& neighbourhood = search_.plan.neighbourhood;
        neighbourhood && neighbourhood->choose) {
      choose_ = std::exchange(neighbourhood->choose, [this](const auto& values) { return ask_caller(values); });
    }
  }

  ~ParallelEngine() override {
    stop_workers();
    for (std::thread& thread : threads_) thread.join();
  }

  Outcome next() override {
    meter_.resume();
    if (threads_.empty()) start_workers();
    for (;;) {
      if (!stopping_ && meter_.should_stop()) stop_workers();
      if (take_collected()) {
        meter_.pause();
        return Outcome::kAnswer;
      }
      if (const std::optional<Outcome> end = collect()) return *end;
    }
  }

  Domain domain(Var x) const override { return {answer_[index_of(x)].min, answer_[index_of(x)].max}; }

  std::optional<Integer> value(Var x) const override {
    const Range& bounds = answer_[index_of(x)];
    return bounds.min == bounds.max ? std::optional(bounds.min) : std::nullopt;
  }

  bool read_values(std::span<const Var> variables, std::span<Integer> values) const override {
    for (std::size_t index = 0; index < variables.size(); ++index) {
      const Range& bounds = answer_[index_of(variables[index])];
      if (bounds.min != bounds.max) return false;
      values[index] = bounds.min;
    }
    return true;
  }

  Statistics statistics() const override {
    const std::lock_guard lock(mutex_);
    Statistics total;
    for (const Statistics& work : work_) {
      total.nodes += work.nodes;
      total.failures += work.failures;
      total.propagations += work.propagations;
      total.restarts += work.restarts;
    }
    total.bound = board_.bound(search_.plan);
    return total;
  }

 private:
  using Clock = std::chrono::steady_clock;
  /// The bounds of every variable.
  using Answer = std::vector<Range>;
  struct Question {
    const std::vector<Integer>& values;
    std::optional<std::vector<std::size_t>> reply;
  };

  static constexpr auto kCollectEvery = std::chrono::milliseconds(5);
  /// Workers rest when the caller has not asked for answers for this long.
  static constexpr auto kPatience = std::chrono::milliseconds(100);
  static constexpr std::size_t kMostBoundsQueued = 1 << 18;

  // On the calling thread.

  void start_workers() {
    const BlockedSignals inherited_by_workers;
    for (int number = 0; number < search_.plan.threads; ++number) {
      const std::lock_guard lock(mutex_);
      threads_.emplace_back([this, number] { run_worker(number); });
      ++running_;
    }
  }

  bool take_collected() {
    const std::optional<Objective>& objective = search_.plan.objective;
    while (!collected_.empty()) {
      Answer answer = std::move(collected_.front());
      collected_.pop_front();
      // Workers may deliver their improvements out of order.
      const auto cost = [&](const Answer& of) { return oriented(*objective, of[index_of(objective->variable)].min); };
      if (objective && !answer_.empty() && cost(answer_) <= cost(answer)) continue;
      answer_ = std::move(answer);
      return true;
    }
    return false;
  }

  /// Waits a little for answers and questions. Gives the outcome once the workers have ended and left no answer.
  std::optional<Outcome> collect() {
    std::unique_lock lock(mutex_);
    last_collected_ = Clock::now();
    for_workers_.notify_all();
    for_caller_.wait_for(lock, kCollectEvery, [&] { return needs_caller(); });
    if (error_) std::rethrow_exception(error_);
    if (!delivered_.empty()) {
      // Waking this thread for each of many answers would slow the workers.
      if (!search_.plan.objective) batch_ = std::min(2 * batch_, queue_capacity() / 2);
      collected_.swap(delivered_);
      for_workers_.notify_all();
    } else if (running_ == 0) {
      if (exhausted_) board_.raise_floor(Integer::sup());
      return exhausted_ ? Outcome::kExhausted : Outcome::kStopped;
    }
    if (!questions_.empty() && !stopping_) answer_question(lock);
    return std::nullopt;
  }

  void answer_question(std::unique_lock<std::mutex>& lock) {
    const std::shared_ptr<Question> question = questions_.front();
    questions_.pop_front();
    // The worker leaves, with its values, if the search is stopped meanwhile.
    const std::vector<Integer> values = question->values;
    lock.unlock();
    std::vector<std::size_t> freed = choose_(values);
    lock.lock();
    question->reply = std::move(freed);
    for_workers_.notify_all();
  }

  // On any thread.

  bool needs_caller() const {
    return delivered_.size() >= batch_ || (!questions_.empty() && !stopping_) || running_ == 0 || error_;
  }
  std::size_t queue_capacity() const { return 2 + kMostBoundsQueued / (search_.variable_count + 64); }

  void stop_workers() {
    board_.pool().close();
    const std::lock_guard lock(mutex_);
    stopping_ = true;
    for_workers_.notify_all();
  }

  // On the workers' threads.

  void run_worker(int number) {
    bool ends_search = true;
    bool exhausted = false;
    std::exception_ptr error;
    try {
      exhausted = explore(number) == Explorer::Result::kExhausted;
      ends_search = exhausted;
    } catch (const Interrupted&) {
      exhausted = false;
    } catch (...) {
      error = std::current_exception();
    }
    if (ends_search) stop_workers();
    const std::lock_guard lock(mutex_);
    exhausted_ = exhausted_ || exhausted;
    if (error) error_ = error;
    --running_;
    for_caller_.notify_one();
  }

  Explorer::Result explore(int number) {
    std::unique_ptr<SearchSpace> space;
    const auto report = [&](const Meter& meter) {
      Statistics work = meter.statistics();
      if (space) work.propagations = space->propagations();
      const std::lock_guard lock(mutex_);
      work_[number] = std::move(work);
    };
    Meter meter(share_of_limits(number), [&] {
      report(meter);
      return rest_or_stop();
    });
    try {
      space = search_.make_space([&] { return meter.should_stop(); });
      const auto explorer = make_explorer({search_.plan, *space, meter, board_, number});
      Explorer::Result result = explorer->advance();
      for (; result == Explorer::Result::kAnswer; result = explorer->advance()) deliver(*space);
      report(meter);
      return result;
    } catch (const Interrupted&) {
      report(meter);
      throw;
    }
  }

  /// The first worker to use up its share stops the search, so the total stays within the limits.
  Limits share_of_limits(int number) const {
    const auto share = [&](const std::optional<std::uint64_t>& total) -> std::optional<std::uint64_t> {
      if (!total) return std::nullopt;
      const std::uint64_t workers = search_.plan.threads;
      return *total / workers + (static_cast<std::uint64_t>(number) < *total % workers ? 1 : 0);
    };
    return {std::nullopt, share(search_.plan.limits.nodes), share(search_.plan.limits.failures)};
  }

  bool rest_or_stop() {
    std::unique_lock lock(mutex_);
    for_workers_.wait(lock, [&] { return stopping_ || Clock::now() - last_collected_ < kPatience; });
    return stopping_;
  }

  // An answer is never dropped: another worker's proof may rest on it.
  void deliver(const Node& node) {
    Answer answer(search_.variable_count);
    for (std::size_t x = 0; x < answer.size(); ++x) answer[x] = {node.min(var_at(x)), node.max(var_at(x))};
    std::unique_lock lock(mutex_);
    delivered_.push_back(std::move(answer));
    if (delivered_.size() == batch_) for_caller_.notify_one();
    for_workers_.wait(lock, [&] { return stopping_ || delivered_.size() < queue_capacity(); });
    if (stopping_) throw Interrupted();
  }

  std::vector<std::size_t> ask_caller(const std::vector<Integer>& values) {
    const auto question = std::make_shared<Question>(Question{values, std::nullopt});
    std::unique_lock lock(mutex_);
    questions_.push_back(question);
    for_caller_.notify_one();
    for_workers_.wait(lock, [&] { return stopping_ || question->reply; });
    if (!question->reply) throw Interrupted();
    return std::move(*question->reply);
  }

  TreeSearch search_;
  Meter meter_;
  Blackboard board_;
  decltype(Neighbourhood::choose) choose_;
  std::vector<std::thread> threads_;
  std::deque<Answer> collected_;
  Answer answer_;

  /// Guards the members below.
  mutable std::mutex mutex_;
  std::condition_variable for_caller_;
  std::condition_variable for_workers_;
  std::deque<Answer> delivered_;
  std::deque<std::shared_ptr<Question>> questions_;
  std::vector<Statistics> work_;
  Clock::time_point last_collected_ = Clock::now();
  std::exception_ptr error_;
  std::size_t batch_ = 1;
  int running_ = 0;
  bool exhausted_ = false;
  std::atomic<bool> stopping_ = false;
};

}  // namespace

std::unique_ptr<TreeEngine> make_parallel_engine(TreeSearch search) {
  return std::make_unique<ParallelEngine>(std::move(search));
}

}  // namespace trompo
