#pragma once
// How each constraint enters a kernel. A function gives false if the constraint cannot hold, and may consume it.
#include "native/store/installer.hpp"

namespace trompo {

bool install(Installer& installer, Linear& linear);
bool install(Installer& installer, Arithmetic& arithmetic);
bool install(Installer& installer, Member& member);
bool install(Installer& installer, Difference& difference);
bool install(Installer& installer, Clause& clause);
bool install(Installer& installer, AllDifferent& different);
bool install(Installer& installer, Element& element);
bool install(Installer& installer, Table& table);
bool install(Installer& installer, Circuit& circuit);
/// The kernel has a propagator of its own for it.
bool is_short(const Circuit& circuit);

/// Any other constraint: Gecode filters it, and its decomposition stands in until it fits Gecode's integers.
bool install_hosted(Installer& installer, Constraint constraint);

/// Whether the consistency asked for is more than the kernel's own propagator gives.
bool needs_host(const Domains& domains, const AllDifferent& different);
/// Has Gecode prune beside that propagator, from when the constraint fits its integers.
void install_assistant(Kernel& kernel, AllDifferent different);

/// A linear constraint in lowest terms whose variables are open and distinct, if it has two or three terms of a shape
/// with a propagator of its own. False if it has not.
bool install_short_linear(Kernel& kernel, const Linear& linear);

/// Sets `alarm` to 1 at the first change to `x`.
void install_tripwire(Kernel& kernel, Var x, Var alarm);

}  // namespace trompo
