#pragma once
// One decomposition for each description of global_constraints.hpp, under the contract of decompose.hpp.
#include "native/model/decompose/decomposer.hpp"

namespace trompo {

// counting.cpp
void decompose(const Among& among, Decomposer& into);
void decompose(const Count& count, Decomposer& into);
void decompose(const Cardinality& cardinality, Decomposer& into);
void decompose(const Sequence& sequence, Decomposer& into);
void decompose(const DistinctCount& distinct, Decomposer& into);
void decompose(const AllDifferentExceptZero& different, Decomposer& into);
void decompose(const BinPacking& packing, Decomposer& into);
void decompose(const AtMostSeqCard& sequence, Decomposer& into);

// ordering.cpp
void decompose(const LexAtMost& lex, Decomposer& into);
void decompose(const ValuePrecede& precede, Decomposer& into);
void decompose(const Sorting& sorting, Decomposer& into);
void decompose(const Extremum& extremum, Decomposer& into);
void decompose(const ExtremumPosition& extremum, Decomposer& into);
void decompose(const Circuit& circuit, Decomposer& into);
void decompose(const Inverse& inverse, Decomposer& into);

// extensional.cpp
void decompose(const Regular& regular, Decomposer& into);
void decompose(const CostRegular& regular, Decomposer& into);
void decompose(const NegativeTable& table, Decomposer& into);

// scheduling.cpp
void decompose(const Unary& unary, Decomposer& into);
void decompose(const UnaryResource& resource, Decomposer& into);
void decompose(const ResourceCostAllDifferent& plan, Decomposer& into);
void decompose(const Cumulative& cumulative, Decomposer& into);
void decompose(const DisjointRectangles& rectangles, Decomposer& into);

}  // namespace trompo
