#pragma once
// Choices name variables by their position in the request, so a path means the same on every space.
#include <cstdint>
#include <memory>
#include <vector>

#include "native/model/domain.hpp"

namespace trompo {

/// An index into the request's variables. The position after the last is the objective.
using Position = std::uint32_t;

/// A variable lies in `range`, whose ends may be infinite; or, with `excluded`, is not the one value of `range`.
struct Decision {
  Position position = 0;
  bool excluded = false;
  Range range;

  static Decision equal(Position position, const Integer& value) { return {position, false, {value, value}}; }
  static Decision not_equal(Position position, const Integer& value) { return {position, true, {value, value}}; }
  static Decision at_most(Position position, const Integer& max) { return {position, false, {Integer::inf(), max}}; }
  static Decision at_least(Position position, const Integer& min) { return {position, false, {min, Integer::sup()}}; }
};

/// Alternatives that exclude one another.
struct Choice {
  enum class Kind : std::uint8_t {
    /// X = value, then X /= value.
    kValue,
    /// X <= value, then X > value.
    kLowerHalf,
    /// X > value, then X <= value.
    kUpperHalf,
    /// X in each of `pieces` in turn.
    kPieces,
    /// X /= value, then X = value.
    kExclusion,
  };

  Kind kind = Kind::kValue;
  Position position = 0;
  Integer value;
  std::shared_ptr<const std::vector<Range>> pieces;

  std::uint32_t alternatives() const { return kind == Kind::kPieces ? pieces->size() : 2; }

  Decision decision(std::uint32_t alternative) const {
    if (kind == Kind::kValue) return {position, alternative == 1, {value, value}};
    if (kind == Kind::kExclusion) return {position, alternative == 0, {value, value}};
    if (kind == Kind::kPieces) return {position, false, (*pieces)[alternative]};
    const bool lower = (kind == Kind::kLowerHalf) == (alternative == 0);
    return lower ? Decision::at_most(position, value) : Decision::at_least(position, value + 1);
  }
};

/// A choice whose `alternative` is being explored; those after it and before `end` are still to come.
struct Step {
  Choice choice;
  std::uint32_t alternative = 0;
  std::uint32_t end = 0;

  bool is_open() const { return alternative + 1 < end; }
  Decision decision() const { return choice.decision(alternative); }
};

/// Work to do: the subtree that these steps lead to, and then their remaining alternatives, deepest first.
using Path = std::vector<Step>;

}  // namespace trompo
