#pragma once
#include <array>
#include <memory>
#include <string_view>

#include "native/engines/clausal/engines.hpp"
#include "native/search/tree/tree_engine.hpp"

namespace trompo {

enum class EngineKind : std::uint8_t { kAuto, kKernel, kGecode, kLearning, kSat };
constexpr std::array<std::string_view, 5> names_of(EngineKind /*tag*/) {
  return {"auto", "kernel", "gecode", "learning", "sat"};
}

/// Whether it follows a `SearchPlan`, and so leaves open the variables that the labeled ones do not fix.
constexpr bool explores_a_tree(EngineKind kind) { return kind != EngineKind::kLearning && kind != EngineKind::kSat; }

struct EngineOptions {
  EngineKind kind = EngineKind::kAuto;
  LearningOptions learning;
  SatOptions sat;
};

/// The engine that will search `model` when `wanted` is asked for; never `kAuto`. Gecode gives way to the kernel where
/// the model does not fit it.
EngineKind choose_engine(EngineKind wanted, const Model& model, const SearchPlan& plan);

/// A space of the kernel or Gecode, chosen in the same way. Nothing is propagated yet.
std::unique_ptr<SearchSpace> make_space(const Model& model, Poll poll, EngineKind wanted = EngineKind::kAuto);

/// The engine of `options` for `model`. It fills in the space factory and the variable count of `search`. The learning
/// and SAT engines neither resume a path nor serve an observer.
std::unique_ptr<Engine> make_engine(const std::shared_ptr<const Model>& model, const EngineOptions& options,
                                    TreeSearch search);

}  // namespace trompo
