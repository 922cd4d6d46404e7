#include "native/engines/clausal/propagators/propagators.hpp"

namespace trompo::clausal {
namespace {

class AtMostOne final : public Propagator {
 public:
  AtMostOne(Trail& trail, const Literals& literals) : Propagator(trail), literals_(literals) {}

  std::int64_t work() const override { return std::ssize(literals_); }

  std::vector<View> watched() const override {
    std::vector<View> views;
    views.reserve(literals_.size());
    for (const Literal literal : literals_) views.push_back(literal.view);
    return views;
  }

  Reaction react(int place, int /*from*/, int /*to*/) override {
    return exclude_others(place) ? Reaction::kNone : Reaction::kFailed;
  }

  bool propagate() override {
    for (int i = 0; i < std::ssize(literals_); ++i) {
      if (!exclude_others(i)) return false;
    }
    return true;
  }

  void explain(const Question& question, Literals& reason) override { reason.push_back(literals_[question.detail]); }

 private:
  bool exclude_others(int chosen) {
    if (!trail_.is_true(literals_[chosen])) return true;
    for (int i = 0; i < std::ssize(literals_); ++i) {
      if (i != chosen && !imply(~literals_[i], chosen)) return false;
    }
    return true;
  }

  const Literals& literals_;
};

class LinearInequality final : public Propagator {
 public:
  LinearInequality(Trail& trail, const Inequality& inequality)
      : Propagator(trail), condition_(inequality.condition), limit_(inequality.limit), slack_(inequality.limit) {
    for (const auto [coefficient, view] : inequality.sum) {
      const std::int64_t width = -std::int64_t{trail.root_min(-view)} - trail.root_min(view);
      terms_.push_back({coefficient, coefficient * width, view});
      slack_ -= coefficient * trail.root_min(view);
    }
    std::ranges::stable_sort(terms_, std::greater(), &Term::reach);
  }

  std::int64_t work() const override { return count(); }

  std::vector<View> watched() const override {
    std::vector<View> views;
    views.reserve(terms_.size() + 1);
    for (const Term& term : terms_) views.push_back(term.view);
    if (condition_ != kTrue) views.push_back(condition_.view);
    return views;
  }

  Reaction react(int place, int from, int to) override {
    if (place < count()) trail_.assign(slack_, slack_ - terms_[place].coefficient * (std::int64_t{to} - from));
    const bool may_prune =
        slack_ < terms_[0].reach && (slack_ < 0 ? !trail_.is_false(condition_) : trail_.is_true(condition_));
    return may_prune ? Reaction::kRun : Reaction::kNone;
  }

  bool propagate() override {
    if (slack_ < 0) return imply(~condition_, count());
    if (!trail_.is_true(condition_)) return true;
    for (int i = 0; i < count() && terms_[i].reach > slack_; ++i) {
      const Term& term = terms_[i];
      const std::int64_t least = trail_.min(term.view);
      if (term.coefficient * (trail_.max(term.view) - least) <= slack_) continue;
      if (!imply(at_most(term.view, least + slack_ / term.coefficient), i)) return false;
    }
    return true;
  }

  // The other terms exceed the limit by some surplus. It is spent on leaving out the terms that rose least.
  void explain(const Question& question, Literals& reason) override {
    std::int64_t surplus = -limit_ - 1;
    if (question.detail < count()) {
      surplus += terms_[question.detail].coefficient * (~question.literal).bound;
      reason.push_back(condition_);
    }
    risen_.clear();
    for (int i = count() - 1; i >= 0; --i) {
      if (i == question.detail) continue;
      const Term& term = terms_[i];
      const int least = trail_.min_before(term.view, question.position);
      surplus += term.coefficient * least;
      if (least > trail_.root_min(term.view)) risen_.push_back({i, least});
    }
    std::size_t kept = 0;
    for (const Rise rise : risen_) {
      const Term& term = terms_[rise.term];
      const std::int64_t gain = term.coefficient * (std::int64_t{rise.least} - trail_.root_min(term.view));
      if (gain <= surplus) {
        surplus -= gain;
      } else {
        risen_[kept++] = rise;
      }
    }
    for (std::size_t k = kept; k-- > 0;) {
      const Term& term = terms_[risen_[k].term];
      const std::int64_t relief = surplus < term.coefficient ? 0 : surplus / term.coefficient;
      surplus -= relief * term.coefficient;
      reason.push_back(at_least(term.view, risen_[k].least - relief));
    }
  }

  bool shifts_with(int detail, View cause) const override {
    const auto term = std::ranges::find(terms_, cause, &Term::view);
    return detail < count() && cause != condition_.view && term != terms_.end() &&
           term->coefficient == terms_[detail].coefficient;
  }

 private:
  struct Term {
    std::int64_t coefficient;
    /// The most that it can ever add to its least value.
    std::int64_t reach;
    View view;
  };
  struct Rise {
    int term;
    int least;
  };

  int count() const { return static_cast<int>(terms_.size()); }

  Literal condition_;
  std::int64_t limit_;
  std::vector<Term> terms_;
  /// The limit less the sum of the lower bounds announced so far. Trailed.
  std::int64_t slack_;
  std::vector<Rise> risen_;
};

}  // namespace

std::unique_ptr<Propagator> make_at_most_one(Trail& trail, const Literals& literals) {
  return std::make_unique<AtMostOne>(trail, literals);
}

std::unique_ptr<Propagator> make_inequality(Trail& trail, const Inequality& inequality) {
  return std::make_unique<LinearInequality>(trail, inequality);
}

}  // namespace trompo::clausal
