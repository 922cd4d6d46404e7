#include "native/store/spaces.hpp"

#include <algorithm>

#include "native/gecode/filter.hpp"
#include "native/gecode/search_space.hpp"
#include "native/store/installer.hpp"
#include "native/store/store.hpp"

namespace trompo {
namespace {

class TrailingSpace final : public KernelNode<SearchSpace> {
 public:
  TrailingSpace(const Model& model, Poll poll) : KernelNode(std::move(poll)) {
    Installer installer(kernel());
    for (const Domain& values : model.domains) installer.new_variable(values);
    for (const Constraint& constraint : model.constraints) installer.add(constraint);
    consistent_ = installer.is_consistent();
  }

  void save() override { kernel().open_level(); }
  void restore(std::size_t depth, bool last) override {
    kernel().undo_to(depth);
    if (!last) kernel().open_level();
  }
  bool keep_range(Var x, const Integer& min, const Integer& max) override {
    return min == max ? kernel().assign(x, min) : kernel().set_min(x, min) && kernel().set_max(x, max);
  }
  bool keep_values(Var x, const Domain& values) override { return kernel().keep(x, values); }
  bool remove_value(Var x, const Integer& value) override { return kernel().remove(x, value); }
  bool propagate() override { return consistent_ && kernel().propagate(); }
  std::uint64_t propagations() const override { return kernel().propagations(); }

 private:
  bool consistent_;
};

}  // namespace

std::unique_ptr<SearchSpace> make_space(const Model& model, Poll poll, SpaceKind kind) {
  const bool all_core = std::all_of(model.constraints.begin(), model.constraints.end(),
                                    [](const Constraint& constraint) { return constraint.is_core(); });
  const bool copies = kind == SpaceKind::kCopying || (kind != SpaceKind::kTrailing && !all_core);
  if (copies && fits_gecode(model)) return make_gecode_space(model, std::move(poll));
  return std::make_unique<TrailingSpace>(model, std::move(poll));
}

}  // namespace trompo
