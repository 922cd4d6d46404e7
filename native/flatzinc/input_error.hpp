#pragma once
#include <cstddef>
#include <stdexcept>
#include <string>

namespace trompo::flatzinc {

/// A fault in a FlatZinc file. Lines and columns count from 1; line 0 means the file as a whole.
struct InputError : std::runtime_error {
  InputError(std::size_t line, std::size_t column, const std::string& cause)
      : std::runtime_error(cause), line(line), column(column) {}

  std::size_t line;
  std::size_t column;
};

/// A fault in the item being read, whose place the reader adds.
struct ItemError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace trompo::flatzinc
