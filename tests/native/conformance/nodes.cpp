#include "tests/native/conformance/nodes.hpp"

#include <algorithm>
#include <set>
#include <sstream>

namespace trompo::testing {
namespace {

/// Only filled holes take a sample past this.
constexpr std::int64_t kMostEnumerated = 100'000;

/// Gives values to the variables of `scope` from `next` on, until `part` holds.
bool find_solution(const Constraint& part, const Box& box, const Vars& scope, std::size_t next, Assignment& values) {
  if (next == scope.size()) return holds(part, values);
  Integer& value = values[index_of(scope[next])];
  for (const Range& range : box[index_of(scope[next])].ranges()) {
    for (value = range.min; value <= range.max; value += 1) {
      if (find_solution(part, box, scope, next + 1, values)) return true;
    }
  }
  return false;
}

template <class Part>
void write(std::ostream& out, const Part& part) {
  if constexpr (std::is_same_v<Part, Var>) {
    out << 'x' << index_of(part);
  } else if constexpr (std::is_enum_v<Part>) {
    out << names_of(part)[static_cast<std::size_t>(part)];
  } else if constexpr (requires { Part::kName; }) {
    out << Part::kName << "( ";
    std::apply([&](const auto&... field) { ((write(out, field), out << ' '), ...); }, Part::fields(part));
    out << ')';
  } else if constexpr (requires { *part; }) {
    if (part) write(out, *part);
  } else if constexpr (requires { part.begin(); }) {
    out << "[ ";
    for (const auto& item : part) write(out, item), out << ' ';
    out << ']';
  } else {
    out << part;
  }
}

}  // namespace

Box box_of(const Node& node, std::size_t count) {
  Box box;
  while (box.size() < count) box.push_back(node.domain(var_at(box.size())));
  return box;
}

Vars open_variables(const Box& box) {
  Vars open;
  for (std::size_t i = 0; i < box.size(); ++i) {
    if (!box[i].is_fixed()) open.push_back(var_at(i));
  }
  return open;
}

Assignment least_values(const Box& box) {
  Assignment values;
  for (const Domain& domain : box) values.push_back(domain.min());
  return values;
}

bool contains(const Box& box, const Assignment& values) { return std::ranges::equal(box, values, &Domain::contains); }

Domain random_part(const Domain& values, std::mt19937& random) {
  const std::int64_t size = values.size().word();
  const auto rank = static_cast<std::int64_t>(random() % (size - 1));
  const Integer value = values.nth(rank);
  switch (random() % 3) {
    case 0:
      return {values.nth(rank + 1), values.nth(rank + 1)};
    case 1:
      return values.intersection({Integer::inf(), value});
    default:
      return values.without({value, values.nth(rank + static_cast<std::int64_t>(random() % (size - 1 - rank)))});
  }
}

bool narrow_to(SearchSpace& space, Var x, const Domain& part) {
  const Domain lost = space.domain(x).without(part);
  if (lost.is_fixed()) return space.remove_value(x, lost.min()) && space.propagate();
  const bool is_range = part.is_finite() && !part.empty() && lost.intersection({part.min(), part.max()}).empty() &&
                        space.domain(x).intersection(part) == part;
  return (is_range ? space.keep_range(x, part.min(), part.max()) : space.keep_values(x, part)) && space.propagate();
}

bool keeps(const Promise& promise, const Box& box) {
  if (promise.rule) return promise.rule(box);
  Box relaxed = box;
  Box wanted = box;
  for (const Var x : promise.filled) {
    const Domain& values = box[index_of(x)];
    relaxed[index_of(x)] = {values.min(), values.max()};
    wanted[index_of(x)] = Domain::of_values({values.min(), values.max()});
  }
  const Vars occurrences = variables_of(promise.part);
  const std::set unique(occurrences.begin(), occurrences.end());
  const Vars scope(unique.begin(), unique.end());
  Integer assignments = 1;
  for (const Var x : scope) assignments *= relaxed[index_of(x)].size();
  if (assignments > kMostEnumerated) return true;

  Assignment values = least_values(box);
  for (const Var x : promise.variables) {
    while (!wanted[index_of(x)].empty()) {
      const Integer value = wanted[index_of(x)].min();
      const Domain all = std::exchange(relaxed[index_of(x)], {value, value});
      if (!find_solution(promise.part, relaxed, scope, 0, values)) return false;
      relaxed[index_of(x)] = all;
      for (const Var y : scope) {
        Domain& left = wanted[index_of(y)];
        const Integer& supported = values[index_of(y)];
        if (left.contains(supported)) left = left.without({supported, supported});
      }
    }
  }
  return true;
}

std::string text_of(const Model& model) {
  std::ostringstream out;
  for (const Constraint& constraint : model.constraints) {
    std::visit([&](const auto& description) { write(out, description); }, constraint);
    out << '\n';
  }
  for (std::size_t i = 0; i < model.domains.size(); ++i) out << 'x' << i << " in " << model.domains[i] << "; ";
  return out.str();
}

}  // namespace trompo::testing
