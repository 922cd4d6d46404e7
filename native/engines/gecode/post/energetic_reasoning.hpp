#pragma once

namespace trompo {

class Poster;
struct Cumulative;

/// Adds `EnergeticFilter`, at the lowest priority, for the least duration and usage of the tasks that are present. It
/// only prunes, so the constraint must be posted too. It is left out where energies could overflow.
void post_energetic_reasoning(Poster& poster, const Cumulative& tasks);

}  // namespace trompo
