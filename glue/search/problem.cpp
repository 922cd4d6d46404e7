#include "glue/search/problem.hpp"

#include <algorithm>
#include "glue/posting.hpp"
#include "native/store/part.hpp"

namespace trompo {

Vars store_variables_of(Session& session, term_t slots) {
  std::size_t count = 0;
  check(PL_get_compound_name_arity(slots, nullptr, &count));
  Vars variables(count);
  std::optional<Posting> constants;
  const term_t slot = new_term();
  for (std::size_t index = 0; index < count; ++index) {
    check(_PL_get_arg(index + 1, slots, slot));
    if (PL_is_variable(slot) == 0) {
      if (!constants) constants.emplace(session, new_term());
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

Vars other_variables(Session& session, term_t variables, Vars slots) {
  std::ranges::sort(slots);
  Vars others;
  const term_t attribute = new_term();
  for_each_item(variables, [&](term_t item) {
    if (!Session::get_attribute(item, attribute) || !session.owns(attribute)) return;
    const Var x = session.store().representative(session.owner_of(attribute));
    if (session.store().degree(x) > 0 && !std::ranges::binary_search(slots, x)) others.push_back(x);
  });
  return others;
}

bool has_foreign_attribute(term_t slots) {
  const term_t slot = new_term();
  for (std::size_t index = 1; PL_get_arg(index, slots, slot) != 0; ++index) {
    if (PL_is_variable(slot) != 0 && !has_only_our_attribute(slot, slot)) return true;
  }
  return false;
}

std::optional<SearchProblem> extract_problem(Session& session, const Vars& roots, term_t part) {
  std::optional<Part> extracted = extract_part(session.store(), roots);
  if (!extracted) return std::nullopt;
  Vars prolog_variables;
  const term_t variable = new_term();
  const term_t scratch = new_term();
  const term_t list = new_term();
  check(PL_put_nil(list));
  for (auto member = extracted->members.rbegin(); member != extracted->members.rend(); ++member) {
    if (!session.has_prolog_variable(member->first)) continue;
    session.put_prolog_variable(member->first, variable);
    if (!has_only_our_attribute(variable, scratch)) return std::nullopt;
    check(PL_cons_list(list, variable, list));
    prolog_variables.push_back(member->second);
  }
  check(PL_unify(part, list));
  return SearchProblem{std::make_shared<const Model>(std::move(extracted->model)),
                       std::move(extracted->roots),
                       {prolog_variables.rbegin(), prolog_variables.rend()}};
}

}  // namespace trompo
