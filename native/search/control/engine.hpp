#pragma once
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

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

  void add_counts(const Statistics& other) {
    nodes += other.nodes;
    failures += other.failures;
    propagations += other.propagations;
    restarts += other.restarts;
  }
};

/// What one kind of worker in a portfolio has done.
struct WorkerReport {
  std::string_view name;
  double seconds = 0;
  std::uint64_t nodes = 0;
  /// Its solutions that were the best so far.
  std::uint64_t solutions = 0;
  /// Its solutions that did not pass the check against the model. Any is a fault in Trompo.
  std::uint64_t rejected = 0;
  /// As values of the objective: the last of its solutions, and the last bound with which it beat all others.
  std::optional<Integer> best;
  std::optional<Integer> bound;
};

/// Adds `report` to the one of its name. Its `best` and `bound` count as later.
void merge_report(std::vector<WorkerReport>& reports, const WorkerReport& report);

/// Called at least every 50 ms, and only on the thread that calls `Engine::next`. True means stop.
using Monitor = std::function<bool(const Statistics&)>;

/// The domains of a model's variables in an answer. One that is neither labeled nor the objective may be open, or may
/// have just one of the values that it could take.
class Answer {
 public:
  virtual ~Answer() = default;

  virtual Range bounds(Var x) const = 0;
  /// Of an open variable, it may lack holes that propagation would find.
  virtual Domain domain(Var x) const {
    const Range range = bounds(x);
    return {range.min, range.max};
  }
  /// Writes the value of each of `variables` to `values`. False if one of them is open.
  virtual bool read_values(std::span<const Var> variables, std::span<Integer> values) const {
    for (std::size_t index = 0; index < variables.size(); ++index) {
      Range range = bounds(variables[index]);
      if (range.min != range.max) return false;
      values[index] = std::move(range.min);
    }
    return true;
  }
};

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
  /// The answer that `next` has just given.
  virtual const Answer& answer() const = 0;
  /// True if that answer is already known to have no successor.
  virtual bool is_spent() const { return false; }
  virtual Statistics statistics() const = 0;
  /// Empty unless it is a portfolio that has gone beyond its depth-first start.
  virtual std::vector<WorkerReport> workers() const { return {}; }
};

}  // namespace trompo
