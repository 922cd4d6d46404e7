#pragma once
// Reading, narrowing and judging the nodes of a kernel or Gecode space.
#include <random>
#include <string>

#include "native/search/tree/space.hpp"
#include "tests/native/oracle/catalogue.hpp"

namespace trompo::testing {

/// The domains of the first `count` variables.
Box box_of(const Node& node, std::size_t count);
Vars open_variables(const Box& box);
Assignment least_values(const Box& box);
bool contains(const Box& box, const Assignment& values);

/// Some of the values of an open, finite domain, but not all: one, those up to one, or all but a stretch.
Domain random_part(const Domain& values, std::mt19937& random);
/// Keeps `part` of `x` by the narrowest call that can say so, and propagates.
bool narrow_to(SearchSpace& space, Var x, const Domain& part);

/// A promise without a rule is checked by enumeration, and is taken as kept if `box` is too large for that.
bool keeps(const Promise& promise, const Box& box);

/// For a failure's message.
std::string text_of(const Model& model);

}  // namespace trompo::testing
