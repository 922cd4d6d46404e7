#include "native/portfolio/checker.hpp"

#include <thread>

#include "native/engines/kernel/kernel_space.hpp"

namespace trompo {

bool Checker::accepts(const std::vector<Integer>& values, Meter& meter) {
  // A thread that waits here must still hear that it should stop, or stand still for a fork.
  std::unique_lock lock(mutex_, std::try_to_lock);
  for (; !lock.owns_lock(); lock.try_lock()) {
    if (meter.should_stop()) meter.stop();
    std::this_thread::sleep_for(std::chrono::microseconds(50));
  }
  meter_ = &meter;
  // If it is interrupted, the next call starts afresh.
  std::unique_ptr<SearchSpace> space = std::move(space_);
  if (!space) {
    space = make_kernel_space(
        model_, [this] { return meter_->should_stop(); }, /*rewrites=*/false);
    if (!space->propagate()) return false;
    space->save();
  }
  bool holds = true;
  for (std::size_t x = 0; holds && x < values.size(); ++x) holds = space->keep_range(var_at(x), values[x], values[x]);
  holds = holds && space->propagate();
  space->restore(0, /*last=*/false);
  space_ = std::move(space);
  return holds;
}

}  // namespace trompo
