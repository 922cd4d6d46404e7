#pragma once
// The two engines that learn from failure. Both give the answers projected on the request's variables, in any order and
// without repeats, and fix every variable of the model to do so.
//
// The model is copied, and is translated during the first `Engine::next`, where the limits and the monitor apply. That
// call throws std::domain_error for a number or a domain out of range and std::length_error for a model too large to
// encode, each with a message for the user.
#include <array>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "native/model/model.hpp"
#include "native/search/control/engine.hpp"
#include "native/search/control/request.hpp"

namespace trompo {

/// What a learnt no-good may hold: any bound, or Booleans alone (disjunctive-based learning).
enum class NogoodLanguage : std::uint8_t { kBounds, kDisjunctive };
constexpr std::array<std::string_view, 2> names_of(NogoodLanguage /*tag*/) { return {"bounds", "disjunctive"}; }

/// How decisions are chosen: by activity in conflicts, by the weighted degree of tasks, or in the request's order.
enum class LearningBranching : std::uint8_t { kVsids, kTasks, kGiven };
constexpr std::array<std::string_view, 3> names_of(LearningBranching /*tag*/) { return {"vsids", "tasks", "given"}; }

/// An option left out is the engine's own choice.
struct LearningOptions {
  std::optional<NogoodLanguage> nogoods;
  std::optional<LearningBranching> branching;
  /// Checked mode: a value for each variable of the model, together a solution. An explanation or a learnt clause that
  /// would lose it throws std::logic_error.
  std::optional<std::vector<Integer>> known_solution;
};

/// How `AtMostSeqCard` becomes clauses: a counter for each window beside the one for the demand (CNF-A in Siala 2015),
/// the windows stated on the demand's counter (CNF-S), or both.
enum class CounterEncoding : std::uint8_t { kSeparate, kShared, kBoth };
constexpr std::array<std::string_view, 3> names_of(CounterEncoding /*tag*/) { return {"separate", "shared", "both"}; }

struct SatOptions {
  CounterEncoding counters = CounterEncoding::kBoth;
};

/// Lazy clause generation. `monitor` may be empty.
std::unique_ptr<Engine> make_learning_engine(const Model& model, const SearchRequest& request, Monitor monitor,
                                             const LearningOptions& options = {});

/// An eager encoding, solved by CaDiCaL. `monitor` may be empty.
std::unique_ptr<Engine> make_sat_engine(const Model& model, const SearchRequest& request, Monitor monitor,
                                        const SatOptions& options = {});

}  // namespace trompo
