#include "native/engines/gecode/post/post.hpp"

#include <algorithm>
#include <memory>

#include "native/algorithms/cost_regular_filter.hpp"
#include "native/engines/gecode/poster.hpp"

namespace trompo {
namespace {

class CostRegularPropagator final : public Gecode::Propagator {
 public:
  using View = Gecode::Int::IntView;
  using Views = Gecode::ViewArray<View>;

  CostRegularPropagator(Gecode::Space& home, const Views& word, const Views& sums,
                        std::shared_ptr<const MeasuredLanguage> language)
      : Propagator(home), word_(word), sums_(sums), language_(std::move(language)) {
    word_.subscribe(home, *this, Gecode::Int::PC_INT_DOM);
    sums_.subscribe(home, *this, Gecode::Int::PC_INT_BND);
    home.notice(*this, Gecode::AP_DISPOSE);
  }

  Actor* copy(Gecode::Space& home) override { return new (home) CostRegularPropagator(home, *this); }

  Gecode::PropCost cost(const Gecode::Space& /*home*/, const Gecode::ModEventDelta& /*events*/) const override {
    return Gecode::PropCost::cubic(Gecode::PropCost::HI, word_.size());
  }

  void reschedule(Gecode::Space& home) override {
    word_.reschedule(home, *this, Gecode::Int::PC_INT_DOM);
    sums_.reschedule(home, *this, Gecode::Int::PC_INT_BND);
  }

  std::size_t dispose(Gecode::Space& home) override {
    home.ignore(*this, Gecode::AP_DISPOSE);
    word_.cancel(home, *this, Gecode::Int::PC_INT_DOM);
    sums_.cancel(home, *this, Gecode::Int::PC_INT_BND);
    std::destroy_at(&language_);
    std::destroy_at(&tracked_);
    Propagator::dispose(home);
    return sizeof(*this);
  }

  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& /*events*/) override {
    thread_local CostRegularFilter filter;
    thread_local CostRegularFilter::State state;
    const bool was_fixed = word_.assigned();
    read(state);
    if (!filter.filter(*language_, state)) return Gecode::ES_FAILED;
    tracked_ = state.tracked;

    for (int position = 0; position < word_.size(); ++position) {
      std::vector<int>& kept = state.domains[position];
      if (kept.size() == word_[position].size()) continue;
      Gecode::Iter::Values::Array values(kept.data(), static_cast<int>(kept.size()));
      GECODE_ME_CHECK(word_[position].narrow_v(home, values, /*depends=*/false));
    }
    for (int k = 0; k < sums_.size(); ++k) {
      GECODE_ME_CHECK(sums_[k].gq(home, static_cast<long long>(state.bounds[k].min)));
      GECODE_ME_CHECK(sums_[k].lq(home, static_cast<long long>(state.bounds[k].max)));
    }
    if (was_fixed) return home.ES_SUBSUMED(*this);
    // A second pass seldom removes more, and costs as much as the first. Only a whole word must be looked at again.
    return word_.assigned() ? Gecode::ES_NOFIX : Gecode::ES_FIX;
  }

 private:
  CostRegularPropagator(Gecode::Space& home, CostRegularPropagator& original)
      : Propagator(home, original), language_(original.language_), tracked_(original.tracked_) {
    word_.update(home, original.word_);
    sums_.update(home, original.sums_);
  }

  void read(CostRegularFilter::State& state) const {
    state.domains.resize(word_.size());
    for (int position = 0; position < word_.size(); ++position) {
      state.domains[position].clear();
      for (Gecode::Int::ViewValues<View> value(word_[position]); value(); ++value) {
        state.domains[position].push_back(value.val());
      }
    }
    state.bounds.clear();
    for (const View sum : sums_) state.bounds.push_back({sum.min(), sum.max()});
    state.tracked = tracked_;
  }

  Views word_;
  Views sums_;
  std::shared_ptr<const MeasuredLanguage> language_;
  std::vector<int> tracked_;
};

std::vector<int> small_amounts(const Integers& amounts) {
  std::vector<int> result(amounts.size());
  std::ranges::transform(amounts, result.begin(), &Integer::to_int);
  return result;
}

MeasuredLanguage language_of(const CostRegular& regular, int symbols) {
  MeasuredLanguage language;
  SymbolAutomaton& automaton = language.automaton;
  automaton.moves_by_symbol.resize(symbols);
  int states = 1;
  for (const Integers& transition : *regular.transitions) {
    if (transition[1] < 0 || transition[1] >= symbols) continue;
    const SymbolAutomaton::Move move{transition[0].to_int(), transition[2].to_int()};
    automaton.moves_by_symbol[transition[1].to_int()].push_back(move);
    states = std::max({states, move.from + 1, move.to + 1});
  }
  automaton.accepting.resize(states);
  for (const Integer& state : regular.accepting) {
    if (state < states) automaton.accepting[state.to_int()] = true;
  }

  language.measures.emplace_back();
  for (const Integers& costs : *regular.costs) language.measures[0].rows.push_back(small_amounts(costs));
  for (const Integers& weights : *regular.weights) language.measures.push_back({{small_amounts(weights)}});
  return language;
}

}  // namespace

void post(Poster& poster, const CostRegular& regular) {
  Gecode::Space& home = poster.home();
  const int symbols = regular.costs->empty() ? 0 : static_cast<int>(regular.costs->front().size());
  Vars word = regular.variables;
  Vars sums{regular.total};
  sums.insert(sums.end(), regular.counters.begin(), regular.counters.end());
  for (const Var symbol : word) {
    if (!home.failed()) poster.keep_values(symbol, Domain(0, symbols - 1));
  }
  if (!home.failed()) poster.unshare({&word, &sums});
  if (home.failed()) return;

  const CostRegularPropagator::Views word_views(home, poster.integers(word));
  const CostRegularPropagator::Views sum_views(home, poster.integers(sums));
  new (home) CostRegularPropagator(home, word_views, sum_views,
                                   std::make_shared<const MeasuredLanguage>(language_of(regular, symbols)));
}

}  // namespace trompo
