#pragma once
#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace trompo::relaxation {

/// A number this small is what rounding has left of a zero.
constexpr double kNegligible = 1e-13;

struct Nonzero {
  int index;
  double value;
};
using Nonzeros = std::vector<Nonzero>;

/// Removes the one at `index`, which must be there, and gives its value. The order changes.
inline double extract(Nonzeros& nonzeros, int index) {
  const auto found = std::ranges::find(nonzeros, index, &Nonzero::index);
  const double value = found->value;
  *found = nonzeros.back();
  nonzeros.pop_back();
  return value;
}

/// A vector in full, with a list of where it is not zero.
struct IndexedVector {
  std::vector<double> values;
  std::vector<int> support;

  /// The support must be up to date.
  void clear(int size) {
    for (const int index : support) values[index] = 0;
    support.clear();
    values.resize(size);
  }

  void find_support() {
    support.resize(values.size());
    int count = 0;
    for (int index = 0; index < std::ssize(values); ++index) {
      support[count] = index;
      count += static_cast<int>(values[index] != 0);
    }
    support.resize(count);
  }
};

/// Each list is a pivot's index and its nonzeros, stored end to end.
class EtaFile {
 public:
  int size() const { return static_cast<int>(pivots_.size()); }
  std::int64_t entry_count() const { return std::ssize(entries_); }
  int pivot(int number) const { return pivots_[number]; }
  std::span<const Nonzero> operator[](int number) const {
    return {entries_.data() + starts_[number], entries_.data() + starts_[number + 1]};
  }

  void push(Nonzero entry) { entries_.push_back(entry); }
  /// Ends the list of the entries pushed since the last, if there are any.
  void close(int pivot) {
    if (entry_count() == starts_.back()) return;
    pivots_.push_back(pivot);
    starts_.push_back(static_cast<int>(entries_.size()));
  }
  void clear() {
    pivots_.clear();
    starts_.resize(1);
    entries_.clear();
  }

 private:
  std::vector<int> pivots_;
  std::vector<int> starts_{0};
  Nonzeros entries_;
};

}  // namespace trompo::relaxation
