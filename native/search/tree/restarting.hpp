#pragma once
#include <optional>

#include "native/search/tree/explorer.hpp"

namespace trompo {

/// Searches the whole tree in runs of limited length, each of which avoids what the earlier ones refuted and starts
/// from the best answer's values. Without an objective, the run that finds an answer goes on to its end, so that no
/// answer is repeated.
class RestartingExplorer : public Explorer {
 public:
  explicit RestartingExplorer(TreeContext context);

 protected:
  std::optional<Result> explore() override { return continue_run(); }
  /// Goes on with the present run, or begins one. Nothing if that run is cut off.
  std::optional<Result> continue_run();
  void abandon_run() { in_run_ = false; }

 private:
  void begin_run();

  Restarts restarts_;
  std::uint64_t runs_ = 0;
  std::uint64_t cutoff_ = 0;
  std::uint64_t nogoods_seen_ = 0;
  bool in_run_ = false;
};

}  // namespace trompo
