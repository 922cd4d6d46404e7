#include "native/search/control/meter.hpp"

#include <algorithm>
#include <utility>

namespace trompo {
namespace {

constexpr std::uint64_t kEffortBetweenChecks = 20'000;
/// Reading the clock costs a tenth of a quick node, and so is spread over this many while nodes are quick.
constexpr std::uint64_t kMostNodesBetweenReadings = 16;

}  // namespace

Meter::Meter(const Limits& limits, Poll poll)
    : limits_(limits),
      node_limit_(limits.nodes.value_or(kUnlimited)),
      failure_limit_(limits.failures.value_or(kUnlimited)),
      poll_(std::move(poll)) {}

void Meter::count_nodes(std::uint64_t nodes, std::uint64_t failures) {
  counts_.nodes += std::min(nodes, node_limit_ - std::min(node_limit_, counts_.nodes));
  counts_.failures += std::min(failures, failure_limit_ - std::min(failure_limit_, counts_.failures));
  if (counts_.nodes >= node_limit_ || counts_.failures >= failure_limit_) stop();
}

void Meter::share_limits_of(const Meter& other) {
  const Limits left = other.remaining();
  if (left.nodes) node_limit_ = limits_.nodes.emplace(nodes() + *left.nodes);
  if (left.failures) failure_limit_ = limits_.failures.emplace(failures() + *left.failures);
}

void Meter::read_clock() {
  const double now = seconds();
  const bool is_quick = now - std::exchange(last_reading_, now) < kSecondsBetweenPolls;
  nodes_between_readings_ = is_quick ? std::min(2 * nodes_between_readings_, kMostNodesBetweenReadings) : 1;
  next_clock_reading_ = nodes() + nodes_between_readings_;
  if (should_stop_at(now)) stop();
}

void Meter::check_after_effort() {
  next_effort_check_ = effort_ + kEffortBetweenChecks;
  if (should_stop()) stop();
}

bool Meter::should_stop() { return should_stop_at(seconds()); }

bool Meter::should_stop_at(double now) {
  if (stopped_) return true;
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
  if (left.nodes) *left.nodes -= std::min(*left.nodes, nodes());
  if (left.failures) *left.failures -= std::min(*left.failures, failures());
  return left;
}

}  // namespace trompo
