#include "native/portfolio/shapes.hpp"

#include <algorithm>

namespace trompo {
namespace {

/// A shape gives up after this many draws for each decision that it wants.
constexpr std::size_t kDrawsPerDecision = 4;
/// The costliest of so many random terms is taken.
constexpr int kTermsCompared = 12;

}  // namespace

Shapes::Shapes(const Model& model, const Structure& structure, const std::vector<Integer>& values)
    : model_(model),
      structure_(structure),
      values_(values),
      decision_of_(model.domains.size(), Structure::kNone),
      rule_of_(model.domains.size(), Structure::kNone),
      is_taken_(structure.definitions.decisions.size()) {
  const auto& [decisions, rules] = structure.definitions;
  for (std::uint32_t place = 0; place < decisions.size(); ++place) decision_of_[index_of(decisions[place])] = place;
  for (std::uint32_t place = 0; place < rules.size(); ++place) {
    for (const Var x : rules[place].outputs) rule_of_[index_of(x)] = place;
  }
  Lists<std::uint32_t>::Entries entries;
  for (std::uint32_t scope = 0; scope < structure.scopes.size(); ++scope) {
    for (const std::uint32_t member : structure.scopes[scope].members) entries.emplace_back(member, scope);
  }
  scopes_of_ = {decisions.size(), entries};
}

std::vector<Neighbourhoods::OwnShape> Shapes::all() {
  std::vector<Neighbourhoods::OwnShape> shapes;
  if (!structure_.scopes.empty()) shapes.emplace_back(std::bind_front(&Shapes::connected, this));
  if (structure_.costs.size() > 1) shapes.emplace_back(std::bind_front(&Shapes::behind_cost, this));
  for (const std::size_t stride : structure_.strides) {
    if (std::ranges::count(structure_.scopes, stride, &Scope::stride) > 1) {
      shapes.emplace_back(std::bind_front(&Shapes::whole_scopes, this, stride));
    }
    if (stride > 2) shapes.emplace_back(std::bind_front(&Shapes::window, this, stride));
  }
  return shapes;
}

void Shapes::take(std::uint32_t decision) {
  if (decision == Structure::kNone || is_taken_[decision]) return;
  is_taken_[decision] = true;
  taken_.push_back(decision);
}

void Shapes::take_some(const std::vector<std::uint32_t>& members, std::size_t most, RandomSource& random) {
  const std::size_t first = random.below(members.size());
  for (std::size_t step = 0; step < std::min(most, members.size()); ++step)
    take(members[(first + step) % members.size()]);
}

Shapes::Places Shapes::finish() {
  for (const std::size_t decision : taken_) is_taken_[decision] = false;
  return std::exchange(taken_, {});
}

void Shapes::grow_to(std::size_t count, RandomSource& random) {
  for (std::size_t draws = kDrawsPerDecision * count; draws > 0 && taken_.size() < count; --draws) {
    const std::span scopes =
        taken_.empty() ? std::span<const std::uint32_t>() : scopes_of_[taken_[random.below(taken_.size())]];
    if (scopes.empty()) {
      take(random.below(is_taken_.size()));
    } else {
      take_some(structure_.scopes[scopes[random.below(scopes.size())]].members, 1 + (count - taken_.size()) / 2,
                random);
    }
  }
}

Shapes::Places Shapes::connected(std::size_t count, RandomSource& random) {
  grow_to(count, random);
  return finish();
}

Shapes::Places Shapes::behind_cost(std::size_t count, RandomSource& random) {
  const auto excess = [&](const Term& term) {
    const Domain& values = model_.domains[index_of(term.variable)];
    return term.coefficient * (values_[index_of(term.variable)] - (term.coefficient > 0 ? values.min() : values.max()));
  };
  const auto draw_term = [&] { return &structure_.costs[random.below(structure_.costs.size())]; };
  const Term* costly = draw_term();
  for (int draws = 1; draws < kTermsCompared || (excess(*costly) == 0 && draws < std::ssize(structure_.costs));
       ++draws) {
    if (const Term* other = draw_term(); excess(*other) > excess(*costly)) costly = other;
  }
  for (std::size_t walks = count; walks > 0 && 2 * taken_.size() < count; --walks) {
    Var x = costly->variable;
    while (rule_of_[index_of(x)] != Structure::kNone) {
      const Vars& inputs = structure_.definitions.rules[rule_of_[index_of(x)]].inputs;
      if (inputs.empty()) break;
      x = inputs[random.below(inputs.size())];
    }
    take(decision_of_[index_of(x)]);
  }
  grow_to(count, random);
  return finish();
}

Shapes::Places Shapes::whole_scopes(std::size_t stride, std::size_t count, RandomSource& random) {
  for (std::size_t draws = count; draws > 0 && taken_.size() < count; --draws) {
    const Scope* largest = nullptr;
    const std::span scopes = scopes_of_[random.below(is_taken_.size())];
    for (const std::uint32_t number : scopes) {
      const Scope& scope = structure_.scopes[number];
      if (scope.stride == stride && (largest == nullptr || scope.members.size() > largest->members.size()))
        largest = &scope;
    }
    if (largest != nullptr) take_some(largest->members, count - taken_.size(), random);
  }
  return finish();
}

Shapes::Places Shapes::window(std::size_t row_length, std::size_t count, RandomSource& random) {
  const std::size_t rows = (structure_.decision_at.size() + row_length - 1) / row_length;
  const std::size_t narrowest = std::clamp<std::size_t>(count / rows, 2, row_length);
  const std::size_t width = std::min(row_length, narrowest + random.below(2 * narrowest + 4));
  const std::size_t first = random.below(row_length - width + 1);
  for (std::size_t draws = kDrawsPerDecision * rows; draws > 0 && taken_.size() < count; --draws) {
    const std::size_t start = random.below(rows) * row_length + first;
    for (std::size_t position = start; position < std::min(start + width, structure_.decision_at.size()); ++position) {
      take(structure_.decision_at[position]);
    }
  }
  return finish();
}

}  // namespace trompo
