#pragma once
#include <vector>

namespace trompo::clausal {

/// Variables by their recent part in conflicts, the most active on top (VSIDS).
class ActivityHeap {
 public:
  explicit ActivityHeap(int size) : activity_(size), place_(size, kAbsent) {}

  bool empty() const { return heap_.empty(); }
  int top() const { return heap_.front(); }
  double activity(int variable) const { return activity_[variable]; }

  void add_variable() {
    activity_.push_back(0);
    place_.push_back(kAbsent);
  }
  void insert(int variable) {
    if (place_[variable] != kAbsent) return;
    heap_.push_back(variable);
    sift_up(variable, static_cast<int>(heap_.size()) - 1);
  }
  void pop() {
    place_[top()] = kAbsent;
    const int last = heap_.back();
    heap_.pop_back();
    if (!heap_.empty()) sift_down(last, 0);
  }
  /// Adds `share` of the current increment.
  void bump(int variable, double share = 1) {
    activity_[variable] += share * increment_;
    if (place_[variable] != kAbsent) sift_up(variable, place_[variable]);
  }
  /// Makes all bumps so far count for `factor` of those to come.
  void decay(double factor) {
    constexpr double kRescaleAt = 1e100;
    increment_ /= factor;
    if (increment_ < kRescaleAt) return;
    for (double& activity : activity_) activity /= kRescaleAt;
    increment_ /= kRescaleAt;
  }

 private:
  static constexpr int kAbsent = -1;

  void put(int variable, int place) {
    heap_[place] = variable;
    place_[variable] = place;
  }
  void sift_up(int variable, int place) {
    for (; place > 0 && activity_[heap_[(place - 1) / 2]] < activity_[variable]; place = (place - 1) / 2) {
      put(heap_[(place - 1) / 2], place);
    }
    put(variable, place);
  }
  void sift_down(int variable, int place) {
    const int size = static_cast<int>(heap_.size());
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && activity_[heap_[child + 1]] > activity_[heap_[child]]) ++child;
      if (activity_[heap_[child]] <= activity_[variable]) break;
      put(heap_[child], place);
      place = child;
    }
    put(variable, place);
  }

  std::vector<double> activity_;
  std::vector<int> place_;
  std::vector<int> heap_;
  double increment_ = 1;
};

}  // namespace trompo::clausal
