#pragma once
#include <type_traits>
#include <variant>

#include "native/model/core_constraints.hpp"
#include "native/model/global_constraints.hpp"

namespace trompo {

using AnyConstraint = std::variant<
    // core_constraints.hpp
    Linear, Arithmetic, Member, Difference, Clause, AllDifferent, Element, Table,
    // global_constraints.hpp
    UnaryResource, ResourceCostAllDifferent, AtMostSeqCard, Cardinality, Circuit, LexAtMost, Unary, Cumulative, Regular,
    CostRegular, BinPacking, Count, Among, Sequence, DistinctCount, AllDifferentExceptZero, Inverse, Sorting, Extremum,
    ExtremumPosition, ValuePrecede, NegativeTable, DisjointRectangles, Subcircuit>;

template <class Description, std::size_t kIndex = 0>
constexpr std::size_t index_of_description() {
  if constexpr (std::is_same_v<Description, std::variant_alternative_t<kIndex, AnyConstraint>>) {
    return kIndex;
  } else {
    return index_of_description<Description, kIndex + 1>();
  }
}
constexpr std::size_t kCoreDescriptions = index_of_description<Table>() + 1;

/// One description of any kind. It is a class so that headers can name it without including the whole catalogue.
struct Constraint : AnyConstraint {
  using AnyConstraint::AnyConstraint;
  bool is_core() const { return index() < kCoreDescriptions; }
};

/// Calls `visit` on each `Leaf` inside `part`: a description, or any field of one.
template <class Leaf, class Part, class Visit>
void for_each_leaf(Part& part, Visit& visit) {
  using Plain = std::remove_const_t<Part>;
  if constexpr (std::is_same_v<Plain, Leaf>) {
    visit(part);
  } else if constexpr (requires { Plain::kName; }) {
    std::apply([&](auto&... field) { (for_each_leaf<Leaf>(field, visit), ...); }, Plain::fields(part));
  } else if constexpr (requires { part.has_value(); }) {
    if (part) for_each_leaf<Leaf>(*part, visit);
  } else if constexpr (requires { part.begin(); }) {
    for (auto& item : part) for_each_leaf<Leaf>(item, visit);
  }
}

/// Every occurrence of a variable, in the order of the fields.
Vars variables_of(const Constraint& constraint);

/// The places that `variables_of` reads, for renaming.
std::vector<Var*> variable_places(Constraint& constraint);

}  // namespace trompo
