#include "native/engines/relaxation/relaxation.hpp"

#include <algorithm>

#include "native/engines/relaxation/program/stages.hpp"
#include "native/engines/relaxation/relaxation_adviser.hpp"

namespace trompo::relaxation {
namespace {

/// Beyond these, a relaxation takes longer to write or to solve than a search is likely to last.
constexpr std::int64_t kMostModelParts = 1'000'000;
constexpr int kMostColumns = 100'000;
/// A new bound reaches the board, and uselessness is noticed, after at most this much effort.
constexpr std::uint64_t kLongestStretch = 25'000'000;
/// Conflicts are dear here, and each restart is a chance for cuts and for another tactic, so runs are short.
constexpr std::uint64_t kRestartScale = 30;

std::int64_t parts_of(const clausal::FlatModel& model) {
  std::int64_t parts = model.variable_count() + std::ssize(model.precedences);
  for (const clausal::Literals& clause : model.clauses) parts += std::ssize(clause);
  for (const clausal::Inequality& inequality : model.inequalities) parts += std::ssize(inequality.sum);
  return parts;
}

class RelaxationWorker final : public Worker {
 public:
  RelaxationWorker(std::shared_ptr<const clausal::Translation> translation, SearchRequest request,
                   const WorkerContext& context, const LearningOptions& options)
      : meter_(context.meter), effort_(context.meter), enumerates_(!request.objective) {
    if (parts_of(translation->flat) > kMostModelParts) return;
    const auto make_adviser = [this, seed = request.seed](const clausal::FlatModel& model, std::optional<View> cost,
                                                          Trail& trail, Meter& meter) {
      Program program = make_program(model, trail, cost, meter);
      is_too_large_ = program.column_count() > kMostColumns;
      std::unique_ptr<RelaxationAdviser> adviser;
      if (!is_too_large_)
        adviser = std::make_unique<RelaxationAdviser>(std::move(program), trail, effort_, meter, seed);
      adviser_ = adviser.get();
      return adviser;
    };
    request.variable_order.reset();
    request.neighbourhood.reset();
    request.restarts = Restarts{kRestartScale, std::nullopt};
    // Some numbers would give the learning worker another role.
    const WorkerContext plain{request.objective ? 0 : context.number, context.meter, context.board, {}};
    search_ = clausal::make_learning_worker(
        std::move(translation), request, plain,
        {.searches_neighbourhoods = false, .learning = options, .make_adviser = make_adviser});
    effort_.end_turn();
  }

  Result run(std::uint64_t effort) override {
    effort_.begin_turn();
    const std::uint64_t start = meter_.effort();
    Result result = Result::kPaused;
    do {
      result = advance(std::min(effort - (meter_.effort() - start), kLongestStretch));
    } while (result == Result::kPaused && meter_.effort() - start < effort);
    effort_.end_turn();
    return result;
  }

  Range bounds(Var x) const override { return search_->bounds(x); }

 private:
  Result advance(std::uint64_t effort) {
    if (!has_claimed_answers_ && gives_nothing()) return Result::kRetired;
    if (adviser_ != nullptr) adviser_->pause_at(meter_.effort() + effort);
    const Result result = search_->run(effort);
    if (result == Result::kAnswer) has_claimed_answers_ = enumerates_;
    return result;
  }

  bool gives_nothing() const { return !search_ || is_too_large_ || (adviser_ != nullptr && adviser_->is_useless()); }

  Meter& meter_;
  OwnEffort effort_;
  bool enumerates_;
  /// Once it has given the first of all answers, no other worker will give the rest.
  bool has_claimed_answers_ = false;
  bool is_too_large_ = false;
  /// The search owns it. Null if propagation alone has refuted the model.
  RelaxationAdviser* adviser_ = nullptr;
  std::unique_ptr<Worker> search_;
};

}  // namespace

std::unique_ptr<Worker> make_relaxation_worker(std::shared_ptr<const clausal::Translation> translation,
                                               const SearchRequest& request, const WorkerContext& context,
                                               const LearningOptions& options) {
  return std::make_unique<RelaxationWorker>(std::move(translation), request, context, options);
}

}  // namespace trompo::relaxation
