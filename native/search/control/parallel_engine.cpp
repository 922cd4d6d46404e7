#include "native/search/control/parallel_engine.hpp"

#include <algorithm>
#include <deque>
#include <exception>
#include <utility>

#include "native/search/control/threads.hpp"

namespace trompo {
namespace {

/// An answer that has left its worker: the bounds of every variable.
class CopiedAnswer final : public Answer {
 public:
  CopiedAnswer(const Answer& original, std::size_t variable_count) {
    bounds_.reserve(variable_count);
    while (bounds_.size() < variable_count) bounds_.push_back(original.bounds(var_at(bounds_.size())));
  }

  Range bounds(Var x) const override { return bounds_[index_of(x)]; }

 private:
  std::vector<Range> bounds_;
};

class ParallelEngine final : public Engine {
 public:
  explicit ParallelEngine(Team team)
      : team_(std::move(team)),
        meter_(team_.request.limits, [this] { return team_.monitor && team_.monitor(statistics()); }),
        choose_(team_.request.neighbourhood.value_or(Neighbourhood{}).choose),
        work_(team_.request.threads) {}

  Outcome next() override {
    meter_.resume();
    if (team_.prepare) start_workers();
    for (;;) {
      const bool must_stop = meter_.should_stop();
      if (threads_.is_lost()) throw ThreadsLost();
      if (must_stop) stop_workers();
      if (take_collected()) {
        meter_.pause();
        return Outcome::kAnswer;
      }
      if (const std::optional<Outcome> end = collect()) return *end;
    }
  }

  const Answer& answer() const override { return *answer_; }

  Statistics statistics() const override {
    Statistics total;
    if (threads_.is_lost()) return total;
    const Threads::Lock lock = threads_.lock();
    for (const Statistics& work : work_) total.add_counts(work);
    total.bound = board_.bound_on(team_.request.objective);
    return total;
  }

 private:
  using Clock = std::chrono::steady_clock;
  using Answers = std::deque<std::unique_ptr<const Answer>>;
  struct Question {
    std::vector<Integer> values;
    std::optional<std::vector<std::size_t>> reply;
  };

  static constexpr auto kCollectEvery = std::chrono::milliseconds(5);
  /// Workers rest when the caller has not asked for answers for this long.
  static constexpr auto kPatience = std::chrono::milliseconds(100);
  /// Answers that wait for the caller take at most about 4 MB.
  static constexpr std::size_t kMostBoundsQueued = 1 << 18;

  // On the calling thread.

  void start_workers() {
    try {
      const WorkerFactory make_worker = std::exchange(team_.prepare, nullptr)(meter_);
      threads_.start(team_.request.threads, [this, make_worker](int number) { run_thread(make_worker, number); });
    } catch (const Interrupted&) {
      // With no worker running, the search ends as stopped.
    }
  }

  void stop_workers() {
    const Threads::Lock lock = threads_.lock();
    threads_.stop();
  }

  bool take_collected() {
    const std::optional<Objective>& objective = team_.request.objective;
    while (!collected_.empty()) {
      std::unique_ptr<const Answer> answer = std::move(collected_.front());
      collected_.pop_front();
      // Workers may deliver their improvements out of order.
      const auto cost = [&](const Answer& of) { return oriented(*objective, of.bounds(objective->variable).min); };
      if (objective && answer_ && cost(*answer_) <= cost(*answer)) continue;
      answer_ = std::move(answer);
      return true;
    }
    return false;
  }

  /// Waits a little for answers and questions. Gives the outcome once the workers have ended and left no answer.
  std::optional<Outcome> collect() {
    Threads::Lock lock = threads_.lock();
    last_collected_ = Clock::now();
    threads_.wake_threads();
    threads_.wait_for(lock, kCollectEvery,
                      [&] { return delivered_.size() >= batch_ || has_question() || threads_.running() == 0; });
    if (error_) std::rethrow_exception(error_);
    if (!delivered_.empty()) {
      // Waking this thread for each of many answers would slow the workers.
      if (!team_.request.objective) batch_ = std::min(2 * batch_, queue_capacity() / 2);
      collected_.swap(delivered_);
      threads_.wake_threads();
    } else if (threads_.running() == 0) {
      if (exhausted_) board_.raise_bound(Integer::sup());
      return exhausted_ ? Outcome::kExhausted : Outcome::kStopped;
    }
    if (has_question()) answer_question(lock);
    return std::nullopt;
  }

  bool has_question() const { return !questions_.empty() && !threads_.is_stopping(); }

