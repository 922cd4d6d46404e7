#pragma once
// How each constraint enters a kernel. A function gives false if the constraint cannot hold, and may consume it.
#include "native/engines/kernel/installer.hpp"

namespace trompo {

bool install(Installer& installer, Linear& linear);
bool install(Installer& installer, Arithmetic& arithmetic);
bool install(Installer& installer, Member& member);
bool install(Installer& installer, Difference& difference);
bool install(Installer& installer, Clause& clause);
bool install(Installer& installer, AllDifferent& different);
bool install(Installer& installer, Element& element);
bool install(Installer& installer, Table& table);
bool install(Installer& installer, AllDifferentExceptZero& different);
bool install(Installer& installer, Circuit& circuit);
bool install(Installer& installer, Subcircuit& subcircuit);
bool install(Installer& installer, Inverse& inverse);
bool install(Installer& installer, BinPacking& packing);
bool install(Installer& installer, Cumulative& tasks);
bool install(Installer& installer, DisjointRectangles& rectangles);

/// Any other constraint: Gecode filters it, and its decomposition stands in until it fits Gecode.
bool install_hosted(Installer& installer, Constraint constraint);

/// Has Gecode prune beside the kernel's own propagator, from when the constraint fits it.
void install_assistant(Kernel& kernel, Constraint constraint);

/// Whether the kernel has no propagator for the constraint, or none that prunes as much as it asks for.
template <class Description>
bool uses_gecode(const Description& description) {
  if constexpr (std::is_same_v<Description, AllDifferent> || std::is_same_v<Description, AllDifferentExceptZero>) {
    return description.consistency == Consistency::kBounds;
  } else if constexpr (std::is_same_v<Description, Cumulative>) {
    return description.consistency != Consistency::kValue;
  } else {
    return std::is_same_v<Description, BinPacking> || !requires(Installer & installer, Description & own) {
      install(installer, own);
    };
  }
}

/// A linear constraint in lowest terms whose variables are open and distinct, if it has two or three terms of a shape
/// with a propagator of its own. False if it has not.
bool install_short_linear(Kernel& kernel, const Linear& linear);

/// Sets `alarm` to 1 at the first change to `x`.
void install_tripwire(Kernel& kernel, Var x, Var alarm);

}  // namespace trompo
