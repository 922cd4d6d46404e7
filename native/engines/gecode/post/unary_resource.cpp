#include <algorithm>
#include <memory>

#include "native/algorithms/unary_filter.hpp"
#include "native/engines/gecode/post/post.hpp"
#include "native/engines/gecode/poster.hpp"
#include "native/model/decompose.hpp"

namespace trompo {
namespace {

class UnaryResourcePropagator final : public Gecode::Propagator {
 public:
  UnaryResourcePropagator(Gecode::Space& home, const Gecode::IntVarArgs& starts, const Gecode::BoolVarArgs& presences,
                          std::shared_ptr<const UnaryFilter> filter)
      : Propagator(home), starts_(home, starts), presences_(home, presences), filter_(std::move(filter)) {
    keep_activities(home, filter_->activities());
    for (int i = 0; i < starts_.size(); ++i) {
      activities_[i].earliest_start = starts_[i].min();
      activities_[i].latest_start = starts_[i].max();
    }
    starts_.subscribe(home, *this, Gecode::Int::PC_INT_BND);
    presences_.subscribe(home, *this, Gecode::Int::PC_BOOL_VAL);
    home.notice(*this, Gecode::AP_DISPOSE);
  }

  Actor* copy(Gecode::Space& home) override { return new (home) UnaryResourcePropagator(home, *this); }

  Gecode::PropCost cost(const Gecode::Space& /*home*/, const Gecode::ModEventDelta& /*events*/) const override {
    return Gecode::PropCost::quadratic(Gecode::PropCost::HI, starts_.size());
  }

  void reschedule(Gecode::Space& home) override {
    starts_.reschedule(home, *this, Gecode::Int::PC_INT_BND);
    presences_.reschedule(home, *this, Gecode::Int::PC_BOOL_VAL);
  }

  std::size_t dispose(Gecode::Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    starts_.cancel(home, *this, Gecode::Int::PC_INT_BND);
    presences_.cancel(home, *this, Gecode::Int::PC_BOOL_VAL);
    std::destroy_at(&filter_);
    Propagator::dispose(home);
    return sizeof(*this);
  }

  // A change to a variable gives the cheaper propagators their turn. A change to a conditional bound wakes nobody, so
  // only then do we go round again here.
  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& /*events*/) override {
    read_variables();
    while (true) {
      const UnaryFilter::Result result = filter_->narrow(activities_);
      if (result == UnaryFilter::Result::kFailed) return Gecode::ES_FAILED;
      const Gecode::ExecStatus status = write_variables(home);
      if (status != Gecode::ES_FIX) return status;
      if (result == UnaryFilter::Result::kStable) return is_decided() ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
    }
  }

 private:
  UnaryResourcePropagator(Gecode::Space& home, UnaryResourcePropagator& original)
      : Propagator(home, original), filter_(original.filter_) {
    starts_.update(home, original.starts_);
    presences_.update(home, original.presences_);
    keep_activities(home, original.activities_);
  }

  void keep_activities(Gecode::Space& home, std::span<const Activity> activities) {
    activities_ = {home.alloc<Activity>(activities.size()), activities.size()};
    std::ranges::copy(activities, activities_.begin());
  }

  void read_variables() {
    for (int i = 0; i < starts_.size(); ++i) {
      Activity& activity = activities_[i];
      activity.earliest_start = std::max<Time>(activity.earliest_start, starts_[i].min());
      activity.latest_start = std::min<Time>(activity.latest_start, starts_[i].max());
      activity.presence = presences_[i].one()    ? Presence::kPresent
                          : presences_[i].zero() ? Presence::kAbsent
                                                 : Presence::kOptional;
    }
  }

  /// `ES_FIX` if no variable changed.
  Gecode::ExecStatus write_variables(Gecode::Space& home) {
    bool changed = false;
    for (int i = 0; i < starts_.size(); ++i) {
      const Activity& activity = activities_[i];
      if (activity.presence == Presence::kAbsent) {
        GECODE_ME_CHECK_MODIFIED(changed, presences_[i].zero(home));
      } else if (activity.is_present()) {
        GECODE_ME_CHECK_MODIFIED(changed, starts_[i].gq(home, static_cast<int>(activity.earliest_start)));
        GECODE_ME_CHECK_MODIFIED(changed, starts_[i].lq(home, static_cast<int>(activity.latest_start)));
      }
    }
    return changed ? Gecode::ES_NOFIX : Gecode::ES_FIX;
  }

  bool is_decided() const {
    int possible = 0;
    bool all_fixed = true;
    for (const Activity& activity : activities_) {
      if (activity.presence == Presence::kAbsent) continue;
      ++possible;
      all_fixed = all_fixed && activity.is_present() && activity.earliest_start == activity.latest_start;
    }
    return all_fixed || possible <= 1;
  }

  Gecode::ViewArray<Gecode::Int::IntView> starts_;
  Gecode::ViewArray<Gecode::Int::BoolView> presences_;
  std::span<Activity> activities_;
  std::shared_ptr<const UnaryFilter> filter_;
};

}  // namespace

void post(Poster& poster, const UnaryResource& resource) {
  const Gecode::BoolVarArgs presences = poster.booleans(resource.presences);
  if (poster.home().failed() || presences.size() < 2) return;
  if (resource.filtering == TransitionFiltering::kPairwise) {
    decompose(resource, poster);
    return;
  }
  const Gecode::IntVarArgs starts = poster.integers(resource.starts);
  Gecode::Space& home = poster.home();
  new (home) UnaryResourcePropagator(home, starts, presences, std::make_shared<const UnaryFilter>(resource));
}

}  // namespace trompo
