#include "native/engines/kernel/domains.hpp"

#include <algorithm>

namespace trompo {
namespace {

constexpr std::uint64_t kBitSetSizeUnit = std::uint64_t{1} << 32;

/// The values from `min` to `max`, which are words, as seen from `start`.
Window window_between(std::int64_t min, std::int64_t max, std::int64_t start) {
  if (max < start || min > start + 63) return 0;
  const Window from_min = min <= start ? ~Window{0} : ~Window{0} << (min - start);
  return max >= start + 63 ? from_min : from_min & (~Window{0} >> (start + 63 - max));
}

auto first_range_reaching(const Domain& values, std::int64_t value) {
  return std::partition_point(values.ranges().begin(), values.ranges().end(),
                              [&](const Range& range) { return range.max.word() < value; });
}

/// A bit set is changed in place, and a list of ranges is copied, so the bit set wins unless it is far longer.
bool suits_bit_set(const Domain& values) {
  if (!Domains::is_safe(values.min().word()) || !Domains::is_safe(values.max().word())) return false;
  const std::int64_t words = (values.max().word() - values.min().word()) / 64;
  return words <= std::min<std::int64_t>(16 * std::ssize(values.ranges()), 1 << 20);
}

}  // namespace

Window window_of(const Domain& values, std::int64_t start) {
  Window bits = 0;
  const auto end = values.ranges().end();
  for (auto range = first_range_reaching(values, start); range != end && range->min.word() <= start + 63; ++range) {
    bits |= window_between(range->min.word(), range->max.word(), start);
  }
  return bits;
}

bool Domains::has_holes(Var x) const {
  switch (state(x).form) {
    case Form::kInterval:
      return false;
    case Form::kExact:
      return exact_[state(x).bits].ranges().size() > 1;
    default:
      return size(x) <= high(x) - low(x);
  }
}

std::int64_t Domains::wide_size(Var x) const {
  const State& now = state(x);
  if (now.form == Form::kBitSet) return static_cast<std::int64_t>(now.bits / kBitSetSizeUnit);
  if (!is_finite(x)) return Integer::kSmallLimit;
  return std::min(now.form == Form::kExact ? exact_[now.bits].size().word() : now.max - now.min + 1,
                  Integer::kSmallLimit);
}

Window Domains::wide_window(Var x, std::int64_t start) const {
  const State& now = state(x);
  if (now.form == Form::kExact) return window_of(exact_[now.bits], start);
  const Window inside = window_between(now.min, now.max, start);
  if (now.form == Form::kInterval || inside == 0) return inside;
  const Window* bit_set = &bit_sets_[now.bits % kBitSetSizeUnit];
  const std::int64_t offset = start - static_cast<std::int64_t>(bit_set[0]);
  if (offset < 0) return inside & slide(bit_set[1], offset);
  return inside & (slide(bit_set[1 + offset / 64], offset % 64) | slide(bit_set[2 + offset / 64], offset % 64 - 64));
}

std::int64_t Domains::next_window(Var x, std::int64_t start) const {
  if (state(x).form != Form::kExact || start > high(x)) return start;
  return std::max(start, first_range_reaching(exact_[state(x).bits], start)->min.word());
}

bool Domains::contains(Var x, const Integer& value) const {
  if (state(x).form == Form::kExact) return exact_[state(x).bits].contains(value);
  return value.is_small() ? contains(x, value.word()) : min(x) < value && value < max(x);
}

Domain Domains::domain(Var x) const {
  if (state(x).form == Form::kExact) return exact_[state(x).bits];
  if (!has_holes(x)) return {min(x), max(x)};
  Domain values;
  for (std::int64_t start = low(x); start <= high(x); start += 64) {
    for (Window bits = window(x, start); bits != 0;) {
      const int first = std::countr_zero(bits);
      const int end = first + std::countr_one(bits >> first);
      values.append(start + first, start + end - 1);
      bits &= slide(~Window{0}, -end);
    }
  }
  return values;
}

bool Domains::set_min(Var x, const Integer& value) {
  if (value.is_small()) return set_min(x, value.word());
  return value <= min(x) || (value.is_finite() && replace(x, domain(x).intersection({value, Integer::sup()})));
}

bool Domains::set_max(Var x, const Integer& value) {
  if (value.is_small()) return set_max(x, value.word());
  return value >= max(x) || (value.is_finite() && replace(x, domain(x).intersection({Integer::inf(), value})));
}

bool Domains::remove(Var x, const Integer& value) {
  if (value.is_small()) return remove(x, value.word());
  return !contains(x, value) || replace(x, domain(x).without({value, value}));
}

bool Domains::remove_range(Var x, std::int64_t min, std::int64_t max) {
  if (min <= low(x)) return set_min(x, max + 1);
  if (max >= high(x)) return set_max(x, min - 1);
  if (fits_window(x) || state(x).form == Form::kBitSet) {
    // The bounds stay, so none of these can fail.
    for (std::int64_t start = min; start <= max; start += 64) remove_window(x, start, window_between(min, max, start));
    return true;
  }
  return next_window(x, min) > max || replace(x, domain(x).without({min, max}));
}

bool Domains::remove_range(Var x, const Integer& min, const Integer& max) {
  if (is_safe(min.word()) && is_safe(max.word())) return remove_range(x, min.word(), max.word());
  return keep(x, Domain(min, max).complement());
}

bool Domains::assign(Var x, const Integer& value) {
  if (value.is_small()) return assign(x, value.word());
  return contains(x, value) && (is_fixed(x) || replace(x, {value, value}));
}

bool Domains::keep(Var x, const Domain& values) {
  if (fits_window(x)) return keep_bits(x, window_of(values, low(x)));
  if (values.ranges().size() == 1) return set_min(x, values.min()) && set_max(x, values.max());
  const Domain before = domain(x);
  Domain after = before.intersection(values);
  return after == before || replace(x, std::move(after));
}

bool Domains::keep_wide_range(Var x, std::int64_t min, std::int64_t max) {
  if (state(x).form == Form::kExact) {
    return replace(x, exact_[state(x).bits].intersection({Integer::from_word(min), Integer::from_word(max)}));
  }
  if (state(x).form == Form::kBitSet) {
    shrink_bit_set(x, min, max);
  } else if (Integer::is_small_word(min) && max < min + 64) {
    set_window(x, min, window_between(min, max, min)).form = Form::kWindow;
  } else {
    change_bounds(x, min, max);
  }
  return true;
}

bool Domains::keep_wide_window(Var x, std::int64_t start, Window bits) {
  bits &= wide_window(x, start);
  if (bits == 0) return false;
  set_window(x, start, bits).form = Form::kWindow;
  return true;
}

bool Domains::remove_wide(Var x, std::int64_t value) {
  if (!contains(x, value)) return true;
  if (is_safe(value) && value == low(x)) return set_min(x, value + 1);
  if (is_safe(value) && value == high(x)) return set_max(x, value - 1);
  if (state(x).form != Form::kBitSet) return replace(x, domain(x).without({value, value}));
  clear_in_bit_set(x, value, 1);
  return true;
}

bool Domains::remove_wide_window(Var x, std::int64_t start, Window bits) {
  for (bits &= wide_window(x, start); bits != 0; bits &= bits - 1) {
    if (state(x).form == Form::kBitSet && (bits & (slide(1, start - low(x)) | slide(1, start - high(x)))) == 0) {
      clear_in_bit_set(x, start, bits);
      return true;
    }
    if (!remove(x, start + std::countr_zero(bits))) return false;
  }
  return true;
}

std::int64_t Domains::count_between(Var x, std::int64_t min, std::int64_t max) const {
  std::int64_t count = 0;
  for (std::int64_t start = min; start <= max; start += 64) {
    count += std::popcount(wide_window(x, start) & window_between(min, max, start));
  }
  return count;
}

// Only one of the bounds moves, so a value is left.
void Domains::shrink_bit_set(Var x, std::int64_t min, std::int64_t max) {
  while (wide_window(x, min) == 0) min += 64;
  min += std::countr_zero(wide_window(x, min));
  while (wide_window(x, max - 63) == 0) max -= 64;
  max -= std::countl_zero(wide_window(x, max - 63));
  if (max - min < 64) {
    keep_wide_window(x, min, window_between(min, max, min));
    return;
  }
  const std::int64_t lost = count_between(x, low(x), min - 1) + count_between(x, max + 1, high(x));
  change_bounds(x, min, max).bits -= lost * kBitSetSizeUnit;
}

// The values are all in the domain, and none is a bound.
void Domains::clear_in_bit_set(Var x, std::int64_t start, Window bits) {
  State& now = change(x, kAnyChange);
  now.bits -= std::popcount(bits) * kBitSetSizeUnit;
  const std::size_t first = now.bits % kBitSetSizeUnit;
  const int skipped = std::countr_zero(bits);
  const std::int64_t offset = start + skipped - static_cast<std::int64_t>(bit_sets_[first]);
  for (const std::int64_t word : {0, 1}) {
    const Window cleared = slide(bits >> skipped, 64 * word - offset % 64);
    if (cleared == 0) continue;
    const std::size_t place = first + 1 + offset / 64 + word;
    saved_words_.push_back({place, bit_sets_[place]});
    bit_sets_[place] &= ~cleared;
  }
}

bool Domains::replace(Var x, Domain values) {
  if (values.empty()) return false;
  const Events events = kAnyChange | (values.min() != min(x) ? kMinRaised : 0) |  //
                        (values.max() != max(x) ? kMaxLowered : 0);
  encode(change(x, events), std::move(values));
  return true;
}

void Domains::encode(State& into, Domain values) {
  const bool owns_exact = into.form == Form::kExact && into.bits >= own_exact_;
  into.min = values.min().word();
  into.max = values.is_fixed() ? into.min : values.max().word();
  if (values.min().is_small() && values.max().is_small() && into.max - into.min < 64) {
    into.form = Form::kWindow;
    into.bits = window_of(values, into.min);
  } else if (values.ranges().size() == 1 && !values.min().is_big() && !values.max().is_big()) {
    into.form = Form::kInterval;
  } else if (suits_bit_set(values)) {
    into.form = Form::kBitSet;
    into.bits = add_bit_set(values);
  } else if (owns_exact) {
    exact_[into.bits] = std::move(values);
  } else {
    into.form = Form::kExact;
    into.bits = exact_.size();
    exact_.push_back(std::move(values));
  }
}

std::uint64_t Domains::add_bit_set(const Domain& values) {
  const std::size_t place = bit_sets_.size();
  const std::int64_t first = values.min().word();
  bit_sets_.push_back(static_cast<Window>(first));
  // One word past the end, for a window that straddles it.
  for (std::int64_t start = first; start <= values.max().word() + 64; start += 64) {
    bit_sets_.push_back(window_of(values, start));
  }
  return values.size().word() * kBitSetSizeUnit + place;
}

Var Domains::add_domain(const Domain& values) {
  State fresh{0, 0, 0, level_, Form::kInterval, 0};
  encode(fresh, values);
  states_.push_back(fresh);
  return var_at(states_.size() - 1);
}

Var Domains::add_range(std::int64_t min, std::int64_t max) {
  const bool narrow = Integer::is_small_word(min) && max < min + 64;
  states_.push_back(
      {min, max, narrow ? window_between(min, max, min) : 0, level_, narrow ? Form::kWindow : Form::kInterval, 0});
  return var_at(states_.size() - 1);
}

Domains::Mark Domains::mark(std::uint32_t level) {
  level_ = level;
  own_exact_ = exact_.size();
  const auto count = [](const auto& items) { return static_cast<std::uint32_t>(items.size()); };
  return {count(states_), count(saved_states_), count(saved_words_), count(bit_sets_), count(exact_)};
}

void Domains::undo(const Mark& mark, const Mark& enclosing, std::uint32_t level) {
  for (const Var x : changed_) take_events(x);
  changed_.clear();
  for (; saved_states_.size() > mark.states; saved_states_.pop_back()) {
    State& restored = states_[index_of(saved_states_.back().variable)];
    restored = saved_states_.back().state;
    restored.pending = 0;
  }
  for (; saved_words_.size() > mark.words; saved_words_.pop_back()) {
    bit_sets_[saved_words_.back().place] = saved_words_.back().bits;
  }
  states_.resize(mark.variables);
  bit_sets_.resize(mark.bit_sets);
  exact_.resize(mark.exact);
  own_exact_ = enclosing.exact;
  level_ = level;
}

void Domains::repeat_changes(const Mark& mark) {
  for (std::size_t i = mark.states; i < saved_states_.size(); ++i) {
    const Var x = saved_states_[i].variable;
    if (std::exchange(states_[index_of(x)].pending, kAnyChange | kBoundsMoved) == 0) changed_.push_back(x);
  }
}

}  // namespace trompo
