#pragma once
#include <optional>
#include <vector>

#include "native/store/kernel.hpp"

namespace trompo {

class Installer;

/// The domains of a kernel as a search reads them.
template <class Interface>
class KernelNode : public Interface {
 public:
  explicit KernelNode(Poll poll) : kernel_(std::move(poll)) {}

  Integer min(Var x) const final { return kernel_.min(x); }
  Integer max(Var x) const final { return kernel_.max(x); }
  std::int64_t size(Var x) const final { return kernel_.size(x); }
  Domain domain(Var x) const final { return kernel_.domain(x); }
  std::int64_t degree(Var x) const final {
    std::int64_t count = 0;
    kernel_.for_each_watcher(x, [&](const Propagator& watcher) { count += watcher.is_auxiliary() ? 0 : 1; });
    return count;
  }
  double weighted_degree(Var x) const final {
    double weight = 0;
    kernel_.for_each_watcher(x, [&](const Propagator& watcher) { weight += 1.0 + watcher.failures(); });
    return weight;
  }

  Kernel& kernel() { return kernel_; }
  const Kernel& kernel() const { return kernel_; }

 private:
  Kernel kernel_;
};

/// The constraints that a Prolog thread has posted and not yet backtracked over: one level of the kernel for each step.
class Store final : public KernelNode<Node> {
 public:
  /// The origin of the equations between aliases, which no user posted.
  static constexpr std::uint32_t kAliasOrigin = 0;

  using KernelNode::KernelNode;

  /// Undoes the steps past the first `count`.
  void keep_steps(std::size_t count);
  /// Ends a step: propagates, or in batch mode puts that off. False on failure.
  bool finish_step();

  bool in_batch() const { return in_batch_ != 0; }
  void set_batch(bool on) { kernel().set(in_batch_, on ? 1 : 0); }

  /// Makes two variables one. Small constraints on either are installed again, to learn from a repeated variable.
  void alias(Installer& installer, Var x, Var y);
  /// The variable that stands for `x` and all its aliases.
  Var representative(Var x) const {
    while (index_of(x) < aliases_.size() && aliases_[index_of(x)] != x) x = aliases_[index_of(x)];
    return x;
  }

  /// The steps, counted from 1, that posted a constraint on `x` which is not entailed. Ascending, without repeats.
  std::vector<std::uint32_t> open_steps(Var x) const;

 private:
  struct Merger {
    Var lost;
    std::size_t step;
  };

  std::int64_t in_batch_ = 0;
  Vars aliases_;
  std::vector<Merger> mergers_;
};

}  // namespace trompo
