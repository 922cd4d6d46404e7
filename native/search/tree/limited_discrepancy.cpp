#include <set>

#include "native/search/tree/explorer.hpp"

namespace trompo {
namespace {

class LimitedDiscrepancyExplorer final : public Explorer {
 public:
  explicit LimitedDiscrepancyExplorer(TreeContext context)
      : Explorer(std::move(context)), last_limit_(plan().discrepancies.value_or(0)) {
    search_.limit_discrepancies(limit_);
  }

 private:
  std::optional<Result> explore() override {
    const DepthFirst::Result result = walk_a_little();
    if (result == DepthFirst::Result::kLeaf && is_new_leaf() && accept_leaf()) return Result::kAnswer;
    if (result != DepthFirst::Result::kExhausted) return std::nullopt;
    if (!search_.skipped_nodes()) return Result::kExhausted;
    widen();
    return std::nullopt;
  }

  void widen() {
    limit_ = limit_ < last_limit_ ? limit_ + 1 : DepthFirst::kUnlimited;
    meter().count_restart();
    search_.begin_run(/*uses_nogoods=*/false);
    search_.limit_discrepancies(limit_);
  }

  // Counting a leaf's discrepancies would not do: an order that learns builds another tree in each round.
  bool is_new_leaf() {
    if (plan().objective) return true;
    std::vector<Integer> values = solution_at_leaf().values_of(plan().variables);
    return limit_ == DepthFirst::kUnlimited ? !reported_.contains(values) : reported_.insert(std::move(values)).second;
  }

  std::uint64_t last_limit_;
  std::uint64_t limit_ = 0;
  std::set<std::vector<Integer>> reported_;
};

}  // namespace

std::unique_ptr<Explorer> make_limited_discrepancy(TreeContext context) {
  return std::make_unique<LimitedDiscrepancyExplorer>(std::move(context));
}

}  // namespace trompo
