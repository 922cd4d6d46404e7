#pragma once
#include <cstdint>

namespace trompo {

class Kernel;
struct Constraint;

enum class Status : std::uint8_t {
  kFailed,
  /// Running again at once would change nothing.
  kStable,
  /// Its own changes may let it prune more.
  kUnstable,
  /// The constraint holds whatever happens next.
  kEntailed,
};

/// `status`, unless narrowing has failed.
constexpr Status unless_failed(bool consistent, Status status) { return consistent ? status : Status::kFailed; }

/// Cheap propagators reach their fixpoint before a dearer one runs.
enum class Cost : std::uint8_t { kConstant, kLinear, kHeavy };

/// The filtering of one constraint in a `Kernel`. State that must follow backtracking is set through `Kernel::set`.
class Propagator {
 public:
  explicit Propagator(Cost cost) : cost_(cost) {}
  Propagator(const Propagator&) = delete;
  Propagator& operator=(const Propagator&) = delete;
  virtual ~Propagator() = default;

  /// Runs once after installing, and after each change that it watches. It must fail if all its variables are fixed
  /// and the constraint does not hold.
  virtual Status propagate(Kernel& kernel) = 0;
  /// Called, without queueing, when a variable given to `Kernel::react_when_fixed` is fixed; perhaps more than once.
  virtual bool react(Kernel& /*kernel*/, std::uint32_t /*tag*/) { return true; }
  /// A constraint that means the same under the present domains.
  virtual Constraint description() const = 0;

  bool is_alive() const { return retired_ == 0; }
  /// It helps another propagator, or reports changes, and so is no part of a model.
  bool is_auxiliary() const { return auxiliary_; }
  /// The level at which its constraint was posted.
  std::uint32_t origin() const { return origin_; }
  std::uint32_t failures() const { return failures_; }

 private:
  friend class Kernel;

  std::int64_t retired_ = 0;
  Propagator* next_queued_ = nullptr;
  std::uint32_t origin_ = 0;
  std::uint32_t failures_ = 0;
  Cost cost_;
  bool queued_ = false;
  bool auxiliary_ = false;
};

}  // namespace trompo
