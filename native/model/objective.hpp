#pragma once
#include "native/model/model.hpp"

namespace trompo {

/// `constant` plus the sum of `terms`, which are on distinct variables that are not fixed, in ascending order.
struct WeightedSum {
  std::vector<Term> terms;
  Integer constant;
};

/// A sum of small terms that equals `cost` in every solution of `model`; to maximise, give a coefficient of -1.
///
/// It follows nested linear equalities. A term is replaced by its parts only if their least values add up to its own,
/// so a constraint that merely mentions a term is not taken for its definition. Only a term that stands alone is
/// replaced at a loss.
WeightedSum unfold(const Model& model, const Term& cost);

}  // namespace trompo
