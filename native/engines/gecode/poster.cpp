#include "native/engines/gecode/poster.hpp"

#include <algorithm>
#include <unordered_set>

#include "native/engines/gecode/post/post.hpp"
#include "native/engines/gecode/ranges.hpp"
#include "native/model/decompose.hpp"

namespace trompo {
namespace {

constexpr std::size_t kConstraintsPerPoll = 256;
/// A propagation takes at most one step for each value, so this many need no watching.
constexpr std::int64_t kMostUnwatchedValues = 1 << 18;

}  // namespace

Poster::Poster(ModelSpace& space, const std::vector<Domain>& domains, const Poll& poll)
    : space_(space), poll_(poll), model_size_(domains.size()) {
  forms_.reserve(domains.size());
  for (const Domain& values : domains) new_variable(values);
}

std::vector<bool> Poster::variables_to_watch() const {
  std::vector<std::pair<unsigned, std::size_t>> by_size;
  for (std::size_t i = 0; i < forms_.size(); ++i) {
    if (forms_[i].first == ModelSpace::Kind::kInteger) by_size.emplace_back(forms_[i].integer.size(), i);
  }
  std::ranges::sort(by_size);
  std::vector<bool> watched(forms_.size());
  std::int64_t total = 0;
  for (const auto& [size, i] : by_size) {
    total += size - 1;
    watched[i] = total > kMostUnwatchedValues;
  }
  return watched;
}

void Poster::finish() {
  const std::vector<bool> watched = variables_to_watch();
  const auto slots = std::make_shared<ModelSpace::Slot[]>(model_size_);
  Gecode::IntVarArgs integers;
  Gecode::BoolVarArgs booleans;
  for (std::size_t i = 0; i < model_size_; ++i) {
    ModelSpace::Slot& slot = slots.get()[i];
    if (is_fixed(var_at(i))) {
      slot.number = min(var_at(i));
    } else if (forms_[i].first == ModelSpace::Kind::kInteger) {
      slot = {integers.size(), ModelSpace::Kind::kInteger, watched[i]};
      integers << forms_[i].integer;
    } else {
      slot = {booleans.size(), ModelSpace::Kind::kBoolean, false};
      booleans << forms_[i].boolean;
    }
  }
  space_.slots_ = slots;
  space_.integers_ = Gecode::IntVarArray(space_, integers);
  space_.booleans_ = Gecode::BoolVarArray(space_, booleans);

  Gecode::IntVarArgs wide;
  for (std::size_t i = 0; i < forms_.size(); ++i) {
    if (watched[i]) wide << forms_[i].integer;
  }
  space_.watch(wide);
}

Var Poster::new_variable(const Domain& domain) {
  Forms& forms = forms_.emplace_back();
  if (domain.empty()) {
    space_.fail();
  } else if (domain.is_fixed()) {
    forms.constant = domain.min().to_int();
  } else if (domain.min() == 0 && domain.max() == 1) {
    forms.boolean = Gecode::BoolVar(space_, 0, 1);
    forms.first = ModelSpace::Kind::kBoolean;
  } else {
    forms.integer = domain.ranges().size() == 1 ? Gecode::IntVar(space_, domain.min().to_int(), domain.max().to_int())
                                                : Gecode::IntVar(space_, to_int_set(domain));
    forms.first = ModelSpace::Kind::kInteger;
  }
  return var_at(forms_.size() - 1);
}

void Poster::post_any(const Constraint& constraint) {
  if (space_.failed()) return;
  if (++posted_ % kConstraintsPerPoll == 0 && poll_ && poll_()) throw Interrupted();
  std::visit(
      [&](const auto& description) {
        if constexpr (requires { post(*this, description); }) {
          post(*this, description);
        } else {
          decompose(constraint, *this);
        }
      },
      constraint);
}

template <class Use>
auto Poster::with_view(Var x, Use use) const {
  const Forms& forms = forms_[index_of(x)];
  if (forms.first == ModelSpace::Kind::kInteger) return use(Gecode::Int::IntView(forms.integer));
  if (forms.first == ModelSpace::Kind::kBoolean) return use(Gecode::Int::BoolView(forms.boolean));
  return use(Gecode::Int::ConstIntView(forms.constant));
}

Domain Poster::domain(Var x) const {
  return with_view(x, [](auto view) { return domain_of_view(view); });
}

int Poster::min(Var x) const {
  return with_view(x, [](auto view) { return view.min(); });
}

int Poster::max(Var x) const {
  return with_view(x, [](auto view) { return view.max(); });
}

std::int64_t Poster::total_size(const Vars& variables) const {
  std::int64_t total = 0;
  for (const Var x : variables) total += with_view(x, [](auto view) { return view.size(); });
  return total;
}

bool Poster::all_fixed(const Vars& variables) const {
  return std::ranges::all_of(variables, [&](Var x) { return is_fixed(x); });
}

bool Poster::all_boolean(const Vars& variables) const {
  return std::ranges::all_of(variables, [&](Var x) { return is_boolean(x); });
}

Gecode::IntArgs Poster::minima(const Vars& variables) const {
  Gecode::IntArgs values;
  for (const Var x : variables) values << min(x);
  return values;
}

void Poster::keep_values(Var x, const Domain& values) {
  if (space_.failed()) return;
  if (!with_view(x, [&](auto view) { return keep_in_view(space_, view, values); })) space_.fail();
}

void Poster::keep_values(const Vars& variables, const Domain& values) {
  for (const Var x : variables) keep_values(x, values);
}

Gecode::IntVar Poster::integer(Var x) {
  if (is_fixed(x)) return {space_, min(x), min(x)};
  Forms& forms = forms_[index_of(x)];
  if (forms.integer.varimp() == nullptr) {
    forms.integer = Gecode::IntVar(space_, 0, 1);
    Gecode::channel(space_, forms.boolean, forms.integer);
  }
  return forms.integer;
}

Gecode::BoolVar Poster::boolean(Var x) {
  if (!is_boolean(x)) keep_values(x, {0, 1});
  if (space_.failed()) return {space_, 0, 1};
  if (is_fixed(x)) return {space_, min(x), min(x)};
  Forms& forms = forms_[index_of(x)];
  if (forms.boolean.varimp() == nullptr) {
    forms.boolean = Gecode::BoolVar(space_, 0, 1);
    Gecode::channel(space_, forms.boolean, forms.integer);
  }
  return forms.boolean;
}

Gecode::IntVarArgs Poster::integers(const Vars& variables) {
  Gecode::IntVarArgs arguments;
  for (const Var x : variables) arguments << integer(x);
  return arguments;
}

Gecode::BoolVarArgs Poster::booleans(const Vars& variables) {
  Gecode::BoolVarArgs arguments;
  for (const Var x : variables) arguments << boolean(x);
  return arguments;
}

Vars Poster::unshared(const Vars& variables) {
  Vars copies = variables;
  unshare({&copies});
  return copies;
}

void Poster::unshare(std::initializer_list<Vars*> lists) {
  std::unordered_set<Var> seen;
  for (Vars* list : lists) {
    for (Var& x : *list) {
      if (!is_fixed(x) && !seen.insert(x).second) x = shifted(x, 0);
    }
  }
}

Var Poster::shifted(Var x, int offset) {
  const Var copy = new_variable(domain(x).shifted(offset));
  add(Linear{{{1, copy}, {-1, x}}, Relation::kEqual, offset, std::nullopt});
  return copy;
}

Gecode::IntArgs to_int_args(const Integers& numbers) {
  Gecode::IntArgs arguments;
  for (const Integer& number : numbers) arguments << number.to_int();
  return arguments;
}

Gecode::IntSet to_int_set(const Domain& values) {
  ClippedRanges ranges(values, Gecode::Int::Limits::min, Gecode::Int::Limits::max);
  return Gecode::IntSet(ranges);
}

Gecode::IntPropLevel to_level(Consistency consistency) {
  if (consistency == Consistency::kValue) return Gecode::IPL_VAL;
  return consistency == Consistency::kBounds ? Gecode::IPL_BND : Gecode::IPL_DOM;
}

}  // namespace trompo
