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

  Reaction react(int place, Value /*from*/, Value /*to*/) override {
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

}  // namespace

std::unique_ptr<Propagator> make_at_most_one(Trail& trail, const Literals& literals) {
  return std::make_unique<AtMostOne>(trail, literals);
}

}  // namespace trompo::clausal
