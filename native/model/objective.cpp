#include "native/model/objective.hpp"

#include <algorithm>
#include <map>
#include <queue>

namespace trompo {
namespace {

class Unfolder {
 public:
  explicit Unfolder(const Model& model) : domains_(model.domains), equalities_of_(model.domains.size()) {
    for (const Constraint& constraint : model.constraints) {
      const auto* linear = std::get_if<Linear>(&constraint);
      if (linear == nullptr || linear->relation != Relation::kEqual || linear->truth) continue;
      for (const Term& term : linear->terms) {
        std::vector<std::size_t>& known = equalities_of_[index_of(term.variable)];
        if (known.empty() || known.back() != equalities_.size()) known.push_back(equalities_.size());
      }
      equalities_.push_back(linear);
    }
  }

  WeightedSum unfold(const Term& cost) {
    add({{cost}, 0});
    while (!widest_.empty()) {
      const Var x = widest_.top().second;
      widest_.pop();
      if (weights_.contains(x)) replace(x);
    }
    WeightedSum sum{{}, constant_};
    for (const auto& [x, weight] : weights_) sum.terms.push_back({weight, x});
    return sum;
  }

 private:
  const Domain& domain(Var x) const { return domains_[index_of(x)]; }
  Integer least_of(const Term& term) const {
    return term.coefficient * (term.coefficient > 0 ? domain(term.variable).min() : domain(term.variable).max());
  }

  void add(const WeightedSum& sum) {
    constant_ += sum.constant;
    for (const auto& [coefficient, x] : sum.terms) {
      if (domain(x).is_fixed()) {
        constant_ += coefficient * domain(x).min();
        continue;
      }
      const auto [place, is_new] = weights_.try_emplace(x);
      place->second += coefficient;
      if (place->second == 0) {
        weights_.erase(place);
      } else if (is_new) {
        widest_.emplace(domain(x).max() - domain(x).min(), x);
      }
    }
  }

  /// What `equality` says that `whole` is. Nothing if that would take fractions.
  static std::optional<WeightedSum> parts_of(const Term& whole, const Linear& equality) {
    Integer own = 0;
    for (const Term& term : equality.terms) {
      if (term.variable == whole.variable) own += term.coefficient;
    }
    if (own == 0) return std::nullopt;
    const Integer factor = truncating_divide(whole.coefficient, own);
    if (factor * own != whole.coefficient) return std::nullopt;
    WeightedSum parts{{}, factor * equality.constant};
    for (const Term& term : equality.terms) {
      if (term.variable != whole.variable) parts.terms.push_back({-factor * term.coefficient, term.variable});
    }
    return parts;
  }

  void replace(Var x) {
    const Term whole{weights_[x], x};
    // A 0/1 term is as small as can be, and may be in many long sums.
    const bool is_smallest = domain(x).size() <= 2 && weights_.size() > 1;
    std::optional<WeightedSum> best;
    std::size_t best_number = 0;
    Integer best_least = weights_.size() == 1 ? Integer::inf() : least_of(whole);
    for (const std::size_t number : equalities_of_[index_of(x)]) {
      const Linear* equality = equalities_[number];
      if (equality == nullptr || (is_smallest && equality->terms.size() > 2)) continue;
      std::optional<WeightedSum> parts = parts_of(whole, *equality);
      if (!parts) continue;
      Integer least = parts->constant;
      for (const Term& term : parts->terms) least += least_of(term);
      if (best ? least <= best_least : least < best_least) continue;
      best = std::move(parts);
      best_number = number;
      best_least = least;
    }
    if (!best) return;
    equalities_[best_number] = nullptr;
    weights_.erase(x);
    add(*best);
  }

  const std::vector<Domain>& domains_;
  /// Each is used once at most, and is then null.
  std::vector<const Linear*> equalities_;
  std::vector<std::vector<std::size_t>> equalities_of_;
  std::map<Var, Integer> weights_;
  Integer constant_;
  /// The terms yet to be tried. A whole is wider than its parts, so they have all their weight when their turn comes.
  std::priority_queue<std::pair<Integer, Var>> widest_;
};

}  // namespace

WeightedSum unfold(const Model& model, const Term& cost) { return Unfolder(model).unfold(cost); }

}  // namespace trompo
