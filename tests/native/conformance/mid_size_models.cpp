#include "tests/native/conformance/mid_size_models.hpp"

#include "tests/native/conformance/planter.hpp"

namespace trompo::testing {
namespace {

/// A sum with random weights, and its planted value.
Linear weighted_sum(Planter& p, const Vars& variables, int heaviest) {
  Linear sum{{}, Relation::kEqual, 0, std::nullopt};
  for (const Var x : variables) {
    sum.terms.push_back({p.between(1, heaviest) * (p.between(0, 1) == 0 ? 1 : -1), x});
    sum.constant += sum.terms.back().coefficient * p.value(x);
  }
  return sum;
}

Vars plant_tour(Planter& p) {
  constexpr int kPlaces = 9;
  Vars successors;
  for (const int next : p.tour(kPlaces)) successors.push_back(p.variable(next, {1, kPlaces}));
  p.model.add(Circuit{successors});
  p.model.add(Inverse{successors, p.inverse_of(successors)});
  return successors;
}

/// Two machines, and a resource that their tasks share.
Vars plant_schedule(Planter& p) {
  const Var one = p.constant(1);
  Cumulative resource{.capacity = p.constant(3), .consistency = static_cast<Consistency>(p.between(0, 2))};
  for (int machine = 0; machine < 2; ++machine) {
    Unary tasks;
    for (int time = 0, task = 0; task < 4; ++task) {
      const int duration = task == 0 ? 1 : 2;
      tasks.starts.push_back(p.variable(time, {std::max(0, time - 4), std::min(7, time + 4)}));
      tasks.durations.push_back(p.constant(duration));
      tasks.presences.push_back(one);
      resource.usages.push_back(p.constant(machine == 0 ? p.between(1, 2) : 1));
      time += duration;
    }
    resource.starts.insert(resource.starts.end(), tasks.starts.begin(), tasks.starts.end());
    resource.durations.insert(resource.durations.end(), tasks.durations.begin(), tasks.durations.end());
    p.model.add(tasks);
  }
  resource.starts.push_back(p.variable(7, {0, 7}));
  resource.durations.push_back(one);
  resource.usages.push_back(p.constant(1));
  resource.presences.assign(resource.starts.size(), one);
  p.model.add(resource);
  return resource.starts;
}

Vars plant_packing(Planter& p) {
  BinPacking packing;
  for (int item = 0; item < 12; ++item) {
    packing.bins.push_back(p.variable(item % 3 + 1, {1, 3}));
    packing.sizes.emplace_back(p.between(2, 9));
  }
  packing.loads = p.loads_of(packing.bins, packing.sizes, 3, 5);
  p.model.add(packing);
  p.model.add(Count{packing.bins, p.constant(1), p.variable(4, {3, 5})});
  return packing.bins;
}

Vars plant_colouring(Planter& p) {
  Vars colours;
  while (colours.size() < 12) colours.push_back(p.variable(std::ssize(colours) % 4 + 1, {1, 4}));
  // Each has two earlier neighbours.
  for (int i = 2; i < std::ssize(colours); ++i) {
    const Var near = colours[i - 1];
    const Var far = colours[i - p.between(2, std::min(i, 3))];
    p.model.add(Linear{{{1, colours[i]}, {-1, near}}, Relation::kNotEqual, 0});
    p.model.add(AllDifferent{{colours[i], far}, {}, static_cast<Consistency>(p.between(0, 2))});
  }
  const Vars even{colours[0], colours[2], colours[4], colours[6], colours[8]};
  p.model.add(DistinctCount{even, p.variable(2, {2, 3})});
  return colours;
}

/// Days on and off, with no single day on.
Vars plant_rota(Planter& p) {
  Vars days;
  while (days.size() < 24) days.push_back(p.variable(days.size() % 4 < 2 ? 1 : 0, {0, 1}));
  const Matrix arcs{{0, 0, 0}, {0, 1, 1}, {1, 1, 2}, {2, 1, 2}, {2, 0, 0}};
  p.model.add(Regular{days, std::make_shared<const Matrix>(arcs), {0, 2}});
  p.model.add(Sequence{days, {1, 1}, 7, 2, 5});
  p.model.add(AtMostSeqCard{days, {4}, {5}, 12});
  return days;
}

}  // namespace

MidSizeModel mid_size_model(Subject subject, unsigned seed) {
  constexpr std::array kRecipes{plant_tour, plant_schedule, plant_packing, plant_colouring, plant_rota};
  Planter p(seed);
  const Vars decisions = kRecipes[static_cast<std::size_t>(subject)](p);
  // An equation with large weights refutes most assignments, but only near the leaves.
  p.model.add(weighted_sum(p, decisions, 30));
  Linear cost = weighted_sum(p, decisions, 5);
  const Var total = p.variable(std::exchange(cost.constant, 0), {-500, 500});
  cost.terms.push_back({-1, total});
  p.model.add(cost);
  return {p.model, decisions, total};
}

}  // namespace trompo::testing
