#include "native/engines/relaxation/deductions.hpp"

#include <algorithm>

namespace trompo::relaxation {
namespace {

/// Once the proofs along a branch hold this many terms, about 30 MB, only failures are deduced.
constexpr std::size_t kMostGains = 500'000;

}  // namespace

Deductions::Term Deductions::term_of(const Form::Term& term) const {
  const auto [literal, is_boolean] = program_.columns[term.column];
  const Wide weight = magnitude_of(term.coefficient);
  if (is_boolean) {
    const Literal costly = term.coefficient > 0 ? literal : ~literal;
    return {weight, trail_.is_true(costly) && !trail_.is_true_at_root(costly) ? weight : 0, costly, true};
  }
  const View x = term.coefficient > 0 ? literal.view : -literal.view;
  return {weight, weight * (Wide{trail_.min(x)} - trail_.root_min(x)), {x, trail_.min(x)}, false};
}

void Deductions::conclude(Literal literal, const Term& term) {
  drawn_.push_back({literal, static_cast<int>(records_.size())});
  records_.push_back({static_cast<int>(proofs_.size()), term});
}

const std::vector<Deductions::Deduction>& Deductions::draw(const Combination& combination) {
  records_.resize(trail_.level() == 0 ? 0 : record_count_);
  proofs_.resize(records_.empty() ? 0 : records_.back().proof + 1);
  drawn_.clear();
  const std::size_t earlier_gains = proofs_.empty() ? 0 : proofs_.back().total_gains;

  Wide slack = combination.limit();
  for (const auto [column, coefficient] : combination.terms()) {
    const Bounds bounds = program_.columns[column].bounds_on(trail_);
    slack -= coefficient * (coefficient > 0 ? bounds.lower : bounds.upper);
  }
  if (slack < 0) {
    conclude(clausal::kFalse, {0, 0, clausal::kTrue, true});
  } else if (earlier_gains < kMostGains) {
    for (const Form::Term& part : combination.terms()) {
      if (magnitude_of(part.coefficient) * program_.columns[part.column].bounds_on(trail_).width() <= slack) continue;
      const Term term = term_of(part);
      const auto room = static_cast<std::int64_t>(slack / term.weight);
      conclude(term.is_boolean ? ~term.least : clausal::at_most(term.least.view, term.least.bound + room), term);
    }
  }
  if (drawn_.empty()) return drawn_;

  Proof& proof = proofs_.emplace_back(Proof{{}, slack, 0});
  for (const Form::Term& part : combination.terms()) {
    if (const Term term = term_of(part); term.gain > 0) proof.gains.push_back(term);
  }
  std::ranges::stable_sort(proof.gains, {}, &Term::gain);
  proof.total_gains = earlier_gains + proof.gains.size();
  trail_.assign(record_count_, std::ssize(records_));
  return drawn_;
}

// Were the conclusion false, the sum would exceed its limit. The surplus is spent on leaving out the least gains, and
// what remains on weakening the bounds of the others.
std::int64_t Deductions::explain(const clausal::Question& question, clausal::Literals& reason) const {
  const Term& own = records_[question.detail].term;
  const Proof& proof = proofs_[records_[question.detail].proof];
  const Wide rise = own.is_boolean ? 1 : Wide{(~question.literal).bound} - own.least.bound;
  Wide surplus = own.weight * rise - proof.slack - 1;
  // Two columns may stand for one view, but the negated conclusion is then a stronger bound for both.
  const auto is_own = [&](const Term& term) { return !own.is_boolean && !term.is_boolean && term.least == own.least; };
  for (const Term& term : proof.gains) {
    if (is_own(term)) continue;
    if (term.gain <= surplus) {
      surplus -= term.gain;
    } else if (term.is_boolean || surplus < term.weight) {
      reason.push_back(term.least);
    } else {
      const auto relief = static_cast<std::int64_t>(surplus / term.weight);
      surplus -= relief * term.weight;
      reason.push_back(clausal::at_least(term.least.view, term.least.bound - relief));
    }
  }
  return std::ssize(proof.gains);
}

}  // namespace trompo::relaxation
