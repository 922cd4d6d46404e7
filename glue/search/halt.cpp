#include "glue/search/halt.hpp"

#include <unistd.h>
#include <cstdio>
#include <map>
#include <mutex>

#include "glue/search/search.hpp"
#include "native/search/control/threads.hpp"
#include "native/search/replay/format.hpp"

namespace trompo {
namespace {

struct OpenRecordings {
  std::mutex mutex;
  /// Each with the process that began it, since the child of a `fork` must leave its parent's file alone.
  std::map<Search*, pid_t> searches;

  void close_all() {
    const std::lock_guard lock(mutex);
    for (const auto& [search, owner] : searches) {
      try {
        if (owner == getpid()) search->close();
      } catch (const TreeFileError& error) {
        std::fprintf(stderr, "Warning: %s: %s\n", error.path.c_str(), error.what());
      }
    }
  }
};

/// Never destroyed, since a search may end while the process exits.
OpenRecordings& open_recordings() {
  static auto* const recordings = new OpenRecordings();
  return *recordings;
}

int end_searches(int /*status*/, void* /*closure*/) {
  Threads::end_all();
  open_recordings().close_all();
  return 0;
}

}  // namespace

// An exit hook runs once Prolog's other threads have ended. But SIGTERM also runs exit hooks, inside its handler and
// whatever locks are held. So the hook is set only when a halt begins.
void install_halt_hook() {
  const auto on_halt = [](int /*status*/, void* /*closure*/) {
    PL_exit_hook(end_searches, nullptr);
    return 0;
  };
  PL_on_halt(on_halt, nullptr);
}

void close_at_halt(Search& search) {
  const std::lock_guard lock(open_recordings().mutex);
  open_recordings().searches.emplace(&search, getpid());
}

void forget_at_halt(Search& search) {
  const std::lock_guard lock(open_recordings().mutex);
  open_recordings().searches.erase(&search);
}

}  // namespace trompo
