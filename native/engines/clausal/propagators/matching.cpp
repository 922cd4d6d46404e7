#include <utility>

#include "native/engines/clausal/propagators/propagators.hpp"

namespace trompo::clausal {
namespace {

class MatchingCheck final : public Propagator {
 public:
  MatchingCheck(Trail& trail, const Matching& matching)
      : Propagator(trail),
        matching_(matching),
        match_of_(matching.variables.size(), nullptr),
        owner_of_(matching.value_count, kNone),
        reached_by_(matching.value_count) {}

  Cost cost() const override { return Cost::kQuadratic; }
  std::int64_t work() const override { return 2 * std::ssize(match_of_) + searched_; }

  std::vector<View> watched() const override {
    std::vector<View> views;
    for (const View x : matching_.variables) views.insert(views.end(), {x, -x});
    return views;
  }

  // A matching stays one when the search backtracks, so nothing is trailed.
  bool propagate() override {
    searched_ = 0;
    for (const Arc*& arc : match_of_) {
      if (arc == nullptr || !trail_.is_false(arc->taken)) continue;
      owner_of_[arc->to] = kNone;
      arc = nullptr;
    }
    for (int variable = 0; variable < std::ssize(match_of_); ++variable) {
      if (match_of_[variable] == nullptr && !augment(variable)) return imply(kFalse, 0);
    }
    return true;
  }

  // A failure is explained at once. The variables that the last search met outnumber the values that it reached.
  void explain(const Question& /*question*/, Literals& reason) override {
    for (const int variable : met_) {
      for (const Arc& arc : matching_.options[variable]) {
        if (reached_by_[arc.to].search != searches_) reason.push_back(~arc.taken);
      }
    }
  }

 private:
  static constexpr int kNone = -1;

  struct Visit {
    std::uint64_t search = 0;
    const Arc* arc = nullptr;
  };

  bool augment(int first) {
    ++searches_;
    met_.assign(1, first);
    for (std::size_t next = 0; next < met_.size(); ++next) {
      searched_ += std::ssize(matching_.options[met_[next]]);
      for (const Arc& arc : matching_.options[met_[next]]) {
        if (reached_by_[arc.to].search == searches_ || trail_.is_false(arc.taken)) continue;
        reached_by_[arc.to] = {searches_, &arc};
        if (owner_of_[arc.to] == kNone) {
          rematch(&arc);
          return true;
        }
        met_.push_back(owner_of_[arc.to]);
      }
    }
    return false;
  }

  void rematch(const Arc* arc) {
    while (arc != nullptr) {
      owner_of_[arc->to] = arc->from;
      const Arc* given_up = std::exchange(match_of_[arc->from], arc);
      arc = given_up == nullptr ? nullptr : reached_by_[given_up->to].arc;
    }
  }

  const Matching& matching_;
  std::vector<const Arc*> match_of_;
  std::vector<int> owner_of_;
  std::vector<Visit> reached_by_;
  std::vector<int> met_;
  std::uint64_t searches_ = 0;
  /// The arcs that the last run looked at.
  std::int64_t searched_ = 0;
};

}  // namespace

std::unique_ptr<Propagator> make_matching_check(Trail& trail, const Matching& matching) {
  return std::make_unique<MatchingCheck>(trail, matching);
}

}  // namespace trompo::clausal
