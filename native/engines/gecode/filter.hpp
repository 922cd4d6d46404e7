#pragma once
#include <cstdint>
#include <memory>

#include "native/algorithms/poll.hpp"
#include "native/model/domain.hpp"
#include "native/model/variable.hpp"

namespace trompo {

struct Constraint;
struct Model;

/// True if every value that Gecode would compute for `constraint`, with these domains, is inside its integer range, and
/// one run of its propagator would be short.
/// `domain_of` is asked only about the constraint's variables.
bool fits_gecode(const Constraint& constraint, const std::function<Domain(Var)>& domain_of);
bool fits_gecode(const Model& model);

/// A Gecode space for the store to use as a propagator, behind an interface that needs none of Gecode's headers.
class GecodeFilter {
 public:
  enum class Result : std::uint8_t { kFailed, kStable, kEntailed };

  /// For a model that `fits_gecode`. `propagate` throws `Interrupted` when `poll` says stop.
  static std::unique_ptr<GecodeFilter> build(const Model& model, Poll poll);
  virtual ~GecodeFilter() = default;

  /// An independent copy; allowed only after a `propagate` that did not fail.
  virtual std::unique_ptr<GecodeFilter> clone() = 0;
  virtual void keep_values(Var x, const Domain& values) = 0;
  virtual Result propagate() = 0;
  virtual std::int64_t size(Var x) const = 0;
  virtual Domain domain(Var x) const = 0;
};

}  // namespace trompo
