#pragma once
#include <memory>

#include "native/search/control/team.hpp"

namespace trompo {

/// Runs each worker on a thread of its own. `Engine::next` throws `ThreadsLost` in the child of a `fork`.
std::unique_ptr<Engine> make_parallel_engine(Team team);

}  // namespace trompo
