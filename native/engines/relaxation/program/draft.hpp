#pragma once
#include <vector>

#include "native/engines/relaxation/program/columns.hpp"
#include "native/search/control/meter.hpp"

namespace trompo::relaxation {

/// A program while it is being written.
struct Draft {
  static constexpr int kNothing = -1;

  struct Line {
    Row row;
    /// A column that the others determine, bounds and all, if the row turns out to be an equality.
    int defines = kNothing;
  };

  Columns columns;
  Meter& meter;
  std::vector<Line> lines;
  std::vector<Square> squares;
  std::vector<Tour> tours;

  void at_most_zero(const Form& form, int defines = kNothing) { add(form.at_most_zero(columns.bounds()), defines); }
  void equal_to_zero(const Form& form, int defines = kNothing) { add(form.equal_to_zero(columns.bounds()), defines); }

  /// The sum of `bits`, less 1.
  static Form excess_of(std::span<const Bit> bits) {
    Form form(-1);
    for (const Bit bit : bits) bit.add_to(form, 1);
    return form;
  }

  /// For each column, whether a square or a tour mentions it.
  std::vector<bool> columns_in_cuts() const {
    std::vector<bool> is_mentioned(columns.count());
    for (const Square& square : squares) is_mentioned[square.base.column] = is_mentioned[square.result.column] = true;
    for (const Tour& tour : tours) {
      for (const Tour::Arc& arc : tour.arcs) is_mentioned[arc.taken.column()] = true;
    }
    return is_mentioned;
  }

 private:
  void add(std::optional<Row> row, int defines) {
    constexpr std::int64_t kWorkInRow = 150;
    constexpr std::int64_t kWorkInEntry = 30;
    meter.work(kWorkInRow + (row ? kWorkInEntry * std::ssize(row->entries) : 0));
    if (row && !row->entries.empty()) lines.push_back({std::move(*row), defines});
  }
};

}  // namespace trompo::relaxation
