#pragma once
#include <array>
#include <memory>
#include <string_view>

#include "native/engines/clausal/engines.hpp"
#include "native/portfolio/method.hpp"
#include "native/search/tree/tree_engine.hpp"

namespace trompo {

enum class EngineKind : std::uint8_t { kAuto, kKernel, kGecode, kLearning, kSat, kPortfolio, kLocal };
constexpr std::array<std::string_view, 7> names_of(EngineKind /*tag*/) {
  return {"auto", "kernel", "gecode", "learning", "sat", "portfolio", "local"};
}

/// Whether it follows a `SearchPlan`, and so leaves open the variables that the labeled ones do not fix.
constexpr bool explores_a_tree(EngineKind kind) { return kind <= EngineKind::kGecode; }

enum class Freedom : std::uint8_t {
  /// It must keep to the order.
  kNone,
  /// It may go on as a portfolio if the plan's variables determine all others, so that each leaf is a solution.
  kIfDetermined,
  /// The same without an objective, by methods that give the answers in the order of the tree.
  kInOrder,
  kFull,
};

struct EngineOptions {
  EngineKind kind = EngineKind::kAuto;
  LearningOptions learning;
  SatOptions sat;
  /// What `kAuto` may do after a short start in the plan's order.
  Freedom freedom = Freedom::kNone;
  /// The only methods that a portfolio may use, so that each can be tested alone. None means all.
  std::vector<Method> methods;
};

/// Whether `kAuto` would go on as a portfolio. A plan that says how to explore, or counts nodes, is followed as it is.
bool may_become_portfolio(const EngineOptions& options, const SearchPlan& plan);

/// The engine that will start on `model` when `wanted` is asked for; never `kAuto`. Gecode gives way to the kernel
/// where the model does not fit it.
EngineKind choose_engine(EngineKind wanted, const Model& model, const SearchPlan& plan);

/// A space of the kernel or Gecode, chosen in the same way. Nothing is propagated yet.
std::unique_ptr<SearchSpace> make_space(const Model& model, Poll poll, EngineKind wanted = EngineKind::kAuto);

/// The engine of `options` for `model`. It fills in the space factory and the variable count of `search`. Only an
/// engine that explores a tree resumes a path, or serves an observer.
std::unique_ptr<Engine> make_engine(const std::shared_ptr<const Model>& model, const EngineOptions& options,
                                    TreeSearch search);

}  // namespace trompo
