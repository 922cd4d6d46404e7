#pragma once
#include <memory>

#include "native/model/model.hpp"
#include "native/search/tree/space.hpp"

namespace trompo {

/// A search space over Gecode for `model`, which must fit Gecode's range. Nothing is propagated yet.
std::unique_ptr<SearchSpace> make_gecode_space(const Model& model, Poll poll);

}  // namespace trompo