  void answer_question(Threads::Lock& lock) {
    const std::shared_ptr<Question> question = questions_.front();
    questions_.pop_front();
    lock.unlock();
    std::vector<std::size_t> freed = choose_(question->values);
    if (threads_.is_lost()) return;
    lock.lock();
    question->reply = std::move(freed);
    threads_.wake_threads();
  }

  std::size_t queue_capacity() const { return 2 + kMostBoundsQueued / (team_.variable_count + 64); }

  // On the workers' threads.

  void run_thread(const WorkerFactory& make_worker, int number) {
    std::optional<Worker::Result> result;
    std::exception_ptr error;
    try {
      result = run_worker(make_worker, number);
    } catch (const std::exception&) {
      error = std::current_exception();
    }
    const Threads::Lock lock = threads_.lock();
    if (result != Worker::Result::kRetired) threads_.stop();
    exhausted_ = exhausted_ || result == Worker::Result::kExhausted;
    if (error) error_ = std::move(error);
  }

  /// Nothing if it was stopped.
  std::optional<Worker::Result> run_worker(const WorkerFactory& make_worker, int number) {
    std::unique_ptr<Worker> worker;
    const auto report = [&](const Meter& meter) {
      Threads::Lock lock = threads_.lock();
      work_[number] = meter.statistics();
      if (worker) work_[number].propagations += worker->own_propagations();
      return lock;
    };
    Meter meter(share_of_limits(number), [&] {
      Threads::Lock lock = report(meter);
      return !threads_.rest_until(lock, [&] { return Clock::now() - last_collected_ < kPatience; });
    });
    std::optional<Worker::Result> result;
    try {
      const NeighbourhoodChoice ask = [this](const auto& values) { return ask_caller(values); };
      worker = make_worker({number, meter, board_, choose_ ? ask : nullptr});
      result = run_to_end(*worker, meter);
    } catch (const Interrupted&) {
      result.reset();
    }
    report(meter).unlock();
    worker.reset();
    return result;
  }

  Worker::Result run_to_end(Worker& worker, Meter& meter) {
    for (;;) {
      const Worker::Result result = worker.run(Meter::kUnlimited);
      if (result == Worker::Result::kAnswer) {
        deliver(worker);
      } else if (result != Worker::Result::kPaused) {
        return result;
      } else if (meter.should_stop()) {
        meter.stop();
      }
    }
  }

  /// The first worker to use up its share stops the search, so the total stays within the limits.
  Limits share_of_limits(int number) const {
    const auto share = [&](const std::optional<std::uint64_t>& total) -> std::optional<std::uint64_t> {
      if (!total) return std::nullopt;
      const std::uint64_t workers = team_.request.threads;
      return *total / workers + (static_cast<std::uint64_t>(number) < *total % workers ? 1 : 0);
    };
    return {std::nullopt, share(team_.request.limits.nodes), share(team_.request.limits.failures)};
  }

  // An answer is never dropped: another worker's proof may rest on it.
  void deliver(const Answer& answer) {
    auto copy = std::make_unique<CopiedAnswer>(answer, team_.variable_count);
    Threads::Lock lock = threads_.lock();
    delivered_.push_back(std::move(copy));
    if (delivered_.size() == batch_) threads_.wake_caller();
    if (!threads_.rest_until(lock, [&] { return delivered_.size() < queue_capacity(); })) throw Interrupted();
  }

  std::vector<std::size_t> ask_caller(const std::vector<Integer>& values) {
    const auto question = std::make_shared<Question>(Question{values, std::nullopt});
    Threads::Lock lock = threads_.lock();
    questions_.push_back(question);
    threads_.wake_caller();
    threads_.rest_until(lock, [&] { return question->reply.has_value(); });
    if (!question->reply) throw Interrupted();
    return std::move(*question->reply);
  }

  Team team_;
  Meter meter_;
  Board board_;
  NeighbourhoodChoice choose_;
  Answers collected_;
  std::unique_ptr<const Answer> answer_;

  // The lock of `threads_` guards these.
  Answers delivered_;
  std::deque<std::shared_ptr<Question>> questions_;
  std::vector<Statistics> work_;
  Clock::time_point last_collected_ = Clock::now();
  std::exception_ptr error_;
  std::size_t batch_ = 1;
  bool exhausted_ = false;

  /// Last, so that the threads end before what they use is destroyed.
  Threads threads_;
};

}  // namespace

std::unique_ptr<Engine> make_parallel_engine(Team team) { return std::make_unique<ParallelEngine>(std::move(team)); }

}  // namespace trompo
