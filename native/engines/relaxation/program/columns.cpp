#include "native/engines/relaxation/program/columns.hpp"

#include <algorithm>

namespace trompo::relaxation {
namespace {

Bit complemented_if(bool condition, Bit bit) { return condition ? ~bit : bit; }

}  // namespace

std::int64_t Encoding::size() const {
  std::int64_t size = 0;
  for (const Bounds run : runs) size += run.width() + 1;
  return size;
}

std::optional<std::int64_t> Encoding::first_from(std::int64_t bound) const {
  const auto run = std::ranges::lower_bound(runs, bound, {}, &Bounds::upper);
  return run == runs.end() ? std::nullopt : std::optional(std::max(bound, run->lower));
}

std::optional<std::int64_t> Encoding::last_until(std::int64_t bound) const {
  const auto next = std::ranges::upper_bound(runs, bound, {}, &Bounds::lower);
  return next == runs.begin() ? std::nullopt : std::optional(std::min(bound, std::prev(next)->upper));
}

Columns::Columns(const clausal::FlatModel& model, const Trail& trail, Meter& meter)
    : model_(model), trail_(trail), aliases_(model, trail), column_of_variable_(model.variable_count(), kNoColumn) {
  add_column({clausal::kTrue, true});
  meter.work(16 * model.variable_count() + 64 * std::ssize(model.precedences));
  read_value_literals(meter);
  unite_end_values();
  unite_equivalent_literals(meter);
}

int Columns::add_column(Column column) {
  parents_.push_back(Bit::of(count()));
  columns_.push_back(column);
  bounds_.push_back(column.bounds_on(trail_));
  return count() - 1;
}

bool Columns::is_two_valued(int variable) const {
  return trail_.max(View::of(variable)) - 1 == trail_.min(View::of(variable));
}

Encoding& Columns::encoding_of(int variable) {
  const auto [place, is_new] = encodings_.try_emplace(variable);
  if (!is_new) return place->second;
  const View x = View::of(variable);
  for (const clausal::Interval run : model_.runs_of(x)) {
    const Bounds part{std::max(run.min, trail_.min(x)), std::min(run.max, trail_.max(x))};
    if (part.lower <= part.upper) place->second.runs.push_back(part);
  }
  return place->second;
}

Bit Columns::current(Bit bit) {
  while (parents_[bit.column()].column() != bit.column()) {
    Bit& parent = parents_[bit.column()];
    parent = complemented_if(parent.is_complement(), parents_[parent.column()]);
    bit = complemented_if(bit.is_complement(), parent);
  }
  return bit;
}

// The earlier column stays, and so the constant does. A bit that equals its own complement is left for search to
// refute.
void Columns::unite(Bit a, Bit b) {
  const auto [kept, merged] = std::minmax({current(a), current(b)});
  if (kept.column() != merged.column()) parents_[merged.column()] = complemented_if(merged.is_complement(), kept);
}

Bit Columns::threshold_bit(int variable, std::int64_t bound) {
  const View x = View::of(variable);
  if (is_two_valued(variable)) {
    int& column = column_of_variable_[variable];
    if (column == kNoColumn) column = add_column({clausal::at_least(x, bound), true});
    return Bit::of(column);
  }
  Encoding& encoding = encoding_of(variable);
  const std::int64_t value = encoding.first_from(bound).value_or(bound);
  const auto [place, is_new] = encoding.thresholds.try_emplace(value);
  if (is_new) place->second = Bit::of(add_column({clausal::at_least(x, value), true}));
  return place->second;
}

Bit Columns::bit_of(Literal literal) {
  const Literal restated = aliases_.restated(literal);
  if (trail_.is_true(literal) || trail_.is_true(restated)) return kOne;
  if (trail_.is_false(literal) || trail_.is_false(restated)) return kZero;
  const Literal upward = restated.view.is_negative() ? ~restated : restated;
  return current(complemented_if(restated.view.is_negative(), threshold_bit(upward.view.variable(), upward.bound)));
}

Image Columns::image_of(View x) {
  const auto [leader, scale, offset] = aliases_.of(x);
  if (scale == 0) return {0, 0, offset};
  const View own = View::of(leader);
  if (is_two_valued(leader)) {
    const Bit is_high = current(threshold_bit(leader, trail_.max(own)));
    return is_high.is_complement() ? Image{is_high.column(), -scale, offset + scale * trail_.max(own)}
                                   : Image{is_high.column(), scale, offset + scale * trail_.min(own)};
  }
  int& column = column_of_variable_[leader];
  if (column == kNoColumn) column = add_column({{own, 0}, false});
  return {column, scale, offset};
}

void Columns::read_value_literals(Meter& meter) {
  for (const auto& [variable, literals] : model_.value_literals) {
    const auto [leader, scale, offset] = aliases_.of(View::of(variable));
    if (scale == 0) continue;
    meter.work(100 * std::ssize(literals));
    const View x = View::of(leader);
    for (const auto& [value, literal] : literals) {
      const Bit bit = bit_of(literal);
      const Wide quotient = (value - offset) / scale;
      const bool is_reached =
          quotient * scale + offset == value && quotient >= trail_.min(x) && quotient <= trail_.max(x);
      const auto own = static_cast<std::int64_t>(quotient);
      if (is_reached && is_two_valued(leader)) {
        unite(bit, bit_of(own == trail_.min(x) ? clausal::at_most(x, own) : clausal::at_least(x, own)));
      } else if (is_reached && encoding_of(leader).first_from(own) == own) {
        unite(bit, encoding_of(leader).values.try_emplace(own, bit).first->second);
      } else {
        unite(bit, kZero);
      }
    }
  }
}

/// To take the least or the greatest value is to meet a bound.
void Columns::unite_end_values() {
  for (const auto& [variable, encoding] : encodings_) {
    const View x = View::of(variable);
    for (const Literal at_end : {clausal::at_most(x, trail_.min(x)), clausal::at_least(x, trail_.max(x))}) {
      const auto value = encoding.values.find(at_end.view == x ? at_end.bound : -at_end.bound);
      if (value != encoding.values.end()) unite(value->second, bit_of(at_end));
    }
  }
}

void Columns::unite_equivalent_literals(Meter& meter) {
  std::vector<std::pair<Bit, Bit>> pairs;
  std::vector<Literal> open;
  for (const clausal::Literals& clause : model_.clauses) {
    meter.work(32 + 2 * std::ssize(clause));
    open.clear();
    for (const Literal literal : clause) {
      if (!trail_.is_false(literal)) open.push_back(literal);
    }
    if (open.size() == 2) pairs.emplace_back(std::minmax({bit_of(open[0]), bit_of(open[1])}));
  }
  std::ranges::sort(pairs);
  for (const auto& [a, b] : pairs) {
    if (!a.is_complement() && std::ranges::binary_search(pairs, std::pair(~a, ~b))) unite(a, ~b);
  }
}

}  // namespace trompo::relaxation
