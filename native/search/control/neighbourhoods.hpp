#pragma once
#include <cstdint>
#include <functional>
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

  /// Gives about so many positions.
  using OwnShape = std::function<std::vector<std::size_t>(std::size_t, RandomSource&)>;

  /// For the variables at these positions, of which `percent` are freed at first. A caller that knows more of the
  /// model may add shapes.
  Neighbourhoods(std::vector<std::size_t> positions, double percent, const std::vector<OwnShape>& own_shapes = {});

  std::vector<std::size_t> choose(const std::vector<Integer>& values, RandomSource& random);
  /// How the search in the last neighbourhood went.
  void learn(const Report& report);
  /// The effort that an improvement has lately cost, with the shape that is next.
  double price() const { return records_[cheapest()].price(); }

 private:
  enum class Shape : std::uint8_t {
    kScattered,
    /// Neighbours in the list, which a model tends to put in the same row, job or day.
    kSegments,
    /// Variables with nearly the same values: the same bin, machine or time.
    kCloseValues,
    kOwn,
  };
  struct Record {
    Shape shape;
    double share;
    OwnShape own;
    double effort = 0;
    double improvements = 0;

    double price() const { return effort / (1 + improvements); }
  };

  std::size_t cheapest() const;
  std::vector<std::size_t> scattered(std::size_t count, RandomSource& random) const;
  std::vector<std::size_t> segments(std::size_t count, RandomSource& random) const;
  std::vector<std::size_t> close_values(std::size_t count, const std::vector<Integer>& values,
                                        RandomSource& random) const;

  std::vector<std::size_t> positions_;
  std::vector<Record> records_;
  std::size_t last_ = 0;
};

}  // namespace trompo
