// The rows of sums, extremes and products.
#include <algorithm>
#include <map>

#include "native/engines/relaxation/program/inequalities.hpp"
#include "native/engines/relaxation/program/stages.hpp"

namespace trompo::relaxation {
namespace {

using clausal::Summand;

class ArithmeticWriter {
 public:
  ArithmeticWriter(const Trail& trail, Draft& draft) : trail_(trail), draft_(draft) {}

  void write_inequality(Literal condition, std::span<const Summand> sum, Wide limit);
  void write_implied_bounds(Groups& groups);
  void write_minimum(const clausal::AtLeastOneOf& choice);
  void write_product(const clausal::Operation& product);

 private:
  void add(Form& form, Wide factor, View x) { draft_.columns.image_of(x).add_to(form, factor); }
  /// `factor` times the distance of `x` above its lower bound.
  void add_rise(Form& form, Wide factor, View x) {
    add(form, factor, x);
    form.add_constant(-factor, trail_.min(x));
  }
  Wide width_of(View x) const { return Wide{trail_.max(x)} - trail_.min(x); }

  const Trail& trail_;
  Draft& draft_;
  /// For the index of a view: the bits that raise its lower bound, and by how much.
  std::map<int, std::map<Bit, Wide>> rises_;
};

void ArithmeticWriter::write_inequality(Literal condition, std::span<const Summand> sum, Wide limit) {
  /// A longer sum seldom bounds one of its terms.
  constexpr std::size_t kMostBoundingTerms = 3;
  Wide least = 0;
  Wide most = 0;
  for (const auto& [coefficient, view] : sum) {
    least += Wide{coefficient} * trail_.min(view);
    most += Wide{coefficient} * trail_.max(view);
  }
  if (most <= limit || trail_.is_false(condition)) return;
  const Bit holds = draft_.columns.bit_of(condition);
  Form form(-limit);
  for (const auto& [coefficient, view] : sum) add(form, coefficient, view);
  if (holds != kOne) (~holds).add_to(form, limit - most);
  draft_.at_most_zero(form);

  if (holds.column() == kOne.column() || sum.size() > kMostBoundingTerms) return;
  for (const auto& [coefficient, view] : sum) {
    const Wide fall = width_of(view) - floor_quotient(limit - least, coefficient);
    if (fall <= 0) continue;
    Wide& known = rises_[(-view).index][holds];
    known = std::max(known, fall);
  }
}

// This makes the result of an element at least the mean of its items' lower bounds, weighted by the index's Booleans.
void ArithmeticWriter::write_implied_bounds(Groups& groups) {
  for (const auto& [index, rises] : rises_) {
    Bits causes;
    for (const auto& [cause, rise] : rises) causes.push_back(cause);
    for (const std::vector<int>& part : groups.partition(causes)) {
      if (part.size() < 2) continue;
      Form form;
      add_rise(form, -1, View{index});
      for (const int place : part) causes[place].add_to(form, rises.at(causes[place]));
      draft_.at_most_zero(form);
    }
  }
}

// That the result is at most each item is said elsewhere. Here it is bounded from below: by the chord if the items vary
// with one column, and else by their total fall.
void ArithmeticWriter::write_minimum(const clausal::AtLeastOneOf& choice) {
  Wide ceiling = trail_.max(choice.candidates.front().view);
  for (const auto& [possible, view] : choice.candidates) {
    if (!trail_.is_true(possible)) return;
    ceiling = std::min<Wide>(ceiling, trail_.max(view));
  }
  std::vector<View> items;
  for (const auto& [possible, view] : choice.candidates) {
    if (trail_.min(view) < ceiling) items.push_back(view);
  }
  Form form;
  if (items.size() == 1 || (items.size() == 2 && items[0] == -items[1])) {
    const View x = items[0];
    const bool is_absolute = items.size() == 2;
    const Wide at_min = is_absolute ? -magnitude_of(trail_.min(x)) : trail_.min(x);
    const Wide at_max = is_absolute ? -magnitude_of(trail_.max(x)) : ceiling;
    form.add_constant(width_of(x), std::min(at_min, ceiling));
    add_rise(form, std::min(at_max, ceiling) - std::min(at_min, ceiling), x);
    add(form, -width_of(x), choice.result);
  } else {
    form.add_constant(ceiling);
    for (const View item : items) add_rise(form, -1, -item);
    add(form, -1, choice.result);
  }
  draft_.at_most_zero(form);
}

// McCormick (1976): the distances of two factors from their bounds have a product that is not negative.
void ArithmeticWriter::write_product(const clausal::Operation& product) {
  for (const View x : {product.left, -product.left}) {
    for (const View y : {product.right, -product.right}) {
      Form form;
      add(form, trail_.min(y), x);
      add_rise(form, trail_.min(x), y);
      add(form, (x == product.left) == (y == product.right) ? -1 : 1, product.result);
      draft_.at_most_zero(form);
    }
  }
  if (product.left == product.right) {
    draft_.squares.push_back({draft_.columns.image_of(product.left), draft_.columns.image_of(product.result)});
  }
}

}  // namespace

void write_arithmetic(const clausal::FlatModel& model, const Trail& trail, Groups& groups, Draft& draft) {
  // The order of two tasks gives rows that are many, and too weak to bound anything.
  std::vector<bool> orders_tasks(model.variable_count());
  for (const clausal::Ordering& pair : model.orderings) orders_tasks[pair.first_leads.view.variable()] = true;

  ArithmeticWriter writer(trail, draft);
  for_each_inequality(model, [&](Literal condition, std::span<const Summand> sum, Wide limit) {
    if (trail.is_true(condition) || !orders_tasks[condition.view.variable()]) {
      writer.write_inequality(condition, sum, limit);
    }
  });
  writer.write_implied_bounds(groups);
  for (const clausal::AtLeastOneOf& choice : model.choices) {
    if (!choice.candidates.empty()) writer.write_minimum(choice);
  }
  for (const clausal::Operation& operation : model.operations) {
    if (operation.is_product) writer.write_product(operation);
  }
}

}  // namespace trompo::relaxation
