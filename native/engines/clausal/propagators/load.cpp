#include "native/engines/clausal/propagators/load.hpp"

#include "native/engines/clausal/propagators/propagators.hpp"

namespace trompo::clausal {

void load(const FlatModel& model, Network& network) {
  Trail& trail = network.trail();
  for (const auto& [variable, literals] : model.value_literals) {
    network.add(make_faithfulness(trail, View::of(variable), literals));
  }
  for (const Literals& literals : model.at_most_ones) network.add(make_at_most_one(trail, literals));
  for (const Inequality& inequality : model.inequalities) network.add(inequality);
  for (const AtLeastOneOf& choice : model.choices) network.add(make_at_least_one_of(trail, choice));
  for (const Operation& operation : model.operations) network.add(make_operation(trail, operation));
  for (const Tour& tour : model.circuits) network.add(make_subtour_rules(trail, tour));
  for (const Matching& matching : model.matchings) network.add(make_matching_check(trail, matching));
  for (const Selection& selection : model.selections) network.add(make_value_supports(trail, selection));
  for (const Resource& resource : model.resources) network.add(make_time_table(trail, resource));
  for (const SlotSequence& sequence : model.sequences) network.add(make_slot_sequence(trail, sequence));
  for (const Disjunctive& disjunctive : model.disjunctives) {
    for (const bool mirrored : {false, true}) network.add(make_disjunctive(trail, disjunctive, mirrored));
  }

  for (const auto& [variable, runs] : model.runs) {
    const View x = View::of(variable);
    for (std::size_t i = 1; i < runs.size(); ++i)
      network.add(Literals{at_most(x, runs[i - 1].max), at_least(x, runs[i].min)});
  }
  for (const Literals& clause : model.clauses) network.add(clause);
  for (const Precedence& precedence : model.precedences) network.add(precedence);
}

}  // namespace trompo::clausal
