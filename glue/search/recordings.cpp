#include "glue/search/recordings.hpp"

#include <unistd.h>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <mutex>

#include "glue/search/search.hpp"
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

/// Never destroyed, since it works during the exit.
OpenRecordings& open_recordings() {
  static auto* const recordings = [] {
    std::atexit([] { open_recordings().close_all(); });
    return new OpenRecordings();
  }();
  return *recordings;
}

}  // namespace

void close_at_exit(Search& search) {
  const std::lock_guard lock(open_recordings().mutex);
  open_recordings().searches.emplace(&search, getpid());
}

void forget_at_exit(Search& search) {
  const std::lock_guard lock(open_recordings().mutex);
  open_recordings().searches.erase(&search);
}

}  // namespace trompo
