#pragma once
#include <array>
#include <cstdint>
#include <vector>

#include "native/search/control/random.hpp"

namespace trompo {

/// Chooses the variables to free when the model does not say. It keeps several shapes of neighbourhood, each at a size
/// that about half of its searches finish, and spends most on those that have paid.
class Neighbourhoods {
 public:
  struct Report {
    bool exhausted = false;
    bool improved = false;
    std::uint64_t effort = 0;
  };

  /// For the variables at these positions, of which `percent` are freed at first.
  Neighbourhoods(std::vector<std::size_t> positions, double percent);

  std::vector<std::size_t> choose(const std::vector<Integer>& values, RandomSource& random);
  /// How the search in the last neighbourhood went.
  void learn(const Report& report);

 private:
  enum class Shape : std::uint8_t {
    kScattered,
    /// Neighbours in the list, which a model tends to put in the same row, job or day.
    kSegments,
    /// Variables with nearly the same values: the same bin, machine or time.
    kCloseValues,
  };
  struct Record {
    Shape shape;
    double share;
    double effort = 0;
    double improvements = 0;
  };

  std::vector<std::size_t> scattered(std::size_t count, RandomSource& random) const;
  std::vector<std::size_t> segments(std::size_t count, RandomSource& random) const;
  std::vector<std::size_t> close_values(std::size_t count, const std::vector<Integer>& values,
                                        RandomSource& random) const;

  std::vector<std::size_t> positions_;
  std::array<Record, 3> records_;
  std::size_t last_ = 0;
};

}  // namespace trompo
