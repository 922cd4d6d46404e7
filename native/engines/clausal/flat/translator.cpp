#include "native/engines/clausal/flat/translator.hpp"

#include <stdexcept>

#include "native/model/decompose.hpp"

namespace trompo::clausal {
namespace {

/// Constraints are translated in this order, since each kind simplifies those after it.
enum class Turn : std::uint8_t {
  /// It narrows a domain, or makes one variable a function of another.
  kSimplifies,
  /// It gives a meaning to a Boolean, which later constraints can share.
  kDefines,
  kRest,
};

Turn turn_of(const Constraint& constraint) {
  if (std::holds_alternative<Member>(constraint)) return Turn::kDefines;
  const auto* linear = std::get_if<Linear>(&constraint);
  if (linear == nullptr) return Turn::kRest;
  if (linear->truth) return Turn::kDefines;
  return linear->terms.size() <= (linear->relation == Relation::kEqual ? 2 : 1) ? Turn::kSimplifies : Turn::kRest;
}

}  // namespace

FlatModel flatten(const Model& model, Target target, Meter& meter) {
  return Translator(target, meter).translate(model);
}

FlatModel Translator::translate(const Model& model) {
  for (const Domain& values : model.domains) new_variable(values);
  for (const Turn turn : {Turn::kSimplifies, Turn::kDefines, Turn::kRest}) {
    for (const Constraint& constraint : model.constraints) {
      if (turn_of(constraint) == turn) post_any(constraint);
    }
  }
  return flat_.finish();
}

Var Translator::new_variable(const Domain& domain) {
  if (!domain.is_finite()) throw std::domain_error("this engine needs a finite domain for every variable");
  const View x = domain.empty() ? View{} : flat_.new_variable(clamped(domain.min()), clamped(domain.max()));
  if (domain.ranges().size() != 1) confine(x, domain);
  views_.push_back(x);
  return var_at(views_.size() - 1);
}

Domain Translator::domain(Var x) const { return domain_of(view(x)); }

Domain Translator::domain_of(View x) const {
  Domain values;
  for (const Interval run : flat_.model().runs_of(x)) values.append(run.min, run.max);
  return values;
}

void Translator::confine(View x, const Domain& values) {
  if (x.is_negative()) return confine(-x, values.negated());
  const Domain in_range = values.intersection(Domain(-kMaxValue, kMaxValue));
  std::vector<Interval> runs;
  for (const Range& range : in_range.ranges()) runs.push_back({range.min.word(), range.max.word()});
  flat_.confine(x, runs);
}

std::vector<View> Translator::views(const Vars& variables) const {
  std::vector<View> result;
  result.reserve(variables.size());
  for (const Var x : variables) result.push_back(view(x));
  return result;
}

Literal Translator::boolean(Var x) {
  flat_.add_clause({at_least(view(x), 0)});
  flat_.add_clause({at_most(view(x), 1)});
  return flat_.canonical(at_least(view(x), 1));
}

std::int64_t Translator::clamped(const Integer& number) {
  return std::clamp(number.word(), -2 * FlatBuilder::kMaxSum, 2 * FlatBuilder::kMaxSum);
}

void Translator::post_any(const Constraint& constraint) {
  const auto post_or_decompose = [&](const auto& description) {
    if constexpr (requires { this->post(description); }) {
      this->post(description);
    } else {
      decompose(constraint, *this);
    }
  };
  std::visit(post_or_decompose, static_cast<const AnyConstraint&>(constraint));
}

}  // namespace trompo::clausal
