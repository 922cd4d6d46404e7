#pragma once
#include <algorithm>
#include <optional>

#include "tests/native/oracle/catalogue.hpp"

namespace trompo::testing {

/// An assignment, with the vocabulary in which definitions are written.
class Values {
 public:
  explicit Values(const Assignment& assignment) : assignment_(assignment) {}

  const Integer& operator()(Var x) const { return assignment_[index_of(x)]; }
  Integers operator()(const Vars& variables) const {
    Integers values;
    values.reserve(variables.size());
    for (const Var x : variables) values.push_back((*this)(x));
    return values;
  }
  /// Counted from 1.
  std::optional<Integer> item(const Vars& items, const Integer& position) const {
    if (position < 1 || position > std::ssize(items)) return std::nullopt;
    return (*this)(items[position.word() - 1]);
  }
  std::int64_t count(const Vars& variables, const Domain& values) const {
    return std::ranges::count_if(variables, [&](Var x) { return values.contains((*this)(x)); });
  }
  std::int64_t count(const Vars& variables, const Integer& value) const {
    return std::ranges::count_if(variables, [&](Var x) { return (*this)(x) == value; });
  }
  /// The index of the first that is least or greatest.
  std::int64_t best(Extreme extreme, const Vars& variables) const {
    const Integers values = (*this)(variables);
    return (extreme == Extreme::kMinimum ? std::ranges::min_element(values) : std::ranges::max_element(values)) -
           values.begin();
  }
  bool apart(const Vars& starts, const Vars& lengths, std::size_t i, std::size_t j) const {
    const Values& at = *this;
    return at(starts[i]) + at(lengths[i]) <= at(starts[j]) || at(starts[j]) + at(lengths[j]) <= at(starts[i]);
  }

 private:
  const Assignment& assignment_;
};

inline std::int64_t distinct_count(Integers values) {
  std::sort(values.begin(), values.end());
  return std::unique(values.begin(), values.end()) - values.begin();
}

inline bool all_pairs(const Vars& items, const auto& test) {
  for (std::size_t j = 0; j < items.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (!test(i, j)) return false;
    }
  }
  return true;
}

}  // namespace trompo::testing
