#pragma once
#include <cstdint>
#include <functional>
#include <optional>

#include "native/model/domain.hpp"
#include "native/model/variable.hpp"

namespace trompo {

struct Statistics {
  std::uint64_t nodes = 0;
  std::uint64_t failures = 0;
  std::uint64_t propagations = 0;
  std::uint64_t restarts = 0;
  /// No answer has a better objective than this.
  std::optional<Integer> bound;
};

/// Called at least every 50 ms, and only on the thread that calls `Engine::next`. True means stop.
using Monitor = std::function<bool(const Statistics&)>;

enum class Outcome : std::uint8_t {
  /// A new answer; with an objective, one better than all before it.
  kAnswer,
  /// Proved: there is no other answer, or no better one.
  kExhausted,
  /// A limit was reached, or the monitor said stop. The search is over.
  kStopped,
};

/// One search, pulled answer by answer. Destroying it ends its threads.
class Engine {
 public:
  virtual ~Engine() = default;
  virtual Outcome next() = 0;
  /// The domain in the last answer of a variable of the model. An engine may report any variable that is neither
  /// labeled nor the objective with its domain in the model.
  virtual Domain domain(Var x) const = 0;
  /// The value of `x`, if `domain` has only one.
  virtual std::optional<Integer> value(Var x) const {
    const Domain values = domain(x);
    return values.is_fixed() ? std::optional(values.min()) : std::nullopt;
  }
  virtual Statistics statistics() const = 0;
};

}  // namespace trompo
