#pragma once
#include <chrono>
#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <thread>
#include <vector>

namespace trompo {

/// Thrown in the child of a `fork`, which has none of its parent's threads.
struct ThreadsLost : std::runtime_error {
  ThreadsLost() : std::runtime_error("a search on several threads cannot go on in a child process") {}
};

/// The threads of one search, and the lock under which they talk to their caller.
///
/// They are good guests in a host program: they take no signals, they stand still while the process forks, and they end
/// before it exits, when Gecode's statics are destroyed.
class Threads {
 public:
  using Lock = std::unique_lock<std::mutex>;

  Threads();
  Threads(const Threads&) = delete;
  Threads& operator=(const Threads&) = delete;
  /// Stops them, and waits for them to end.
  ~Threads();

  /// Calls `body` with each number below `count`, on a new thread. It must not throw, and must often call `rest_until`.
  void start(int count, const std::function<void(int)>& body);
  /// True in the child of a `fork`, where nothing else may be called but the destructor.
  bool is_lost() const { return is_lost_; }

  /// The members below need this lock.
  Lock lock() const { return Lock(state_->mutex); }
  int running() const { return state_->running; }
  bool is_stopping() const { return state_->is_stopping; }
  void stop();
  void wake_threads() { state_->for_threads.notify_all(); }
  void wake_caller() { state_->for_caller.notify_all(); }

  /// On one of the threads: waits until `is_ready`, or until they must stop, and then gives false.
  template <class Ready>
  bool rest_until(Lock& lock, Ready is_ready) {
    const auto may_go_on = [&] { return is_stopping() || (!state_->is_forking && is_ready()); };
    if (!may_go_on()) {
      ++state_->resting;
      if (state_->is_forking) wake_caller();
      state_->for_threads.wait(lock, may_go_on);
      --state_->resting;
    }
    return !is_stopping();
  }

  /// On the calling thread.
  template <class Ready>
  void wait_for(Lock& lock, std::chrono::milliseconds longest, Ready is_ready) {
    state_->for_caller.wait_for(lock, longest, is_ready);
  }

 private:
  class Registry;

  /// After a `fork` it is never destroyed, which would wait for threads that do not exist.
  struct State {
    std::mutex mutex;
    std::condition_variable for_caller;
    std::condition_variable for_threads;
    std::vector<std::thread> threads;
    int running = 0;
    int resting = 0;
    bool is_stopping = false;
    bool is_forking = false;
  };

  void stop_and_join();

  std::unique_ptr<State> state_ = std::make_unique<State>();
  bool is_lost_ = false;
};

}  // namespace trompo
