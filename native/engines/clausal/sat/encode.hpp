#pragma once
#include "native/engines/clausal/engines.hpp"
#include "native/engines/clausal/sat/formula.hpp"

namespace trompo::clausal {

/// Adds the clauses of a model that was flattened for `Target::kClauses`.
void encode(const FlatModel& model, CounterEncoding counters, Formula& formula);

/// If `condition` holds, the numbers total at most `limit`.
void encode_at_most(int condition, std::vector<OrderEncoding> numbers, std::int64_t limit, Formula& formula);

/// Reference: Artigues, Hebrard, Mayer-Eichberger, Siala and Walsh, "SAT and Hybrid Models of the Car Sequencing
/// Problem", CPAIOR 2014.
void encode_sequence(const SlotSequence& sequence, CounterEncoding counters, Formula& formula);

}  // namespace trompo::clausal
