#pragma once
#include <cstdint>

#include "native/algorithms/poll.hpp"
#include "native/model/domain.hpp"
#include "native/model/variable.hpp"

namespace trompo {

/// The domains at one node of a search, as a brancher reads them.
class Node {
 public:
  virtual ~Node() = default;
  virtual Integer min(Var x) const = 0;
  virtual Integer max(Var x) const = 0;
  /// The number of values, or 2^62 if there are more.
  virtual std::int64_t size(Var x) const = 0;
  virtual Domain domain(Var x) const = 0;
  /// The number of constraints on `x` that are not entailed.
  virtual std::int64_t degree(Var x) const = 0;
  /// The same, with each constraint counted once more for each failure that it caused.
  virtual double weighted_degree(Var x) const = 0;
};

/// A solver that a search narrows and restores. Narrowing may throw `Interrupted`; only `restore` may follow that, or
/// a false result.
class SearchSpace : public Node {
 public:
  /// Remembers the present node, which is at a fixpoint, on top of a stack.
  virtual void save() = 0;
  /// Returns to the node at `depth` of that stack, counted from 0, and drops the nodes above it. With `last`, that node
  /// is dropped too.
  virtual void restore(std::size_t depth, bool last) = 0;

  /// These narrow without propagating, and give false if the domain is then empty.
  virtual bool keep_range(Var x, const Integer& min, const Integer& max) = 0;
  virtual bool keep_values(Var x, const Domain& values) = 0;
  virtual bool remove_value(Var x, const Integer& value) = 0;

  /// Runs to a fixpoint; false on failure.
  virtual bool propagate() = 0;
  virtual std::uint64_t propagations() const = 0;
};

}  // namespace trompo
