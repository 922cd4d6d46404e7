// The rows that tie a variable to the Booleans for its values and its bounds.
#include <algorithm>

#include "native/engines/relaxation/program/stages.hpp"

namespace trompo::relaxation {
namespace {

/// Relating each threshold to the values on either side takes their product in entries.
constexpr std::size_t kMostRelatingEntries = 4096;

/// What the rows so far mention.
struct Usage {
  std::vector<bool> columns;
  std::vector<bool> variables;
};

Usage usage_in(Draft& draft, std::optional<View> cost) {
  const int cost_column = cost ? draft.columns.image_of(*cost).column : 0;
  Usage usage{draft.columns_in_cuts(), {}};
  usage.columns[cost_column] = true;
  for (const Draft::Line& line : draft.lines) {
    for (const Entry& entry : line.row.entries) usage.columns[entry.column] = true;
  }
  // A Boolean that speaks of two variables relates them.
  std::vector<int> speaks_of(draft.columns.count(), Draft::kNothing);
  for (const auto& [variable, encoding] : draft.columns.encodings()) {
    usage.variables.resize(variable + 1);
    for (const auto* bits : {&encoding.values, &encoding.thresholds}) {
      for (const auto& [value, bit] : *bits) {
        const int column = draft.columns.current(bit).column();
        if (speaks_of[column] != Draft::kNothing && speaks_of[column] != variable) usage.columns[column] = true;
        speaks_of[column] = variable;
      }
    }
  }
  for (int column = 0; column < draft.columns.count(); ++column) {
    const auto [literal, is_boolean] = draft.columns.columns()[column];
    const int variable = literal.view.variable();
    if (!is_boolean && usage.columns[column] && variable < std::ssize(usage.variables))
      usage.variables[variable] = true;
  }
  return usage;
}

class EncodingWriter {
 public:
  EncodingWriter(View variable, const Encoding& encoding, const Usage& usage, Draft& draft);

  void write();

 private:
  using Meanings = std::map<std::int64_t, Bit>;

  /// The least or the greatest value that has no Boolean.
  std::optional<std::int64_t> plain_value(bool is_greatest) const;
  void write_values();
  void write_thresholds();
  void relate_thresholds_to_values();

