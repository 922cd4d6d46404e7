// The foreign predicates that prolog/trompo/search/native.pl describes.
#include "glue/search/predicates.hpp"

#include "glue/posting.hpp"
#include "glue/search/halt.hpp"
#include "glue/search/handle.hpp"
#include "glue/search/live.hpp"
#include "glue/search/moves.hpp"
#include "glue/search/search.hpp"
#include "glue/search/sketches.hpp"
#include "native/search/control/threads.hpp"
#include "native/search/replay/format.hpp"

namespace trompo {
namespace {

enum SearchArgument : std::uint8_t { kHandle = 1, kSearchedStore = 4 };

struct OwnedSearch {
  explicit OwnedSearch(SearchSettings settings) : search(std::move(settings)) {
    if (search.is_recording()) close_at_halt(search);
  }
  ~OwnedSearch() {
    if (search.is_recording()) forget_at_halt(search);
  }
  Search search;
};

Handles<OwnedSearch> search_handles("trompo_search");

template <class... Formal>
foreign_t raise_search_error(const char* message, Formal... formal) {
  const term_t ball = new_term();
  check(PL_unify_term(ball, PL_FUNCTOR_CHARS, "error", 2, formal..., PL_FUNCTOR_CHARS, "context", 2, PL_VARIABLE,
                      PL_UTF8_STRING, message));
  return PL_raise_exception(ball);
}

/// Inside a handler, like `raise_in_prolog`.
foreign_t raise_from_search() {
  try {
    throw;
  } catch (const UnboundedObjective&) {
    return raise_search_error("the objective has no best value", PL_CHARS, "instantiation_error");
  } catch (const TooManyPieces& error) {
    return raise_search_error("a partition has at most 1,000,000 pieces", PL_FUNCTOR_CHARS, "resource_error", 1,
                              PL_CHARS, error.what());
  } catch (const TreeFileError& error) {
    return raise_search_error("", PL_FUNCTOR_CHARS, "input_error", 2, PL_FUNCTOR_CHARS, "file", 1, PL_MBCHARS,
                              error.path.c_str(), PL_MBSTRING, error.what());
  } catch (const ThreadsLost& error) {
    return raise_search_error(error.what(), PL_FUNCTOR_CHARS, "existence_error", 2, PL_CHARS, "thread", PL_CHARS,
                              "search");
  } catch (const std::domain_error& error) {
    return raise_search_error(error.what(), PL_FUNCTOR_CHARS, "representation_error", 1, PL_CHARS, "engine_range");
  } catch (const std::length_error& error) {
    return raise_search_error(error.what(), PL_FUNCTOR_CHARS, "resource_error", 1, PL_CHARS, "engine_size");
  }
}

template <class Body>
foreign_t guarded_search(Body body) {
  return guarded([&]() -> foreign_t {
    try {
      return body();
    } catch (const std::exception&) {
      return raise_from_search();
    }
  });
}

/// The body of a predicate that takes a `search/4` term.
template <class Body>
foreign_t with_search(term_t term, Body body) {
  return guarded_search([&]() -> foreign_t {
    Search& search = search_handles.get(argument(kHandle, term)).search;
    return body(search);
  });
}

/// The same for one that advances the search, and so may call the user's goals.
template <class Body>
foreign_t advancing(term_t term, Body body) {
  return with_search(term, [&](Search& search) {
    search.set_term(term);
    return body(search);
  });
}

/// The same for one that reads the store.
template <class Body>
foreign_t on_store(term_t term, Body body) {
  return advancing(term, [&](Search& search) {
    Session::Visit visit(argument(kSearchedStore, term));
    return search.within_limits(visit.session(), [&] { return body(search, visit.session()); });
  });
}

/// Asks the descent of `search` for its move at a node of this depth.
template <class Ask>
bool steer(Search& search, term_t slots, std::size_t depth, term_t move, Ask ask) {
  const Move made = search.steer(ask);
  return bind_move(move, made, {slots, search.step_number(depth + 1), search.can_stop()});
}

std::size_t read_index(term_t term) { return read_integer(term).word(); }

bool unify_if_known(term_t term, const std::optional<Integer>& number) {
  return number && unify_integer(term, *number);
}

foreign_t new_search(term_t settings, term_t handle) {
  return guarded_search(
      [&] { return search_handles.unify(handle, std::make_unique<OwnedSearch>(read_search_settings(settings))); });
}

foreign_t free_search(term_t handle) {
  return guarded_search([&] {
    if (const std::unique_ptr<OwnedSearch> owned = search_handles.free(handle)) owned->search.close();
    return true;
  });
}

foreign_t begin_search(term_t term, term_t slots, term_t objective, term_t connected, term_t move) {
  static const functor_t minimize = functor("minimize", 1);
  static const atom_t descend = PL_new_atom("descend");
  return on_store(term, [&](Search& search, Session& session) {
    if (search.is_stopped()) return false;
    const functor_t aim = functor_of(objective);
    const bool at_once =
        search.begin(session, slots, aim != 0 ? std::optional(aim == minimize) : std::nullopt, connected);
    return at_once ? bind_move(move, {Move::Kind::kHandOver}, {}) : PL_unify_atom(move, descend) != 0;
  });
}

foreign_t choose(term_t term, term_t slots, term_t depth, term_t step, term_t move) {
  return guarded([&]() -> foreign_t {
    const std::size_t at = read_index(depth);
    const term_t handle = argument(kHandle, term);
    if (search_handles.is_freed(handle) || search_handles.get(handle).search.step_number(at) != read_index(step)) {
      return PL_unify_atom_chars(move, "abandoned");
    }
    return on_store(term, [&](Search& search, Session& session) {
      if (session.store().kernel().has_postponed()) return PL_unify_atom_chars(move, "propagate") != 0;
      return steer(search, slots, at, move, [&](Descent& descent) { return descent.choose(at, session.store()); });
    });
  });
}

foreign_t choose_variable(term_t term, term_t slots, term_t depth, term_t position, term_t move) {
  return on_store(term, [&](Search& search, Session& session) {
    const auto ask = [&](Descent& descent) { return descent.choose_variable(session.store(), read_index(position)); };
    return steer(search, slots, read_index(depth), move, ask);
  });
}

foreign_t choose_value(term_t term, term_t slots, term_t depth, term_t position, term_t value, term_t move) {
  return advancing(term, [&](Search& search) {
    const auto ask = [&](Descent& descent) { return descent.choose_value(read_index(position), read_integer(value)); };
    return steer(search, slots, read_index(depth), move, ask);
  });
}

foreign_t retry(term_t term, term_t slots, term_t depth, term_t move) {
  return advancing(term, [&](Search& search) {
    const std::size_t at = read_index(depth);
    return steer(search, slots, at, move, [&](Descent& descent) { return descent.retry(at); });
  });
}

foreign_t take_within_limits(term_t term, term_t variable, term_t values, term_t next) {
  return on_store(term, [&](Search& /*search*/, Session& session) {
    Posting posting(session, next);
    posting.restrict(variable, values);
    return posting.finish_now();
  });
}

foreign_t has_completion(term_t term) {
  return on_store(term, [](Search& search, Session& session) { return search.has_completion(session); });
}

foreign_t count_node(term_t term) {
  return on_store(term, [](Search& search, Session& /*session*/) {
    search.count_node();
    return true;
  });
}

foreign_t accept_leaf(term_t term) {
  return on_store(term, [](Search& search, Session& session) {
    return search.steer([&](Descent& descent) { return descent.accept_leaf(session.store()); }).kind ==
           Move::Kind::kLeaf;
  });
}

/// A goal that has suspended may come back to a search that is over; `choose` deals with that.
foreign_t stay_live(term_t term) {
  return guarded([&] {
    const term_t handle = argument(kHandle, term);
    if (!search_handles.is_freed(handle)) search_handles.get(handle).search.stay_live();
    return true;
  });
}

foreign_t open_engine(term_t term, term_t part) {
  return on_store(term, [&](Search& search, Session& session) { return search.open_engine(session, part); });
}

foreign_t upcoming_answer(term_t term, term_t kind) {
  static const atom_t whole = PL_new_atom("whole");
  static const atom_t partial = PL_new_atom("partial");
  return advancing(term, [&](Search& search) {
    const std::optional<Search::AnswerKind> found = search.offer_answer();
    return found && PL_unify_atom(kind, found == Search::AnswerKind::kWhole ? whole : partial) != 0;
  });
}

foreign_t take_whole_answer(term_t term, term_t part, term_t last) {
  return advancing(term, [&](Search& search) {
    return search.upcoming_answer() == Search::AnswerKind::kWhole && search.take_values(part) &&
           PL_unify_bool(last, search.is_spent()) != 0;
  });
}

foreign_t take_partial_answer(term_t term, term_t domains, term_t last) {
  return advancing(term, [&](Search& search) {
    return search.upcoming_answer() && search.take_domains(domains) && PL_unify_bool(last, search.is_spent()) != 0;
  });
}

template <void (Search::*kCommand)()>
foreign_t command_search(term_t term) {
  return with_search(term, [](Search& search) {
    (search.*kCommand)();
    return true;
  });
}

template <bool (Search::*kTest)() const>
foreign_t test_search(term_t term) {
  return with_search(term, [](Search& search) { return (search.*kTest)(); });
}

foreign_t search_counts(term_t term, term_t counts) {
  static const functor_t name = functor("counts", 5);
  return with_search(term, [&](Search& search) {
    const Statistics work = search.statistics();
    return PL_unify_term(counts, PL_FUNCTOR, name, PL_INT64, work.nodes, PL_INT64, work.failures, PL_INT64,
                         work.propagations, PL_INT64, work.restarts, PL_FLOAT, search.seconds());
  });
}

foreign_t search_engine(term_t term, term_t name) {
  return with_search(term, [&](Search& search) {
    return PL_unify_atom_chars(name, names_of(EngineKind{})[static_cast<std::size_t>(search.engine_kind())].data());
  });
}

foreign_t search_workers(term_t term, term_t list) {
  return with_search(term, [&](Search& search) {
    bind_list(list, [&](auto new_item) {
      for (const WorkerReport& report : search.workers()) {
        const term_t best = new_term();
        const term_t bound = new_term();
        if (report.best) check(unify_integer(best, *report.best));
        if (report.bound) check(unify_integer(bound, *report.bound));
        check(PL_unify_term(new_item(), PL_FUNCTOR_CHARS, "worker", 7, PL_CHARS, report.name.data(), PL_FLOAT,
                            report.seconds, PL_INT64, report.nodes, PL_INT64, report.solutions, PL_INT64,
                            report.rejected, PL_TERM, best, PL_TERM, bound));
      }
    });
    return true;
  });
}

foreign_t objective_bound(term_t term, term_t bound) {
  return with_search(term, [&](Search& search) { return unify_if_known(bound, search.statistics().bound); });
}

foreign_t incumbent(term_t term, term_t value) {
  return with_search(term, [&](Search& search) { return unify_if_known(value, search.incumbent()); });
}

}  // namespace

void install_search_predicates() {
  const auto define = [](const char* name, auto function) { define_predicate("trompo_search_native", name, function); };
  define("new_search", new_search);
  define("free_search", free_search);
  define("begin_search", begin_search);
  define("choose", choose);
  define("choose_variable", choose_variable);
  define("choose_value", choose_value);
  define("retry", retry);
  define("take_within_limits", take_within_limits);
  define("has_completion", has_completion);
  define("count_node", count_node);
  define("accept_leaf", accept_leaf);
  define("open_engine", open_engine);
  define("upcoming_answer", upcoming_answer);
  define("take_whole_answer", take_whole_answer);
  define("take_partial_answer", take_partial_answer);
  define("stay_live", stay_live);
  define("finish_search", command_search<&Search::finish>);
  define("pause_search", command_search<&Search::pause>);
  define("stop_search", command_search<&Search::stop>);
  define("is_stopped", test_search<&Search::is_stopped>);
  define("can_stop", test_search<&Search::can_stop>);
  define("is_best_out_of_order", test_search<&Search::is_best_out_of_order>);
  define("search_counts", search_counts);
  define("search_engine", search_engine);
  define("search_workers", search_workers);
  define("objective_bound", objective_bound);
  define("incumbent", incumbent);
  install_live_predicates();
  install_sketch_predicates();
  install_halt_hook();
}

}  // namespace trompo
