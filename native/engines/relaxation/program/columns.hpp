#pragma once
#include <map>
#include <vector>

#include "native/engines/relaxation/program/aliases.hpp"
#include "native/search/control/meter.hpp"

namespace trompo::relaxation {

/// The Booleans that speak of one variable.
struct Encoding {
  /// The values that it may still take, as ascending runs.
  std::vector<Bounds> runs;
  /// For `variable = key`.
  std::map<std::int64_t, Bit> values;
  /// For `variable >= key`. Each key is a value, and not the least.
  std::map<std::int64_t, Bit> thresholds;

  std::int64_t size() const;
  /// The least value from `bound` upwards, if there is one.
  std::optional<std::int64_t> first_from(std::int64_t bound) const;
  /// The greatest value from `bound` downwards, if there is one.
  std::optional<std::int64_t> last_until(std::int64_t bound) const;
};

/// Gives variables and literals their columns. Those that the model makes equal, or opposite, share one.
class Columns {
 public:
  /// `trail` is at the root's fixpoint.
  Columns(const clausal::FlatModel& model, const Trail& trail, Meter& meter);

  Bit bit_of(Literal literal);
  Image image_of(View x);

  const std::vector<Column>& columns() const { return columns_; }
  const std::vector<Bounds>& bounds() const { return bounds_; }
  int count() const { return static_cast<int>(columns_.size()); }
  /// A column that nothing else shares.
  int add_column(Column column);

  /// By leading variable. A variable with two neighbouring values has none: it is a Boolean.
  const std::map<int, Encoding>& encodings() const { return encodings_; }
  /// The bit that now stands for one of an encoding.
  Bit current(Bit bit);

 private:
  static constexpr int kNoColumn = -1;

  bool is_two_valued(int variable) const;
  Encoding& encoding_of(int variable);
  Bit threshold_bit(int variable, std::int64_t bound);
  void unite(Bit a, Bit b);
  void read_value_literals(Meter& meter);
  void unite_end_values();
  void unite_equivalent_literals(Meter& meter);

  const clausal::FlatModel& model_;
  const Trail& trail_;
  Aliases aliases_;
  std::vector<Column> columns_;
  std::vector<Bounds> bounds_;
  /// For each column, an equal bit: a forest whose roots stand for all.
  Bits parents_;
  std::vector<int> column_of_variable_;
  std::map<int, Encoding> encodings_;
};

}  // namespace trompo::relaxation
