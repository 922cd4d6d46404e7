// The entry point that SWI-Prolog calls on loading the library.
#include "glue/prolog.hpp"
#include "glue/replay/predicates.hpp"
#include "glue/search/predicates.hpp"
#include "glue/store_predicates.hpp"

#ifdef TROMPO_PROLOG_VERSION
static_assert(PLVERSION == TROMPO_PROLOG_VERSION, "this SWI-Prolog.h belongs to another Prolog than the chosen swipl");
#endif

extern "C" [[gnu::visibility("default")]] install_t install_trompo4pl() {
  trompo::install_posting_predicates();
  trompo::install_reflection_predicates();
  trompo::install_search_predicates();
  trompo::install_replay_predicates();
}
