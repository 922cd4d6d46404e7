#include "native/search/meter.hpp"

#include <algorithm>
#include <limits>

namespace trompo {

Meter::Meter(const Limits& limits, Poll poll)
    : limits_(limits),
      node_limit_(limits.nodes.value_or(std::numeric_limits<std::uint64_t>::max())),
      failure_limit_(limits.failures.value_or(std::numeric_limits<std::uint64_t>::max())),
      poll_(std::move(poll)) {}

void Meter::add(const Statistics& work) {
  nodes_ += work.nodes;
  failures_ += work.failures;
  restarts_ += work.restarts;
}

bool Meter::should_stop() {
  if (stopped_) return true;
  const double now = seconds();
  if (limits_.seconds && now >= *limits_.seconds) {
    stopped_ = true;
  } else if (now >= next_poll_) {
    next_poll_ = now + kSecondsBetweenPolls;
    stopped_ = poll_ && poll_();
  }
  return stopped_;
}

void Meter::stop() {
  stopped_ = true;
  node_limit_ = 0;
  throw Interrupted();
}

void Meter::pause() {
  earlier_seconds_ = seconds();
  paused_ = true;
}

void Meter::unpause() {
  resumed_at_ = Clock::now();
  paused_ = false;
}

double Meter::seconds() const {
  return earlier_seconds_ + (paused_ ? 0 : std::chrono::duration<double>(Clock::now() - resumed_at_).count());
}

Limits Meter::remaining() const {
  Limits left = limits_;
  if (left.seconds) *left.seconds = std::max(0.0, *left.seconds - seconds());
  if (left.nodes) *left.nodes -= std::min(*left.nodes, nodes_);
  if (left.failures) *left.failures -= std::min(*left.failures, failures_);
  return left;
}

}  // namespace trompo
