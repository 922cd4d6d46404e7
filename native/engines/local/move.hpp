#pragma once
#include <vector>

#include "native/engines/local/graph.hpp"

namespace trompo::local {

/// The values of the decisions, and the changes that one move proposes.
class Move {
 public:
  explicit Move(std::vector<Value> values)
      : current_(std::move(values)), proposed_(current_), is_set_(current_.size()) {}

  const std::vector<Value>& values() const { return current_; }
  Value current(NodeId x) const { return current_[x]; }
  Value proposed(NodeId x) const { return proposed_[x]; }
  bool is_set(NodeId x) const { return is_set_[x] != 0; }
  /// The decisions that were set, in that order, though perhaps to the values that they had.
  const std::vector<NodeId>& touched() const { return touched_; }

  void set(NodeId x, Value value) {
    proposed_[x] = value;
    if (std::exchange(is_set_[x], 1) == 0) touched_.push_back(x);
  }
  void exchange(NodeId x, NodeId y) {
    const Value own = proposed_[x];
    set(x, proposed_[y]);
    set(y, own);
  }

  /// For the work of proposing it, in the graph's units.
  void count_work(std::size_t work) { work_ += work; }
  std::uint64_t take_work() { return std::exchange(work_, 0); }

  void accept() {
    for (const NodeId x : touched_) current_[x] = proposed_[x];
    drop();
  }
  void drop() {
    for (const NodeId x : touched_) {
      proposed_[x] = current_[x];
      is_set_[x] = 0;
    }
    work_ += touched_.size();
    touched_.clear();
  }

 private:
  std::vector<Value> current_;
  std::vector<Value> proposed_;
  std::vector<std::uint8_t> is_set_;
  std::vector<NodeId> touched_;
  std::uint64_t work_ = 0;
};

}  // namespace trompo::local