  View variable_;
  const Encoding& encoding_;
  Draft& draft_;
  bool is_variable_used_;
  Meanings values_;
  Meanings thresholds_;
  std::optional<std::int64_t> least_plain_;
  std::optional<std::int64_t> greatest_plain_;
};

EncodingWriter::EncodingWriter(View variable, const Encoding& encoding, const Usage& usage, Draft& draft)
    : variable_(variable), encoding_(encoding), draft_(draft), is_variable_used_(usage.variables[variable.variable()]) {
  const auto keep_used = [&](const Meanings& all, Meanings& used) {
    for (const auto& [value, bit] : all) {
      const Bit current = draft.columns.current(bit);
      if (current.column() == kOne.column() || usage.columns[current.column()]) used.emplace(value, current);
    }
  };
  keep_used(encoding.values, values_);
  keep_used(encoding.thresholds, thresholds_);
  least_plain_ = plain_value(false);
  greatest_plain_ = plain_value(true);
  // A lone value that no row mentions still deserves its column: the simplex method must hear when it is ruled out.
  if (least_plain_ && least_plain_ == greatest_plain_ && encoding.values.contains(*least_plain_)) {
    values_.emplace(*least_plain_, draft.columns.current(encoding.values.at(*least_plain_)));
    least_plain_ = greatest_plain_ = std::nullopt;
  }
}

std::optional<std::int64_t> EncodingWriter::plain_value(bool is_greatest) const {
  std::optional value = is_greatest ? encoding_.runs.back().upper : encoding_.runs.front().lower;
  while (value && values_.contains(*value)) {
    value = is_greatest ? encoding_.last_until(*value - 1) : encoding_.first_from(*value + 1);
  }
  return value;
}

void EncodingWriter::write() {
  if (!values_.empty()) write_values();
  const auto repeats_value = [&](const auto& threshold) {
    if (values_.empty()) return false;
    const auto& [least, is_least] = *values_.begin();
    const auto& [greatest, is_greatest] = *values_.rbegin();
    return (least == encoding_.runs.front().lower && threshold.second == ~is_least) ||
           (greatest == encoding_.runs.back().upper && threshold.second == is_greatest);
  };
  if (std::ranges::all_of(thresholds_, repeats_value)) return;
  write_thresholds();
  if (!values_.empty() && values_.size() * thresholds_.size() <= kMostRelatingEntries) relate_thresholds_to_values();
}

void EncodingWriter::write_values() {
  Form excess(-1);
  for (const auto& [value, bit] : values_) bit.add_to(excess, 1);
  least_plain_ ? draft_.at_most_zero(excess) : draft_.equal_to_zero(excess);
  if (!is_variable_used_) return;

  const Image image = draft_.columns.image_of(variable_);
  // The variable less its value, taking that to be `otherwise` when no Boolean holds.
  const auto surplus = [&](std::int64_t otherwise) {
    Form form(-Wide{otherwise});
    image.add_to(form, 1);
    for (const auto& [value, bit] : values_) bit.add_to(form, Wide{otherwise} - value);
    return form;
  };
  if (!least_plain_ || !greatest_plain_) return draft_.equal_to_zero(surplus(values_.begin()->first), image.column);
  draft_.at_most_zero(surplus(*greatest_plain_));
  draft_.at_most_zero(Form().add(-1, surplus(*least_plain_)));
}

void EncodingWriter::write_thresholds() {
  Form least(encoding_.runs.front().lower);
  Form greatest(encoding_.runs.back().upper);
  const auto below = [&](std::int64_t value) { return encoding_.last_until(value - 1).value_or(value - 1); };
  std::int64_t previous = encoding_.runs.front().lower;
  for (auto step = thresholds_.begin(); step != thresholds_.end(); previous = step++->first) {
    const auto& [value, bit] = *step;
    const auto next = std::next(step);
    const bool is_last = next == thresholds_.end();
    bit.add_to(least, Wide{value} - previous);
    (~bit).add_to(greatest, Wide{below(value)} - (is_last ? encoding_.runs.back().upper : below(next->first)));
    if (!is_last) draft_.at_most_zero(Draft::excess_of(Bits{~bit, next->second}));
  }
  if (!is_variable_used_) return;
  Form variable;
  draft_.columns.image_of(variable_).add_to(variable, 1);
  draft_.at_most_zero(least.add(-1, variable));
  draft_.at_most_zero(variable.add(-1, greatest));
}

void EncodingWriter::relate_thresholds_to_values() {
  for (const auto& [threshold, reached] : thresholds_) {
    Bits below{reached};
    Bits above{~reached};
    for (const auto& [value, bit] : values_) (value < threshold ? below : above).push_back(bit);
    const bool lists_all_below = !least_plain_ || *least_plain_ >= threshold;
    const bool lists_all_above = !greatest_plain_ || *greatest_plain_ < threshold;
    if (lists_all_below && (!lists_all_above || below.size() <= above.size())) {
      draft_.equal_to_zero(Draft::excess_of(below));
    } else if (lists_all_above) {
      draft_.equal_to_zero(Draft::excess_of(above));
    } else {
      draft_.at_most_zero(Draft::excess_of(below));
      draft_.at_most_zero(Draft::excess_of(above));
    }
  }
}

}  // namespace

void write_encodings(Draft& draft, std::optional<View> cost) {
  const Usage usage = usage_in(draft, cost);
  for (const auto& [variable, encoding] : draft.columns.encodings()) {
    EncodingWriter(View::of(variable), encoding, usage, draft).write();
  }
}

}  // namespace trompo::relaxation
