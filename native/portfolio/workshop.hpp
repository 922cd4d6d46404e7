#pragma once
#include "native/engines/clausal/learning_worker.hpp"
#include "native/engines/local/annealer.hpp"
#include "native/portfolio/engines.hpp"
#include "native/portfolio/on_demand.hpp"
#include "native/search/tree/exchange.hpp"

namespace trompo {

/// Makes the workers of one portfolio, and what they have in common.
class Workshop {
 public:
  /// What a worker is made from, beside the model.
  enum class Need : std::uint8_t { kNothing, kStructure, kTranslation };

  /// `tree_workers` share the tree of `search`. `copies` says that its spaces are Gecode's.
  Workshop(std::shared_ptr<const Model> model, TreeSearch search, int tree_workers, bool copies);

  const Model& model() const { return *model_; }
  const SearchPlan& plan() const { return *plan_; }

  static Need need_of(Method method);
  /// Until it has, only one thread at a time may make a worker with that need.
  bool has(Need need) const;
  /// With `keeps_order`, a learning worker gives answers in lexicographic order. Throws std::domain_error or
  /// std::length_error if it cannot take the model.
  std::unique_ptr<Worker> make(Method method, bool keeps_order, const WorkerContext& context,
                               local::Forecast effort_left);
  /// Whether the plan's variables leave no choice for any other. It needs the structure.
  bool plan_determines_all(Meter& meter);

 private:
  const Structure& structure(Meter& meter);
  std::shared_ptr<const clausal::Translation> translation(Meter& meter);
  std::unique_ptr<Worker> make_depth_first(const WorkerContext& context) const;

  std::shared_ptr<const Model> model_;
  std::shared_ptr<const SearchPlan> plan_;
  /// The plan as advice: with no limits, and nothing that only one engine would follow.
  SearchRequest request_;
  SpaceFactory make_space_;
  std::shared_ptr<TreeExchange> exchange_;
  bool copies_;
  OnDemand<Structure> structure_;
  OnDemand<clausal::Translation> translation_;
};

}  // namespace trompo
