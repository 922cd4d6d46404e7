#include "native/model/decompose.hpp"

#include <stdexcept>

#include "native/model/decompose/families.hpp"

namespace trompo {

void decompose(const Constraint& constraint, ModelBuilder& builder) {
  std::visit(
      [&]<class Description>(const Description& description) {
        if constexpr (requires(Decomposer & into) { decompose(description, into); }) {
          Decomposer into(builder);
          decompose(description, into);
        } else {
          throw std::logic_error("a core constraint has no decomposition");
        }
      },
      constraint);
}

}  // namespace trompo
