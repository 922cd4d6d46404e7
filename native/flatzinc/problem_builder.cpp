#include "native/flatzinc/problem_builder.hpp"

#include <string>

#include "native/flatzinc/input_error.hpp"
#include "native/model/well_formed.hpp"

namespace trompo::flatzinc {
namespace {

constexpr std::int64_t kMostItems = 500'000'000;
/// A variable takes about as much memory as this many items of an array.
constexpr std::int64_t kItemsInVariable = 10;

}  // namespace

Var ProblemBuilder::new_variable(const Domain& values) {
  count_items(kItemsInVariable + 2 * std::ssize(values.ranges()));
  if (values.empty()) problem_.model.add(Clause{});
  aliases_.push_back(problem_.model.new_variable(values.empty() ? Domain(0, 0) : values));
  return aliases_.back();
}

Var ProblemBuilder::constant(const Integer& value) {
  if (!value.is_small()) return new_variable({value, value});
  const auto [place, is_new] = constants_.try_emplace(value.word());
  if (is_new) place->second = new_variable({value, value});
  return place->second;
}

Var ProblemBuilder::representative(Var x) {
  while (aliases_[index_of(x)] != x) {
    Var& parent = aliases_[index_of(x)];
    x = parent = aliases_[index_of(parent)];
  }
  return x;
}

void ProblemBuilder::restrict(Var x, const Domain& values) {
  Domain& own = problem_.model.domains[index_of(representative(x))];
  if (values.ranges().size() == 1 && values.min() <= own.min() && own.max() <= values.max()) return;
  count_items(std::ssize(values.ranges()) + std::ssize(own.ranges()));
  Domain common = own.intersection(values);
  if (common.empty()) {
    problem_.model.add(Clause{});
  } else {
    own = std::move(common);
  }
}

void ProblemBuilder::unify(Var x, Var y) {
  const auto [older, newer] = std::minmax({representative(x), representative(y)});
  if (older == newer) return;
  restrict(older, domain(newer));
  aliases_[index_of(newer)] = older;
}

void ProblemBuilder::add(Constraint constraint) {
  for (Var* place : variable_places(constraint)) *place = representative(*place);
  if (const auto flaw = flaw_of(constraint, problem_.model)) throw ItemError(std::string(*flaw));
  problem_.model.add(std::move(constraint));
}

Var ProblemBuilder::variable(const Value& value) {
  if (const auto* x = std::get_if<Var>(&value)) return *x;
  if (const auto* number = std::get_if<Integer>(&value)) return constant(*number);
  value.refuse("an integer or Boolean variable");
}

Vars ProblemBuilder::variables(const Value& array) {
  count_items(std::ssize(array.items()));
  Vars all;
  all.reserve(array.items().size());
  for (const Value& item : array.items()) all.push_back(variable(item));
  return all;
}

Var ProblemBuilder::boolean(const Value& value) {
  const Var x = variable(value);
  if (domain(x).min() < 0 || domain(x).max() > 1) value.refuse("a Boolean");
  return x;
}

Vars ProblemBuilder::booleans(const Value& array) {
  count_items(std::ssize(array.items()));
  Vars all;
  all.reserve(array.items().size());
  for (const Value& item : array.items()) all.push_back(boolean(item));
  return all;
}

Integers ProblemBuilder::integers(const Value& array) {
  count_items(2 * std::ssize(array.items()));
  Integers all;
  all.reserve(array.items().size());
  for (const Value& item : array.items()) all.push_back(item.integer());
  return all;
}

SharedMatrix ProblemBuilder::matrix(const Value& array, const Value& width) {
  const std::int64_t size = std::ssize(array.items());
  const Integer& columns = width.integer();
  if (size > 0 && (columns < 1 || columns > size || size % columns.word() != 0)) {
    throw ItemError("the length of a matrix is no multiple of its width");
  }
  SharedMatrix& known = matrices_[{std::get<Array>(array), columns}];
  if (known) return known;
  const Integers cells = integers(array);
  Matrix rows;
  for (auto row = cells.begin(); row != cells.end(); row += columns.word())
    rows.emplace_back(row, row + columns.word());
  return known = std::make_shared<const Matrix>(std::move(rows));
}

void ProblemBuilder::count_items(const Integer& count) {
  items_ += count;
  if (items_ > kMostItems) throw ItemError("the model is larger than the limit of 500 million items");
}

Problem ProblemBuilder::finish() {
  std::vector<Domain>& domains = problem_.model.domains;
  Vars names(aliases_.size());
  std::size_t count = 0;
  for (std::size_t old = 0; old < aliases_.size(); ++old) {
    const std::size_t kept = index_of(representative(var_at(old)));
    names[old] = kept == old ? var_at(count++) : names[kept];
    if (kept == old) std::swap(domains[count - 1], domains[old]);
  }
  domains.resize(count);
  for (Constraint& constraint : problem_.model.constraints) {
    for (Var* place : variable_places(constraint)) *place = names[index_of(*place)];
  }
  problem_.rename_outside_model([&](Var x) { return names[index_of(x)]; });
  return std::move(problem_);
}

}  // namespace trompo::flatzinc
