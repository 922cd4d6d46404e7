#pragma once
#include "native/portfolio/engines.hpp"

namespace trompo {

/// Many methods of search that share their time, their solutions and their bounds; or, as `kLocal`, local search
/// alone. Under `kAuto` it begins with `search` alone. `copies` says that its spaces are Gecode's.
///
/// Without an objective the answers come in any order, without repeats. A method that cannot take the model is left
/// out; if none can, `Engine::next` throws what the last one threw.
std::unique_ptr<Engine> make_portfolio(std::shared_ptr<const Model> model, const EngineOptions& options,
                                       TreeSearch search, bool copies);

}  // namespace trompo
