#include "native/engines/gecode/post/post.hpp"
#include "native/engines/gecode/poster.hpp"

namespace trompo {
namespace {

/// Takes from each variable the values whose predecessors in the chain cannot all come before it. Gecode would take
/// them one by one and tell each link of the chain every time, in cubic time and with no way to stop it.
void remove_unreachable_values(Poster& poster, const ValuePrecede& precede) {
  const Integers& values = precede.values;
  auto next = values.begin();
  for (const Var x : precede.variables) {
    if (values.end() - next < 2 || poster.home().failed()) return;
    poster.keep_values(x, Domain::of_values({next + 1, values.end()}).complement());
    if (!poster.home().failed() && poster.domain(x).contains(*next)) ++next;
  }
}

}  // namespace

void post(Poster& poster, const LexAtMost& lex) {
  Vars left;
  Vars right;
  for (std::size_t i = 0; i < lex.left.size(); ++i) {
    if (lex.left[i] == lex.right[i]) continue;
    left.push_back(lex.left[i]);
    right.push_back(lex.right[i]);
  }
  if (left.empty()) return;
  poster.unshare({&left, &right});
  if (poster.all_boolean(left) && poster.all_boolean(right)) {
    Gecode::rel(poster.home(), poster.booleans(left), Gecode::IRT_LQ, poster.booleans(right));
  } else {
    Gecode::rel(poster.home(), poster.integers(left), Gecode::IRT_LQ, poster.integers(right));
  }
}

void post(Poster& poster, const ValuePrecede& precede) {
  remove_unreachable_values(poster, precede);
  if (precede.variables.empty() || poster.home().failed()) return;
  Gecode::precede(poster.home(), poster.integers(poster.unshared(precede.variables)), to_int_args(precede.values));
}

void post(Poster& poster, const Extremum& extremum) {
  Vars variables = extremum.variables;
  Vars value{extremum.value};
  poster.unshare({&variables, &value});
  const bool least = extremum.extreme == Extreme::kMinimum;
  if (poster.all_boolean(variables)) {
    return Gecode::rel(poster.home(), least ? Gecode::BOT_AND : Gecode::BOT_OR, poster.booleans(variables),
                       poster.boolean(value[0]));
  }
  const Gecode::IntPropLevel level = to_level(extremum.consistency);
  if (least) return Gecode::min(poster.home(), poster.integers(variables), poster.integer(value[0]), level);
  Gecode::max(poster.home(), poster.integers(variables), poster.integer(value[0]), level);
}

void post(Poster& poster, const ExtremumPosition& extremum) {
  Vars variables = extremum.variables;
  Vars position{extremum.position};
  poster.unshare({&variables, &position});
  if (extremum.extreme == Extreme::kMinimum) {
    Gecode::argmin(poster.home(), poster.integers(variables), 1, poster.integer(position[0]));
  } else {
    Gecode::argmax(poster.home(), poster.integers(variables), 1, poster.integer(position[0]));
  }
}

void post(Poster& poster, const Circuit& circuit) {
  if (circuit.successors.empty()) return;
  poster.keep_values(circuit.successors, {1, std::ssize(circuit.successors)});
  Gecode::circuit(poster.home(), 1, poster.integers(poster.unshared(circuit.successors)),
                  to_level(circuit.consistency));
}

void post(Poster& poster, const Inverse& inverse) {
  Vars forward = inverse.forward;
  Vars backward = inverse.backward;
  poster.keep_values(forward, {1, std::ssize(forward)});
  poster.keep_values(backward, {1, std::ssize(forward)});
  poster.unshare({&forward, &backward});
  Gecode::channel(poster.home(), poster.integers(forward), 1, poster.integers(backward), 1,
                  to_level(inverse.consistency));
}

}  // namespace trompo
