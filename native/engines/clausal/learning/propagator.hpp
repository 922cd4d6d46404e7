#pragma once
#include <cstdint>
#include <optional>
#include <vector>

#include "native/engines/clausal/learning/trail.hpp"

namespace trompo::clausal {

/// A request to explain a deduction made just before `position` on the trail. `literal` is that deduction, or a weaker
/// bound on the same view if no more is needed.
struct Question {
  Literal literal;
  int detail;
  int position;
};

/// A constraint that deduces bounds, and says why only when conflict analysis asks (backward explanation). To fail, it
/// implies a literal that is false.
class Propagator {
 public:
  /// Cheaper propagators reach their fixpoint before a dearer one runs.
  enum class Cost : std::uint8_t { kLinear, kQuadratic, kHeavy };
  enum class Reaction : std::uint8_t { kNone, kRun, kFailed };

  explicit Propagator(Trail& trail) : trail_(trail) {}
  virtual ~Propagator() = default;

  void set_number(int number) { number_ = number; }
  int number() const { return number_; }
  virtual Cost cost() const { return Cost::kLinear; }
  /// About how many literals one run looks at.
  virtual std::int64_t work() const = 0;

  /// The views whose lower bounds matter.
  virtual std::vector<View> watched() const = 0;
  /// Hears that the lower bound of `watched()[place]` has risen. It may make cheap deductions at once.
  virtual Reaction react(int /*place*/, Value /*from*/, Value /*to*/) { return Reaction::kRun; }
  /// Also runs once at the start. False on failure.
  virtual bool propagate() = 0;

  /// Appends literals that were true before `question.position` and together imply `question.literal`.
  virtual void explain(const Question& question, Literals& reason) = 0;

 protected:
  [[nodiscard]] bool imply(Literal literal, int detail) { return trail_.imply(literal, {number_, detail}); }

  Trail& trail_;

 private:
  int number_ = 0;
};

}  // namespace trompo::clausal
