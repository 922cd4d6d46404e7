#pragma once
#include <vector>

#include "glue/session.hpp"

namespace trompo {

/// The store itself as a search space, so that coroutines and propagators written in Prolog run at every node. Each
/// narrowing is a call to Prolog that propagates at once, and foreign frames do the backtracking. Variable i of this
/// space is argument i + 1 of `slots`. Throws `PrologExit` if Prolog raises.
class LiveSpace final : public SearchSpace {
 public:
  /// `variables` are those of `store` for the arguments of `slots`.
  LiveSpace(term_t mirror, const Store& store, term_t slots, Vars variables);

  Integer min(Var x) const override { return store_.min(stored(x)); }
  Integer max(Var x) const override { return store_.max(stored(x)); }
  std::int64_t size(Var x) const override { return store_.size(stored(x)); }
  Domain domain(Var x) const override { return store_.domain(stored(x)); }
  std::int64_t degree(Var x) const override { return store_.degree(stored(x)); }
  double weighted_degree(Var x) const override { return store_.weighted_degree(stored(x)); }

  void save() override;
  void restore(std::size_t depth, bool last) override;
  bool keep_range(Var x, const Integer& min, const Integer& max) override { return keep_values(x, {min, max}); }
  bool keep_values(Var x, const Domain& values) override;
  bool remove_value(Var x, const Integer& value) override { return keep_values(x, Domain(value, value).complement()); }
  bool propagate() override;
  std::uint64_t propagations() const override { return store_.kernel().propagations(); }

 private:
  Var stored(Var x) const { return variables_[index_of(x)]; }

  term_t mirror_;
  const Store& store_;
  term_t slots_;
  Vars variables_;
  std::vector<fid_t> frames_;
};

}  // namespace trompo
