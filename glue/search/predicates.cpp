// The foreign predicates that prolog/trompo/search/native.pl describes.
#include "glue/search/predicates.hpp"

#include <mutex>
#include <set>

#include "glue/search/handle.hpp"
#include "glue/search/live.hpp"
#include "glue/search/search.hpp"
#include "glue/search/sketches.hpp"
#include "native/search/replay/format.hpp"

namespace trompo {
namespace {

enum SearchArgument : std::uint8_t { kHandle = 1, kSearchedStore = 4 };

struct MoveSyntax {
  atom_t leaf = PL_new_atom("leaf");
  atom_t descend = PL_new_atom("descend");
  atom_t hand_over = PL_new_atom("hand_over");
  atom_t ask_variable = PL_new_atom("ask_variable");
  atom_t settle = PL_new_atom("settle");
  atom_t whole = PL_new_atom("whole");
  atom_t partial = PL_new_atom("partial");
  functor_t ask_value = functor("ask_value", 2);
  functor_t first = functor("first", 1);
  functor_t last = functor("last", 1);
  functor_t improve = functor("improve", 1);
  functor_t equal = functor("equal", 2);
  functor_t differ = functor("differ", 2);
  functor_t within = functor("within", 3);
  functor_t minimize = functor("minimize", 1);
  functor_t counts = functor("counts", 5);
};

const MoveSyntax& move_syntax() {
  static const MoveSyntax syntax;
  return syntax;
}

/// Halting runs no cleanup handler. Without this, threads would run on while Gecode's statics are destroyed.
class SearchesToClose {
 public:
  static SearchesToClose& all() {
    static auto* const searches = new SearchesToClose();
    return *searches;
  }
  void add(Search* search) {
    const std::lock_guard lock(mutex_);
    searches_.insert(search);
  }
  void remove(Search* search) {
    const std::lock_guard lock(mutex_);
    searches_.erase(search);
  }
  static int close_at_halt(int /*status*/, void* /*closure*/) {
    const std::lock_guard lock(all().mutex_);
    for (Search* search : all().searches_) {
      try {
        search->close();
      } catch (const TreeFileError& error) {
        PL_warning("%s: %s", error.path.c_str(), error.what());
      }
    }
    return 0;
  }

