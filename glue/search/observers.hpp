#pragma once
#include <memory>

#include "glue/search/settings.hpp"
#include "native/search/replay/recorder.hpp"

namespace trompo {

/// The recorder and the sketch of one search, as one observer.
class Observers final : public Observer {
 public:
  explicit Observers(const SearchSettings& settings) : stage_(settings.stage) {
    if (settings.record) recorder_ = std::make_unique<Recorder>(*settings.record);
  }

  /// A recording holds only the first tree.
  void begin_tree() {
    if (std::exchange(has_begun_, true)) finish();
    if (stage_) sketcher_ = stage_->sketch->observe(stage_->number, stage_->parent);
  }
  void finish() {
    if (const std::unique_ptr<Recorder> recorder = std::move(recorder_)) recorder->finish();
  }

  void decide(const Decision& decision, Motive motive) override {
    tell([&](Observer& observer) { observer.decide(decision, motive); });
  }
  void visit(std::size_t depth, const SearchPlan& plan, const Node* node) override {
    tell([&](Observer& observer) { observer.visit(depth, plan, node); });
  }
  void answer(const SearchPlan& plan, const Node& node) override {
    tell([&](Observer& observer) { observer.answer(plan, node); });
  }

 private:
  template <class News>
  void tell(News news) {
    if (recorder_) news(*recorder_);
    if (sketcher_) news(*sketcher_);
  }

  std::optional<SketchStage> stage_;
  std::unique_ptr<Recorder> recorder_;
  std::unique_ptr<Observer> sketcher_;
  bool has_begun_ = false;
};

}  // namespace trompo
