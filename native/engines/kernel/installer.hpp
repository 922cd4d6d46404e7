#pragma once
#include <map>
#include <memory>

#include "native/engines/kernel/kernel.hpp"
#include "native/model/model.hpp"

namespace trompo {

struct TableIndex;

/// Turns descriptions into the propagators of a kernel. It narrows domains where that says it all, but never
/// propagates.
class Installer final : public ModelBuilder {
 public:
  explicit Installer(Kernel& kernel) : kernel_(kernel) {}

  Var new_variable(const Domain& values) override;
  Domain domain(Var x) const override { return kernel_.domain(x); }
  void add(Constraint constraint) override;
  /// The same as `add`, without the cost of a `Constraint`. It may reorder and scale `linear`.
  void add_linear(Linear& linear);

  /// Notes the result of a narrowing.
  void require(bool holds) { consistent_ = consistent_ && holds; }
  /// False once a constraint is seen not to hold. Later ones are ignored.
  bool is_consistent() const { return consistent_; }
  Kernel& kernel() { return kernel_; }
  /// Where the tables over one matrix keep what they share.
  std::shared_ptr<const TableIndex>& index_for(const SharedMatrix& rows) { return table_indexes_[rows]; }

 private:
  Kernel& kernel_;
  bool consistent_ = true;
  std::map<SharedMatrix, std::shared_ptr<const TableIndex>> table_indexes_;
};

}  // namespace trompo
