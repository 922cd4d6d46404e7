#include "glue/search/moves.hpp"

namespace trompo {
namespace {

struct MoveSyntax {
  atom_t leaf = PL_new_atom("leaf");
  atom_t complete = PL_new_atom("complete");
  atom_t hand_over = PL_new_atom("hand_over");
  atom_t ask_variable = PL_new_atom("ask_variable");
  functor_t ask_value = functor("ask_value", 2);
  functor_t first = functor("first", 2);
  functor_t last = functor("last", 2);
  functor_t improve = functor("improve", 1);
  functor_t limited = functor("limited", 1);
  functor_t equal = functor("equal", 2);
  functor_t differ = functor("differ", 2);
  functor_t within = functor("within", 3);
};

term_t integer_term(const Integer& value) {
  const term_t term = new_term();
  check(unify_integer(term, value));
  return term;
}

term_t decision_term(const MoveSyntax& syntax, const Decision& decision, const MoveContext& context) {
  const term_t made = argument(decision.position + 1, context.slots);
  const auto& [min, max] = decision.range;
  check(min == max ? PL_cons_functor(made, decision.excluded ? syntax.differ : syntax.equal, made, integer_term(min))
                   : PL_cons_functor(made, syntax.within, made, integer_term(min), integer_term(max)));
  if (context.is_limited) check(PL_cons_functor(made, syntax.limited, made));
  return made;
}

}  // namespace

bool bind_move(term_t term, const Move& move, const MoveContext& context) {
  static const MoveSyntax syntax;
  const auto bind = [&](functor_t name, auto... arguments) {
    const term_t made = new_term();
    return PL_cons_functor(made, name, arguments...) != 0 && PL_unify(term, made) != 0;
  };
  switch (move.kind) {
    case Move::Kind::kFirst:
    case Move::Kind::kLast:
      return bind(move.kind == Move::Kind::kFirst ? syntax.first : syntax.last,
                  decision_term(syntax, move.decision, context), integer_term(static_cast<std::int64_t>(context.step)));
    case Move::Kind::kImprove:
      return bind(syntax.improve, decision_term(syntax, move.decision, context));
    case Move::Kind::kAskValue:
      return bind(syntax.ask_value, integer_term(move.decision.position),
                  argument(move.decision.position + 1, context.slots));
    case Move::Kind::kLeaf:
      return PL_unify_atom(term, syntax.leaf) != 0;
    case Move::Kind::kComplete:
      return PL_unify_atom(term, syntax.complete) != 0;
    case Move::Kind::kHandOver:
      return PL_unify_atom(term, syntax.hand_over) != 0;
    case Move::Kind::kAskVariable:
      return PL_unify_atom(term, syntax.ask_variable) != 0;
    case Move::Kind::kBacktrack:
      return false;
  }
  return false;
}

}  // namespace trompo
