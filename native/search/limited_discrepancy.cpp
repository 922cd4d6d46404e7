#include <set>

#include "native/search/explorer.hpp"

namespace trompo {
namespace {

class LimitedDiscrepancyExplorer final : public Explorer {
 public:
  explicit LimitedDiscrepancyExplorer(const Worker& worker)
      : Explorer(worker), last_limit_(worker.plan.discrepancies.value_or(0)) {
    walker_.limit_discrepancies(limit_);
  }

 private:
  Result explore() override {
    for (;;) {
      if (walker_.walk(Walker::kUnlimited) == Walker::Result::kLeaf) {
        if (is_new_leaf() && accept_leaf()) return Result::kAnswer;
      } else if (walker_.skipped_nodes()) {
        widen();
      } else {
        return Result::kExhausted;
      }
    }
  }

  void widen() {
    limit_ = limit_ < last_limit_ ? limit_ + 1 : Walker::kUnlimited;
    worker_.meter.count_restart();
    walker_.begin_run(/*uses_nogoods=*/false);
    walker_.limit_discrepancies(limit_);
  }

  // Counting a leaf's discrepancies would not do: an order that learns builds another tree in each round.
  bool is_new_leaf() {
    if (worker_.plan.objective) return true;
    std::vector<Integer> values = solution_at_leaf().values;
    return limit_ == Walker::kUnlimited ? !reported_.contains(values) : reported_.insert(std::move(values)).second;
  }

  std::uint64_t last_limit_;
  std::uint64_t limit_ = 0;
  std::set<std::vector<Integer>> reported_;
};

}  // namespace

std::unique_ptr<Explorer> make_limited_discrepancy(const Worker& worker) {
  return std::make_unique<LimitedDiscrepancyExplorer>(worker);
}

}  // namespace trompo
