#pragma once
#include <functional>
#include <stdexcept>

namespace trompo {

/// Called every few milliseconds during long work, even inside one propagation. True means stop.
using Poll = std::function<bool()>;

/// Thrown when a `Poll` says stop.
struct Interrupted : std::runtime_error {
  Interrupted() : std::runtime_error("interrupted") {}
};

}  // namespace trompo
