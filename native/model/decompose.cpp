#include "native/model/decompose.hpp"

#include <stdexcept>

// These define the decompositions in place, so that no list of declarations repeats the catalogue.
#include "native/model/decompose/counting.hpp"
#include "native/model/decompose/extensional.hpp"
#include "native/model/decompose/ordering.hpp"
#include "native/model/decompose/scheduling.hpp"

namespace trompo {

void decompose(const Constraint& constraint, ModelBuilder& builder) {
  std::visit(
      [&]<class Description>(const Description& description) {
        if constexpr (index_of_description<Description>() < kCoreDescriptions) {
          throw std::logic_error("a core constraint has no decomposition");
        } else {
          Decomposer into(builder);
          decompositions::decompose(description, into);
        }
      },
      constraint);
}

}  // namespace trompo
