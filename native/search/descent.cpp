#include "native/search/descent.hpp"

namespace trompo {

Descent::Descent(const SearchPlan& plan, Meter& meter, std::uint64_t seed, Observer* observer)
    : plan_(plan), meter_(meter), observer_(observer), brancher_(plan, seed) {}

void Descent::arrive(std::size_t depth, const Node& node) {
  if (retracing_) return;
  if (depth < frames_.size()) note_failure();
  frames_.resize(depth);
  under_way_ = false;
  if (depth > 0) {
    brancher_.undo(frames_.back().mark);
    brancher_.follow(frames_.back().step);
  }
  if (observer_ != nullptr) observer_->visit(depth, plan_, &node);
}

const Step* Descent::retraced_step(std::size_t depth) {
  if (!retracing_) return nullptr;
  if (depth + 1 == frames_.size()) {
    retracing_ = false;
    depart();
  }
  return &frames_[depth].step;
}

const Step& Descent::push(Step step) {
  frames_.push_back({std::move(step), brancher_.mark()});
  return frames_.back().step;
}

const Step& Descent::next_alternative(std::size_t depth) {
  note_failure();
  retracing_ = false;
  frames_.resize(depth + 1);
  ++frames_.back().step.alternative;
  return frames_.back().step;
}

void Descent::depart() {
  meter_.count_node();
  under_way_ = true;
  if (observer_ != nullptr) observer_->decide(frames_.back().step.decision(), Motive::kChoice);
}

void Descent::note_failure() {
  if (!std::exchange(under_way_, false)) return;
  meter_.count_failure();
  brancher_.blame(frames_.back().step.choice.position);
  if (observer_ != nullptr) observer_->visit(frames_.size(), plan_, nullptr);
}

std::size_t Descent::shallowest_open() const {
  std::size_t depth = 0;
  while (depth + 1 < frames_.size() && !frames_[depth].step.is_open()) ++depth;
  return depth;
}

Path Descent::path_from(std::size_t depth) const {
  Path path;
  for (; depth < frames_.size(); ++depth) path.push_back(frames_[depth].step);
  return path;
}

}  // namespace trompo
