#include "glue/search/problem.hpp"

#include "glue/posting.hpp"
#include "native/store/part.hpp"

namespace trompo {
namespace {

/// A variable of the store has our attribute, so a list of one is just that. One that is bound already has a hook
/// waiting to tell the store.
bool has_only_our_attribute(term_t variable, term_t scratch) {
  return PL_get_attr(variable, scratch) != 0 && PL_get_arg(3, scratch, scratch) != 0 && PL_get_nil(scratch) != 0;
}

}  // namespace

Vars store_variables_of(Session& session, term_t slots) {
  std::size_t count = 0;
  check(PL_get_compound_name_arity(slots, nullptr, &count));
  Vars variables(count);
  std::optional<Posting> constants;
  const term_t slot = new_term();
  for (std::size_t index = 0; index < count; ++index) {
    check(_PL_get_arg(index + 1, slots, slot));
    if (PL_is_variable(slot) == 0) {
      if (!constants) constants.emplace(session);
      variables[index] = constants->constant(read_integer(slot));
    } else if (const std::optional<Var> x = session.find(slot)) {
      variables[index] = *x;
    } else {
      throw_instantiation_error(slot);
    }
  }
  if (constants) check(constants->finish_now());
  return variables;
}

bool has_foreign_attribute(term_t slots) {
  const term_t slot = new_term();
  for (std::size_t index = 1; PL_get_arg(index, slots, slot) != 0; ++index) {
    if (PL_is_variable(slot) != 0 && !has_only_our_attribute(slot, slot)) return true;
  }
  return false;
}

SpaceFactory SearchProblem::space_factory(SpaceKind kind) const {
  return [model = model, kind](Poll poll) { return make_space(*model, std::move(poll), kind); };
}

std::optional<SearchProblem> extract_problem(Session& session, const Vars& roots, term_t part) {
  std::optional<Part> extracted = extract_part(session.store(), roots);
  if (!extracted) return std::nullopt;
  Vars mates;
  const term_t mate = new_term();
  const term_t scratch = new_term();
  const term_t list = new_term();
  PL_put_nil(list);
  for (auto member = extracted->members.rbegin(); member != extracted->members.rend(); ++member) {
    if (!session.has_mate(member->first)) continue;
    session.put_mate(member->first, mate);
    if (!has_only_our_attribute(mate, scratch)) return std::nullopt;
    check(PL_cons_list(list, mate, list));
    mates.push_back(member->second);
  }
  check(PL_unify(part, list));
  return SearchProblem{std::make_shared<const Model>(std::move(extracted->model)),
                       std::move(extracted->roots),
                       {mates.rbegin(), mates.rend()}};
}

}  // namespace trompo
