#pragma once
#include <array>
#include <random>

#include "native/learning/flat/flat_model.hpp"
#include "native/learning/solver.hpp"
#include "native/search/request.hpp"

namespace trompo::learning {

/// Chooses which parts of the best solution a round of large-neighbourhood search keeps, as assumptions.
class Neighbourhoods {
 public:
  /// With a `wish` it frees what that says. Otherwise it takes turns at several shapes, each of a size that adapts.
  Neighbourhoods(const FlatModel& model, std::vector<View> variables, View cost, std::optional<Neighbourhood> wish,
                 std::uint64_t seed);

  Literals keep_part_of(const Assignment& best);
  /// How the last neighbourhood fared.
  void record(Verdict verdict);

 private:
  enum Shape : std::uint8_t { kScattered, kStretches, kSimilarValues, kShapeCount };

  std::vector<bool> free_as_wished(const Neighbourhood& wish, const Assignment& best);
  std::vector<bool> free_by_shape(const Assignment& best);
  std::vector<bool> free_at_random(double share);
  Literals keep_values(const Assignment& best, const std::vector<bool>& is_free) const;
  Literals keep_orders(const Assignment& best, const std::vector<bool>& is_free) const;

  const FlatModel& model_;
  std::optional<Neighbourhood> wish_;
  /// In a schedule our own neighbourhoods free tasks, and keep the others' order instead of their times.
  bool keeps_orders_;
  std::vector<View> variables_;
  View cost_;
  std::mt19937_64 random_;
  Shape shape_ = kScattered;
  std::array<double, kShapeCount> shares_{0.15, 0.15, 0.15};
};

}  // namespace trompo::learning