 private:
  std::mutex mutex_;
  std::set<Search*> searches_;
};

struct OwnedSearch {
  explicit OwnedSearch(SearchSettings settings) : search(std::move(settings)) {
    if (search.needs_closing()) SearchesToClose::all().add(&search);
  }
  ~OwnedSearch() {
    if (search.needs_closing()) SearchesToClose::all().remove(&search);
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
    } catch (...) {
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
    return body(search, visit.session());
  });
}

bool unify_move(term_t term, const Move& move, term_t slots) {
  const MoveSyntax& syntax = move_syntax();
  if (move.kind == Move::Kind::kBacktrack) return false;
  if (move.kind == Move::Kind::kLeaf) return PL_unify_atom(term, syntax.leaf) != 0;
  if (move.kind == Move::Kind::kHandOver) return PL_unify_atom(term, syntax.hand_over) != 0;
  if (move.kind == Move::Kind::kAskVariable) return PL_unify_atom(term, syntax.ask_variable) != 0;

  const Decision& decision = move.decision;
  const term_t made = argument(decision.position + 1, slots);
  const term_t min = new_term();
  if (move.kind == Move::Kind::kAskValue) {
    check(unify_integer(min, decision.position) && PL_cons_functor(made, syntax.ask_value, min, made) != 0);
    return PL_unify(term, made) != 0;
  }
  check(unify_integer(min, decision.range.min));
  if (decision.range.min == decision.range.max) {
    check(PL_cons_functor(made, decision.excluded ? syntax.differ : syntax.equal, made, min));
  } else {
    const term_t max = new_term();
    check(unify_integer(max, decision.range.max) && PL_cons_functor(made, syntax.within, made, min, max) != 0);
  }
  const functor_t name = move.kind == Move::Kind::kFirst  ? syntax.first
                         : move.kind == Move::Kind::kLast ? syntax.last
                                                          : syntax.improve;
  return PL_cons_functor(made, name, made) != 0 && PL_unify(term, made) != 0;
}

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

foreign_t begin_search(term_t term, term_t slots, term_t objective, term_t move) {
  return on_store(term, [&](Search& search, Session& session) {
    if (search.is_stopped()) return false;
    const functor_t aim = functor_of(objective);
    const bool at_once =
        search.begin(session, slots, aim != 0 ? std::optional(aim == move_syntax().minimize) : std::nullopt);
    return PL_unify_atom(move, at_once ? move_syntax().hand_over : move_syntax().descend) != 0;
  });
}

foreign_t choose(term_t term, term_t slots, term_t depth, term_t move) {
  return on_store(term, [&](Search& search, Session& session) {
    if (session.store().kernel().has_postponed()) {
      return PL_unify_term(move, PL_FUNCTOR, move_syntax().improve, PL_ATOM, move_syntax().settle) != 0;
    }
    const auto ask = [&](Descent& descent) { return descent.choose(read_integer(depth).word(), session.store()); };
    return unify_move(move, search.steer(ask), slots);
  });
}

foreign_t choose_variable(term_t term, term_t slots, term_t position, term_t move) {
  return on_store(term, [&](Search& search, Session& session) {
    const Position wanted = read_integer(position).word();
    const auto ask = [&](Descent& descent) { return descent.choose_variable(session.store(), wanted); };
    return unify_move(move, search.steer(ask), slots);
  });
}

foreign_t choose_value(term_t term, term_t slots, term_t position, term_t value, term_t move) {
  return advancing(term, [&](Search& search) {
    const Position chosen = read_integer(position).word();
    const auto ask = [&](Descent& descent) { return descent.choose_value(chosen, read_integer(value)); };
    return unify_move(move, search.steer(ask), slots);
  });
}

foreign_t retry(term_t term, term_t slots, term_t depth, term_t move) {
  return advancing(term, [&](Search& search) {
    const auto ask = [&](Descent& descent) { return descent.retry(read_integer(depth).word()); };
    return unify_move(move, search.steer(ask), slots);
  });
}

foreign_t open_engine(term_t term, term_t part) {
  return on_store(term, [&](Search& search, Session& session) { return search.open_engine(session, part); });
}

foreign_t upcoming_answer(term_t term, term_t kind) {
  return advancing(term, [&](Search& search) {
    const std::optional<Search::AnswerKind> found = search.upcoming_answer();
    const atom_t name = found == Search::AnswerKind::kWhole ? move_syntax().whole : move_syntax().partial;
    return found && PL_unify_atom(kind, name) != 0;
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
  return with_search(term, [&](Search& search) {
    const Statistics work = search.statistics();
    return PL_unify_term(counts, PL_FUNCTOR, move_syntax().counts, PL_INT64, work.nodes, PL_INT64, work.failures,
                         PL_INT64, work.propagations, PL_INT64, work.restarts, PL_FLOAT, search.seconds());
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
  define("open_engine", open_engine);
  define("upcoming_answer", upcoming_answer);
  define("take_whole_answer", take_whole_answer);
  define("take_partial_answer", take_partial_answer);
  define("stay_live", command_search<&Search::stay_live>);
  define("finish_search", command_search<&Search::finish>);
  define("pause_search", command_search<&Search::pause>);
  define("stop_search", command_search<&Search::stop>);
  define("is_stopped", test_search<&Search::is_stopped>);
  define("can_stop", test_search<&Search::can_stop>);
  define("search_counts", search_counts);
  define("objective_bound", objective_bound);
  define("incumbent", incumbent);
  install_live_predicates();
  install_sketch_predicates();
  PL_exit_hook(SearchesToClose::close_at_halt, nullptr);
}

}  // namespace trompo
