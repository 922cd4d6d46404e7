#pragma once
#include <algorithm>
#include <gecode/int.hh>
#include <span>

namespace trompo {

/// The boilerplate of a propagator that runs on any change to its integer views. `Self` gives `propagate` and a
/// public copying constructor `Self(home, original)`, and keeps all its data in the space's memory.
template <class Self>
class DomainPropagator : public Gecode::NaryPropagator<Gecode::Int::IntView, Gecode::Int::PC_INT_DOM> {
  using Base = Gecode::NaryPropagator<Gecode::Int::IntView, Gecode::Int::PC_INT_DOM>;

 public:
  Actor* copy(Gecode::Space& home) override { return new (home) Self(home, static_cast<Self&>(*this)); }

  std::size_t dispose(Gecode::Space& home) override {
    Base::dispose(home);
    return sizeof(Self);
  }

 protected:
  DomainPropagator(Gecode::Space& home, Gecode::ViewArray<Gecode::Int::IntView> views) : Base(home, views) {}
  DomainPropagator(Gecode::Space& home, DomainPropagator& original) : Base(home, original) {}
};

/// A copy of `items` that lives as long as `home`.
template <class Item>
std::span<Item> copy_into(Gecode::Space& home, std::span<const Item> items) {
  if (items.empty()) return {};
  const std::span<Item> copy(home.alloc<Item>(items.size()), items.size());
  std::ranges::copy(items, copy.begin());
  return copy;
}

}  // namespace trompo
