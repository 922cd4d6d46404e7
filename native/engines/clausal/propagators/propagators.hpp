#pragma once
// The explaining propagators. Each keeps a reference to its part of the flat model, and starts from the root's bounds.
#include <map>
#include <memory>

#include "native/engines/clausal/learning/propagator.hpp"

namespace trompo::clausal {

/// Domain faithfulness: ties the Booleans for some values of `x` to its bounds, in place of chains of clauses.
///
/// Consistency: domain, apart from the clause that some value be taken, which the bounds enforce.
/// Complexity:  O(log n) for a change of bound, and O(1) for each Boolean fixed.
/// Reference:   Siala, Artigues and Hebrard, "Two Clause Learning Approaches for Disjunctive Scheduling", CP 2015.
std::unique_ptr<Propagator> make_faithfulness(Trail& trail, View x, const std::map<Value, Literal>& value_literals);

/// Consistency: domain. Complexity: O(n) for a literal made true.
std::unique_ptr<Propagator> make_at_most_one(Trail& trail, const Literals& literals);

/// Consistency: bounds. Complexity: O(n) when one of two watched candidates changes.
std::unique_ptr<Propagator> make_at_least_one_of(Trail& trail, const AtLeastOneOf& choice);

/// Interval arithmetic for a product. Any other operation waits until its arguments are fixed.
std::unique_ptr<Propagator> make_operation(Trail& trail, const Operation& operation);

/// Fails when some variables have fewer values between them than their number. It prunes nothing, and runs only when a
/// bound moves.
///
/// Complexity: O(n), and O(m) for each variable that has lost its match, with m arcs.
std::unique_ptr<Propagator> make_matching_check(Trail& trail, const Matching& matching);

/// Removes each value of an element's result that no item can supply. With the clauses, this is domain consistency.
///
/// Complexity: O(d) for d values, and O(n) for each that has lost its support.
std::unique_ptr<Propagator> make_value_supports(Trail& trail, const Selection& selection);

/// Keeps a path from closing while a node outside it must be visited, and leaves out all nodes beside a cycle.
///
/// Complexity: O(n) for n nodes, apart from a search among the arcs of each path's last node.
/// Reference:  Francis and Stuckey, "Explaining Circuit Propagation", Constraints 2014 (check and prevent).
std::unique_ptr<Propagator> make_subtour_rules(Trail& trail, const Tour& tour);

/// Overload checking and edge finding, with optional tasks; a task that cannot fit is made absent. It covers one
/// direction of time, and with `mirrored` the other. A redundant disjunctive resource is skipped more often the less it
/// finds.
///
/// Complexity: O(n²).
/// Reference:  Nuijten 1994 for the algorithm; Vilím, "Computing Explanations for the Unary Resource Constraint", 2005.
std::unique_ptr<Propagator> make_disjunctive(Trail& trail, const Disjunctive& disjunctive, bool mirrored);

/// Time-tabling, explained at a single point in time wherever one will do.
///
/// Complexity: O(n²), whatever the horizon.
/// Reference:  Schutt, Feydy, Stuckey and Wallace, "Explaining the Cumulative Propagator", Constraints 2011.
std::unique_ptr<Propagator> make_time_table(Trail& trail, const Resource& resource);

/// AtMostSeqCard, with reduced explanations.
///
/// Consistency: domain. Complexity: O(n) to propagate, and O(n q) to explain with windows of q slots.
/// Reference:   Artigues, Hebrard, Mayer-Eichberger, Siala and Walsh, "SAT and Hybrid Models of the Car Sequencing
///              Problem", CPAIOR 2014.
std::unique_ptr<Propagator> make_slot_sequence(Trail& trail, const SlotSequence& sequence);

}  // namespace trompo::clausal
