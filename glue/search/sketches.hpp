#pragma once
#include <memory>

#include "glue/prolog.hpp"
#include "native/search/tree/sketch.hpp"

namespace trompo {

std::shared_ptr<Sketch> sketch_of(term_t handle);

void install_sketch_predicates();

}  // namespace trompo
