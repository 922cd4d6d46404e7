#include "native/engines/local/moves.hpp"

#include <algorithm>
#include <bit>
#include <map>

namespace trompo::local {
namespace {

/// A scope of at most this many decisions is in another family than the larger ones.
constexpr std::size_t kSmallScope = 5;
/// A family that reaches less than one decision in so many is not worth moves of its own.
constexpr std::size_t kLeastReach = 16;
/// With more values than this, a random one is seldom a near one.
constexpr Value kWidthWorthNudging = 12;
/// A draw that would change nothing, or is blocked, is tried this often.
constexpr int kDraws = 4;
/// The length of a stretch has up to this many bits, each number of bits being as likely as another.
constexpr std::size_t kStretchBits = 4;

}  // namespace

Moves::Moves(const Model& model, const Structure& structure, const Landscape& landscape)
    : landscape_(landscape),
      places_(landscape),
      chains_(model, landscape, places_),
      tours_(model, landscape),
      position_of_(landscape.decisions.size(), Structure::kNone) {
  std::vector<NodeId> own_decisions;
  for (const Var x : structure.definitions.decisions) own_decisions.push_back(landscape.decision_of[index_of(x)]);
  for (const std::uint32_t decision : structure.decision_at) {
    const NodeId x = decision == Structure::kNone ? Landscape::kNoDecision : own_decisions[decision];
    if (x != Landscape::kNoDecision) position_of_[x] = decision_at_.size();
    decision_at_.push_back(x);
  }
  sort_scopes(structure, own_decisions);
  list_kinds(structure);
}

void Moves::sort_scopes(const Structure& structure, const std::vector<NodeId>& own_decisions) {
  Lists<NodeId>::Entries members;
  std::map<std::pair<std::size_t, bool>, Lists<std::uint32_t>::Entries> families;
  for (std::uint32_t number = 0; number < structure.scopes.size(); ++number) {
    const Scope& scope = structure.scopes[number];
    std::vector<NodeId> own;
    for (const std::uint32_t member : scope.members) {
      const NodeId x = own_decisions[member];
      if (x != Landscape::kNoDecision && (own.empty() || own.back() != x)) own.push_back(x);
    }
    if (own.size() < 2) continue;
    const std::size_t stride = std::ranges::count(structure.strides, scope.stride) > 0 ? scope.stride : 0;
    for (const NodeId x : own) {
      members.emplace_back(number, x);
      families[{stride, own.size() <= kSmallScope}].emplace_back(x, number);
    }
  }
  scopes_ = {structure.scopes.size(), members};
  const std::size_t decisions = landscape_.decisions.size();
  for (const auto& [traits, entries] : families) {
    if (kLeastReach * entries.size() >= decisions) families_.push_back({traits.first, {decisions, entries}});
  }
}

void Moves::list_kinds(const Structure& structure) {
  const auto has_width = [&](Value least) {
    return std::ranges::any_of(landscape_.decisions,
                               [&](const Decision& each) { return each.choices.range().width() >= least; });
  };
  kinds_.push_back({Shape::kChange});
  if (has_width(kWidthWorthNudging)) kinds_.push_back({Shape::kNudge});
  if (!places_.empty()) kinds_.insert(kinds_.end(), {{Shape::kRelocate}, {Shape::kKempeChain}});
  if (!tours_.empty()) kinds_.insert(kinds_.end(), {{Shape::kShiftPath}, {Shape::kReversePath}, {Shape::kChangeVisit}});
  for (std::size_t family = 0; family < families_.size(); ++family) {
    kinds_.insert(kinds_.end(), {{Shape::kSwap, family}, {Shape::kChangeTwo, family}});
    if (has_width(2)) kinds_.push_back({Shape::kTransfer, family});
    if (places_.has_compound_items()) kinds_.push_back({Shape::kSwapItems, family});
    for (const std::size_t stride : structure.strides) kinds_.push_back({Shape::kSwapStretches, family, stride});
  }
  for (const std::size_t stride : structure.strides) {
    for (const Shape along : {Shape::kFillStretch, Shape::kRotateStretch, Shape::kReverseStretch})
      kinds_.push_back({along, 0, stride});
  }
}

bool Moves::propose(std::size_t kind, NodeId x, Move& move, RandomSource& random) const {
  if (!shape(kinds_[kind], x, move, random)) return false;
  chains_.sort(move);
  bool changes = false;
  for (const NodeId y : move.touched()) {
    if (move.proposed(y) == move.current(y)) continue;
    if (!choices_of(y).contains(move.proposed(y))) return false;
    changes = true;
  }
  return changes;
}

void Moves::scramble(Move& move, RandomSource& random) const {
  for (NodeId x = 0; x < landscape_.decisions.size(); ++x) move.set(x, choices_of(x).draw(random));
  tours_.shuffle(move, random);
  chains_.sort(move);
  for (const NodeId x : move.touched()) move.set(x, choices_of(x).nearest(move.proposed(x)));
}

Value Moves::draw(NodeId x, const Move& move, RandomSource& random) const {
  const Choices& choices = choices_of(chains_.any_like(x, random));
  Value value = choices.draw(random);
  for (int draws = 1; draws < kDraws && value == move.current(x); ++draws) value = choices.draw(random);
  return value;
}

/// Each order of magnitude is as likely as another.
Value Moves::draw_step(NodeId x, RandomSource& random) const {
  const auto width = static_cast<std::uint64_t>(choices_of(x).range().width());
  const std::uint64_t scale = std::uint64_t{1} << random.quickly_below(std::bit_width(width / 2));
  const std::uint64_t bits = random.next();
  const auto size = static_cast<Value>(1 + ((bits >> 1U) & (scale - 1)));
  return (bits & 1U) != 0 ? size : -size;
}

bool Moves::shape(const Kind& kind, NodeId x, Move& move, RandomSource& random) const {
  switch (kind.shape) {
    case Shape::kChange:
      move.set(x, draw(x, move, random));
      return true;
    case Shape::kNudge:
      move.set(x, move.current(x) + draw_step(x, random));
      return true;
    case Shape::kRelocate:
      return relocate(x, move, random);
    case Shape::kKempeChain:
      move.set(x, draw(x, move, random));
      return places_.displace_holders(move);
    case Shape::kFillStretch:
    case Shape::kRotateStretch:
    case Shape::kReverseStretch:
      return shape_stretch(kind, x, move, random);
    case Shape::kShiftPath:
      return tours_.shift_path(move, x, random);
    case Shape::kReversePath:
      return tours_.reverse_path(move, x, random);
    case Shape::kChangeVisit:
      return tours_.change_visit(move, x, random);
    default:
      return shape_pair(kind, x, move, random);
  }
}

bool Moves::relocate(NodeId x, Move& move, RandomSource& random) const {
  for (int draws = 0; draws < kDraws; ++draws) {
    for (const NodeId y : places_.item_of(x))
      move.set(y, y == x || random.quickly_below(2) == 0 ? draw(y, move, random) : move.current(y));
    if (std::ranges::none_of(places_.item_of(x), [&](NodeId y) { return places_.is_blocked(move, y); })) return true;
  }
  return false;
}

bool Moves::shape_pair(const Kind& kind, NodeId x, Move& move, RandomSource& random) const {
  const std::span<const std::uint32_t> own_scopes = families_[kind.family].scopes_of[x];
  if (own_scopes.empty()) return false;
  const std::span<const NodeId> scope = scopes_[own_scopes[random.quickly_below(own_scopes.size())]];
  NodeId y = x;
  for (int draws = 0; draws < kDraws && move.current(y) == move.current(x); ++draws)
    y = scope[random.quickly_below(scope.size())];
  if (y == x) return false;

  if (kind.shape == Shape::kSwap) {
    move.exchange(x, y);
  } else if (kind.shape == Shape::kChangeTwo) {
    move.set(x, draw(x, move, random));
    move.set(y, random.quickly_below(2) == 0 ? move.current(x) : draw(y, move, random));
  } else if (kind.shape == Shape::kTransfer) {
    const Value step = draw_step(x, random);
    move.set(x, move.current(x) + step);
    move.set(y, move.current(y) - step);
  } else if (kind.shape == Shape::kSwapItems) {
    const std::span<const NodeId> own = places_.item_of(x);
    const std::span<const NodeId> other = places_.item_of(y);
    for (std::size_t slot = 0; slot < std::min(own.size(), other.size()); ++slot) move.exchange(own[slot], other[slot]);
  } else {
    const std::optional<Stretch> stretch = draw_stretch(x, kind.stride, random);
    if (!stretch || position_of_[y] == Structure::kNone) return false;
    const std::int64_t offset = std::int64_t{position_of_[y]} - position_of_[x];
    for (std::int64_t step = 0; step < stretch->length; ++step) {
      const NodeId a = decision_at(stretch->first + step * stretch->stride);
      const NodeId b = decision_at(stretch->first + step * stretch->stride + offset);
      if (a == Landscape::kNoDecision || b == Landscape::kNoDecision || move.is_set(a) || move.is_set(b)) continue;
      if (move.current(a) != move.current(b)) move.exchange(a, b);
    }
  }
  return true;
}

NodeId Moves::decision_at(std::int64_t position) const {
  return position >= 0 && position < std::ssize(decision_at_) ? decision_at_[position] : Landscape::kNoDecision;
}

std::optional<Moves::Stretch> Moves::draw_stretch(NodeId x, std::size_t stride, RandomSource& random) const {
  if (position_of_[x] == Structure::kNone) return std::nullopt;
  const std::int64_t length = 2 + random.quickly_below(std::size_t{2} << random.quickly_below(kStretchBits));
  const auto step = static_cast<std::int64_t>(stride);
  return Stretch{position_of_[x] - step * random.quickly_below(length), step, length};
}

bool Moves::shape_stretch(const Kind& kind, NodeId x, Move& move, RandomSource& random) const {
  const std::optional<Stretch> stretch = draw_stretch(x, kind.stride, random);
  if (!stretch) return false;
  const auto [first, stride, length] = *stretch;
  const Value filling = kind.shape == Shape::kFillStretch ? draw(x, move, random) : 0;
  const std::int64_t turn = random.quickly_below(2) == 0 ? 1 : length - 1;
  for (std::int64_t step = 0; step < length; ++step) {
    const NodeId y = decision_at(first + step * stride);
    if (y == Landscape::kNoDecision) continue;
    if (kind.shape == Shape::kFillStretch) {
      if (choices_of(y).contains(filling)) move.set(y, filling);
      continue;
    }
    const std::int64_t from = kind.shape == Shape::kReverseStretch ? length - 1 - step : (step + turn) % length;
    const NodeId source = decision_at(first + from * stride);
    if (source == Landscape::kNoDecision) return false;
    move.set(y, move.current(source));
  }
  return true;
}

}  // namespace trompo::local
