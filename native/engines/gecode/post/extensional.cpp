#include <algorithm>

#include "native/engines/gecode/limits.hpp"
#include "native/engines/gecode/post/post.hpp"
#include "native/engines/gecode/poster.hpp"

namespace trompo {
namespace {

/// Minimising a larger automaton takes longer than it saves.
constexpr std::size_t kMostMinimisedTransitions = 20'000;

/// Rows that no variable can match are left out.
Gecode::TupleSet tuples_within_limit(const Matrix& rows, int arity) {
  Gecode::TupleSet tuples(arity);
  for (const Integers& row : rows) {
    if (std::ranges::all_of(row, is_within_gecode_limit)) tuples.add(to_int_args(row));
  }
  return tuples;
}

/// The last result is kept, since the store gives each constraint over one matrix a space of its own.
const Gecode::TupleSet& forbidden_tuples(const NegativeTable& table) {
  thread_local std::weak_ptr<const Matrix> source;
  thread_local Gecode::TupleSet tuples;
  if (source.lock() == table.rows) return tuples;
  source.reset();
  const int arity = static_cast<int>(table.variables.size());
  tuples = tuples_within_limit(*table.rows, arity);
  // Gecode 6.2 reads past its data when a value lies beyond all those of its column; these rows enclose every value.
  for (const int extreme : {-2 * kGecodeLimit, 2 * kGecodeLimit})
    tuples.add(Gecode::IntArgs::create(arity, extreme, 0));
  tuples.finalize();
  source = table.rows;
  return tuples;
}

Gecode::DFA automaton_of(const Regular& regular) {
  std::vector<Gecode::DFA::Transition> transitions;
  for (const Integers& row : *regular.transitions) {
    if (is_within_gecode_limit(row[1])) transitions.emplace_back(row[0].to_int(), row[1].to_int(), row[2].to_int());
  }
  std::vector<int> accepting;
  for (const Integer& state : regular.accepting) accepting.push_back(state.to_int());
  transitions.emplace_back(-1, 0, 0);
  accepting.push_back(-1);
  return {0, transitions.data(), accepting.data(), transitions.size() <= kMostMinimisedTransitions};
}

}  // namespace

/// Gecode counts from 0, so an item that the index cannot reach is put first.
void post(Poster& poster, const Element& element) {
  Gecode::Space& home = poster.home();
  poster.keep_values(element.index, {1, std::ssize(element.items)});
  if (home.failed()) return;
  if (poster.is_fixed(element.index)) {
    const Var item = element.items[poster.min(element.index) - 1];
    return poster.add(Linear{{{1, item}, {-1, element.value}}, Relation::kEqual, 0});
  }
  Vars ends{element.index, element.value};
  Vars items{poster.new_variable({0, 0})};
  items.insert(items.end(), element.items.begin(), element.items.end());
  poster.unshare({&ends, &items});
  const Gecode::IntVar index = poster.integer(ends[0]);
  if (poster.all_fixed(items)) {
    Gecode::element(home, poster.minima(items), index, poster.integer(ends[1]));
  } else if (poster.all_boolean(items)) {
    Gecode::element(home, poster.booleans(items), index, poster.boolean(ends[1]));
  } else {
    Gecode::element(home, poster.integers(items), index, poster.integer(ends[1]), Gecode::IPL_DOM);
  }
}

void post(Poster& poster, const Table& table) {
  if (table.rows->empty()) return poster.home().fail();
  if (table.variables.empty()) return;
  const auto [place, is_new] = poster.tuple_sets().try_emplace(table.rows);
  Gecode::TupleSet& tuples = place->second;
  if (is_new) {
    tuples = tuples_within_limit(*table.rows, static_cast<int>(table.variables.size()));
    if (tuples.tuples() == 0) return poster.home().fail();
    tuples.finalize();
  }
  Gecode::extensional(poster.home(), poster.integers(poster.unshared(table.variables)), tuples);
}

void post(Poster& poster, const NegativeTable& table) {
  if (table.rows->empty()) return;
  if (table.variables.empty()) return poster.home().fail();
  Gecode::extensional(poster.home(), poster.integers(poster.unshared(table.variables)), forbidden_tuples(table), false);
}

void post(Poster& poster, const Regular& regular) {
  if (regular.variables.empty()) {
    if (std::ranges::find(regular.accepting, Integer(0)) == regular.accepting.end()) poster.home().fail();
    return;
  }
  const auto [place, is_new] = poster.automata().try_emplace({regular.transitions, regular.accepting});
  if (is_new) place->second = automaton_of(regular);
  const Gecode::DFA& automaton = place->second;
  if (automaton.n_transitions() == 0) return poster.home().fail();
  const Vars variables = poster.unshared(regular.variables);
  if (poster.all_boolean(variables) && automaton.symbol_min() >= 0 && automaton.symbol_max() <= 1) {
    Gecode::extensional(poster.home(), poster.booleans(variables), automaton);
  } else {
    Gecode::extensional(poster.home(), poster.integers(variables), automaton);
  }
}

}  // namespace trompo
