#pragma once
#include <cstdint>

#include "native/algorithms/transition_graph.hpp"

namespace trompo {

enum class Presence : std::uint8_t { kAbsent, kOptional, kPresent };

/// An activity on a unary resource. The bounds of an optional one are those that hold if it is present.
struct Activity {
  Time earliest_start = 0;
  Time latest_start = 0;
  Time duration = 0;
  int family = 0;
  Presence presence = Presence::kPresent;

  Time earliest_end() const { return earliest_start + duration; }
  Time latest_end() const { return latest_start + duration; }
  bool is_present() const { return presence == Presence::kPresent; }

  /// The same activity with time running backwards.
  Activity mirrored() const { return {-latest_end(), -earliest_end(), duration, family, presence}; }
};

}  // namespace trompo
