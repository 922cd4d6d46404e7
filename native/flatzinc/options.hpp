#pragma once
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

#include "native/portfolio/engines.hpp"

namespace trompo::flatzinc {

/// The standard flags of a FlatZinc solver.
struct Options {
  std::string file;
  /// Every answer; with an objective, every improvement.
  bool all_answers = false;
  bool shows_improvements = false;
  std::optional<std::uint64_t> most_answers;
  bool ignores_annotations = false;
  int threads = 1;
  std::uint64_t seed = 0;
  bool shows_statistics = false;
  std::optional<double> seconds;
  EngineKind engine = EngineKind::kAuto;
  bool wants_help = false;
  bool wants_version = false;
};

struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Throws `UsageError`.
Options read_options(std::span<const std::string_view> arguments);

std::string_view usage();

}  // namespace trompo::flatzinc
