#pragma once
#include <memory>

#include "native/engines/kernel/kernel.hpp"
#include "native/search/tree/space.hpp"

namespace trompo {

struct Model;

/// A kernel as a search reads and narrows it. Each saved node is a level of its trail.
class KernelSpace : public SearchSpace {
 public:
  explicit KernelSpace(Poll poll) : kernel_(std::move(poll)) {}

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

  void save() final { kernel_.open_level(); }
  void restore(std::size_t depth, bool last) final {
    kernel_.undo_to(depth);
    if (!last) kernel_.open_level();
  }
  bool keep_range(Var x, const Integer& min, const Integer& max) final {
    return min == max ? kernel_.assign(x, min) : kernel_.set_min(x, min) && kernel_.set_max(x, max);
  }
  bool keep_values(Var x, const Domain& values) final { return kernel_.keep(x, values); }
  bool remove_value(Var x, const Integer& value) final { return kernel_.remove(x, value); }
  bool propagate() final { return !is_refuted_ && kernel_.propagate(); }
  std::uint64_t propagations() const final { return kernel_.propagations(); }

  Kernel& kernel() { return kernel_; }
  const Kernel& kernel() const { return kernel_; }
  /// Its constraints were seen not to hold while they were installed.
  void refute() { is_refuted_ = true; }

 private:
  Kernel kernel_;
  bool is_refuted_ = false;
};

/// A space for `model`, whose variables keep their numbers. Nothing is propagated yet. With `rewrites`, the model is
/// installed as an expert would state it, which changes degrees but not the domains at any node.
std::unique_ptr<SearchSpace> make_kernel_space(const Model& model, Poll poll, bool rewrites);

/// Whether such a space would leave the filtering of `constraint` to Gecode.
bool hosts_in_gecode(const Constraint& constraint, bool rewrites);

}  // namespace trompo
