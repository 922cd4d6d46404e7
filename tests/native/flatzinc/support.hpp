#pragma once
#include <algorithm>
#include <sstream>
#include <string>
#include <vector>

#include "native/flatzinc/solve.hpp"

namespace trompo::flatzinc::testing {

inline std::string output_of(
    std::string_view source, std::vector<std::string_view> flags = {}, const Poll& must_stop = [] { return false; }) {
  flags.emplace_back("-");
  std::ostringstream out;
  solve(source, read_options(flags), must_stop, out, out);
  return out.str();
}

/// The values on each `v = ...` line, in the order printed.
inline std::vector<std::vector<int>> answers_in(std::string output) {
  std::vector<std::vector<int>> answers;
  std::ranges::replace(output, ',', ' ');
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("v = ")) continue;
    std::istringstream numbers(line.substr(line.find('[') + 1));
    std::vector<int>& values = answers.emplace_back();
    for (int value = 0; numbers >> value;) values.push_back(value);
  }
  return answers;
}

}  // namespace trompo::flatzinc::testing
