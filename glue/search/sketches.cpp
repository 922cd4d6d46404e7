// The foreign predicates behind prolog/trompo/search/drawing.pl.
#include "glue/search/sketches.hpp"

#include "glue/search/handle.hpp"

namespace trompo {
namespace {

struct SharedSketch {
  std::shared_ptr<Sketch> sketch = std::make_shared<Sketch>();
  std::int64_t stages = 0;
};

Handles<SharedSketch> sketch_handles("trompo_sketch");

foreign_t new_sketch(term_t handle) {
  return guarded([&] { return sketch_handles.unify(handle, std::make_unique<SharedSketch>()); });
}

foreign_t free_sketch(term_t handle) {
  return guarded([&] { return sketch_handles.free(handle) != nullptr; });
}

foreign_t sketch_stage(term_t handle, term_t number, term_t most_variables) {
  return guarded([&] {
    SharedSketch& shared = sketch_handles.get(handle);
    return !shared.sketch->is_full() && unify_integer(number, shared.stages++) &&
           unify_integer(most_variables, Sketch::kMostVariables);
  });
}

foreign_t sketch_answer(term_t handle, term_t place) {
  return guarded([&] {
    const std::optional<Sketch::NodeId> node = sketch_of(handle)->last_answer();
    return node ? PL_unify_uint64(place, *node) : PL_unify_atom_chars(place, "none");
  });
}

foreign_t sketch_json(term_t handle, term_t text) {
  return guarded([&] { return PL_unify_string_chars(text, sketch_of(handle)->to_json().c_str()); });
}

}  // namespace

std::shared_ptr<Sketch> sketch_of(term_t handle) { return sketch_handles.get(handle).sketch; }

void install_sketch_predicates() {
  define_predicate("trompo_search_native", "new_sketch", new_sketch);
  define_predicate("trompo_search_native", "free_sketch", free_sketch);
  define_predicate("trompo_search_native", "sketch_stage", sketch_stage);
  define_predicate("trompo_search_native", "sketch_answer", sketch_answer);
  define_predicate("trompo_search_native", "sketch_json", sketch_json);
}

}  // namespace trompo
