#include "native/search/tree_engine.hpp"

#include "native/search/explorer.hpp"
#include "native/search/parallel_engine.hpp"

namespace trompo {
namespace {

class SequentialEngine final : public TreeEngine {
 public:
  explicit SequentialEngine(TreeSearch search)
      : search_(std::move(search)),
        meter_(search_.plan.limits, [this] { return search_.monitor && search_.monitor(statistics()); }),
        board_(1, std::move(search_.resume_from)) {}

  Outcome next() override {
    if (end_) return *end_;
    meter_.resume();
    try {
      if (!explorer_) {
        // The factory holds the model, which is of no further use.
        space_ = std::exchange(search_.make_space, nullptr)([this] { return meter_.should_stop(); });
        explorer_ = make_explorer({search_.plan, *space_, meter_, board_, 0, search_.observer});
      }
      if (explorer_->advance() == Explorer::Result::kAnswer) {
        if (search_.plan.limits.seconds) meter_.pause();
        return Outcome::kAnswer;
      }
      board_.raise_floor(Integer::sup());
      return end_.emplace(Outcome::kExhausted);
    } catch (const Interrupted&) {
      return end_.emplace(Outcome::kStopped);
    }
  }

  bool is_spent() const override { return explorer_ && explorer_->is_spent(); }

  Domain domain(Var x) const override { return space_->domain(x); }

  std::optional<Integer> value(Var x) const override {
    return space_->size(x) == 1 ? std::optional(space_->min(x)) : std::nullopt;
  }

  bool read_values(std::span<const Var> variables, std::span<Integer> values) const override {
    for (std::size_t index = 0; index < variables.size(); ++index) {
      if (space_->size(variables[index]) > 1) return false;
      values[index] = space_->min(variables[index]);
    }
    return true;
  }

  Statistics statistics() const override {
    Statistics statistics = meter_.statistics();
    if (space_) statistics.propagations = space_->propagations();
    statistics.bound = board_.bound(search_.plan);
    return statistics;
  }

 private:
  TreeSearch search_;
  Meter meter_;
  Blackboard board_;
  std::unique_ptr<SearchSpace> space_;
  std::unique_ptr<Explorer> explorer_;
  std::optional<Outcome> end_;
};

}  // namespace

std::unique_ptr<TreeEngine> make_tree_engine(TreeSearch search) {
  const SearchPlan& plan = search.plan;
  const bool parallel =
      plan.threads > 1 && search.observer == nullptr && !plan.discrepancies && plan.fixes_all_variables();
  if (parallel) return make_parallel_engine(std::move(search));
  return std::make_unique<SequentialEngine>(std::move(search));
}

}  // namespace trompo
