#pragma once
#include <cstdint>
#include <functional>
#include <memory>

#include "native/search/control/board.hpp"
#include "native/search/control/meter.hpp"

namespace trompo {

/// One method of search, on one thread. It reports solutions and bounds to the board, and takes in what other workers
/// have put there. After `kAnswer`, and until it runs again, it is that answer.
class Worker : public Answer {
 public:
  enum class Result : std::uint8_t {
    /// A new answer; with an objective, one that the board has just accepted.
    kAnswer,
    /// The effort is spent.
    kPaused,
    /// Between them, the workers have found every answer, or a best one.
    kExhausted,
    /// This worker has nothing more to do, which proves nothing.
    kRetired,
  };

  /// Works until the meter shows about `effort` more. Throws `Interrupted` when the meter says stop. Only `kAnswer` and
  /// `kPaused` may be followed by another call.
  virtual Result run(std::uint64_t effort) = 0;

  /// After an answer: true if it is known to be the last.
  virtual bool is_spent() const { return false; }
  /// Those that it has not counted on the meter.
  virtual std::uint64_t own_propagations() const { return 0; }
  /// True during a long attempt that can only pay at its end, and that is likely to.
  virtual bool is_promising() const { return false; }
  /// A rough guess at its whole search, as a multiple of what it has done. Nothing if it cannot tell.
  virtual std::optional<double> expected_growth() const { return std::nullopt; }
};

/// A worker's place in a search. The meter and the board outlive the worker.
struct WorkerContext {
  /// Counted from 0.
  int number;
  Meter& meter;
  Board& board;
  /// The request's `Neighbourhood::choose`, if it has one, in a form that this worker's thread may call.
  NeighbourhoodChoice choose_neighbourhood;
};

/// Called once on each thread of a search, perhaps while other threads call it too.
using WorkerFactory = std::function<std::unique_ptr<Worker>(const WorkerContext&)>;

}  // namespace trompo
