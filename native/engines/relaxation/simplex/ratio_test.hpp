#pragma once
#include <optional>
#include <span>
#include <vector>

namespace trompo::relaxation {

/// A reduced cost may have the wrong sign by this much.
constexpr double kDualTolerance = 1e-9;

/// Chooses the variable to enter the basis. It passes over those that are better sent to their other bound (Fourer
/// 1994), and of nearly equal steps takes the one with the largest pivot (Harris 1973).
class RatioTest {
 public:
  /// A step at which the reduced cost of `variable` changes sign. `pivot` and `width` are positive.
  struct Breakpoint {
    double step;
    double pivot;
    double width;
    int variable;
  };

  void clear() { points_.clear(); }
  void add(const Breakpoint& point) { points_.push_back(point); }

  /// Nothing if all the variables together cannot make up `infeasibility` by more than `tolerance`.
  std::optional<int> choose(double infeasibility, double tolerance);
  /// Those that go to their other bound.
  std::span<const Breakpoint> passed() const { return std::span(points_).first(passed_); }

 private:
  /// Moves the next group of nearly equal steps to `start`, and gives its end.
  std::size_t gather_group(std::size_t start);

  std::vector<Breakpoint> points_;
  std::size_t passed_ = 0;
  /// The points before this are in order of their steps.
  std::size_t sorted_ = 0;
};

}  // namespace trompo::relaxation
