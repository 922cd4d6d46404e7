#pragma once
#include <optional>
#include <string>

#include "glue/prolog.hpp"
#include "native/portfolio/engines.hpp"
#include "native/search/tree/descent.hpp"
#include "native/search/tree/plan.hpp"
#include "native/search/tree/sketch.hpp"

namespace trompo {

/// The place of a search in a sketch.
struct SketchStage {
  std::shared_ptr<Sketch> sketch;
  std::size_t number = 0;
  std::optional<Sketch::NodeId> parent;
};

/// What C++ needs of the settings that prolog/trompo/search makes from the user's options.
struct SearchSettings {
  /// Without its variables and its objective.
  SearchPlan plan;
  Descent::Rules rules;
  EngineOptions engine;
  /// Until the nearest deadline, which unlike a time limit does not rest between answers.
  std::optional<double> seconds_left;
  std::optional<std::string> record;
  std::optional<SketchStage> stage;
  /// No engine may take over.
  bool stays_live = false;
  /// An engine should take over at the root.
  bool wants_engine = false;
  bool has_stop_goal = false;
  bool has_neighbourhood_goal = false;
  bool shows_progress = false;
};

/// Reads a list of terms `Name(Value)` that Prolog has checked, and passes over the names that only Prolog uses.
SearchSettings read_search_settings(term_t list);

}  // namespace trompo
