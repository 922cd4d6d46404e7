#include "native/search/control/threads.hpp"

#include <pthread.h>
#include <csignal>
#include <cstdlib>
#include <set>
#include <tuple>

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

/// A thread that has not come to rest by then is in a long computation, and holds no lock that a child would need.
constexpr auto kLongestWaitToFork = std::chrono::milliseconds(500);

}  // namespace

/// All that exist in this process.
class Threads::Registry {
 public:
  /// Never destroyed, since it works during the exit.
  static Registry& get() {
    static auto* const registry = new Registry();
    return *registry;
  }

  void add(Threads& threads) {
    const std::lock_guard lock(mutex_);
    members_.insert(&threads);
  }

  void end_and_remove(Threads& threads) {
    const std::lock_guard lock(mutex_);
    threads.stop_and_join();
    members_.erase(&threads);
  }

 private:
  Registry() {
    pthread_atfork([] { get().before_fork(); }, [] { get().in_parent(); }, [] { get().in_child(); });
    std::atexit([] { get().at_exit(); });
  }

  // A thread at rest holds none of Gecode's global locks, which would stay locked in the child for good.
  void before_fork() {
    mutex_.lock();
    for (Threads* member : members_) {
      Lock lock = member->lock();
      member->state_->is_forking = true;
      member->wait_for(lock, kLongestWaitToFork, [&] { return member->state_->resting == member->running(); });
    }
  }

  void in_parent() {
    for (Threads* member : members_) {
      const Lock lock = member->lock();
      member->state_->is_forking = false;
      member->wake_threads();
    }
    mutex_.unlock();
  }

  void in_child() {
    for (Threads* member : members_) member->is_lost_ = true;
    members_.clear();
    mutex_.unlock();
  }

  void at_exit() {
    const std::lock_guard lock(mutex_);
    for (Threads* member : members_) member->stop_and_join();
  }

  std::mutex mutex_;
  std::set<Threads*> members_;
};

Threads::Threads() { Registry::get().add(*this); }

Threads::~Threads() {
  if (is_lost_) {
    std::ignore = state_.release();
  } else {
    Registry::get().end_and_remove(*this);
  }
}

void Threads::start(int count, const std::function<void(int)>& body) {
  const BlockedSignals inherited_by_threads;
  const Lock held = lock();
  for (int number = 0; number < count && !is_stopping(); ++number) {
    state_->threads.emplace_back([this, body, number] {
      body(number);
      const Lock held = lock();
      --state_->running;
      wake_caller();
    });
    ++state_->running;
  }
}

void Threads::stop() {
  state_->is_stopping = true;
  wake_threads();
}

void Threads::stop_and_join() {
  Lock held = lock();
  stop();
  std::vector<std::thread> ending = std::move(state_->threads);
  held.unlock();
  for (std::thread& thread : ending) thread.join();
}

}  // namespace trompo
