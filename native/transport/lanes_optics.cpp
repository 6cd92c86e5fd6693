#include "transport/fresnel.hpp"
#include "transport/lanes.hpp"

namespace rayfacet::transport {

RAYFACET_LANE_KERNEL void fill(Mask mask, Row& into, double value) {
  inAllLanes([&](size_t i) { setIf(has(mask, i), into[i], value); });
}

RAYFACET_LANE_KERNEL void copy(Mask mask, Row& into, const Row& values) {
  inAllLanes([&](size_t i) { setIf(has(mask, i), into[i], values[i]); });
}

RAYFACET_LANE_KERNEL void add(Mask mask, Row& into, const Row& values) {
  inAllLanes([&](size_t i) { into[i] += pick(has(mask, i), values[i], 0.0); });
}

RAYFACET_LANE_KERNEL Mask lanesEqualTo(const Row& values, double value) {
  return lanesWhere([&](size_t i) { return values[i] == value; });
}

RAYFACET_LANE_KERNEL Mask lanesBelow(const Row& values, double value) {
  return lanesWhere([&](size_t i) { return values[i] < value; });
}

RAYFACET_LANE_KERNEL void Lanes::start(Mask mask, uint64_t seed, const RowOf<uint64_t>& indices) {
  inAllLanes([&](size_t i) {
    const bool on = has(mask, i);
    random.setIf(on, i, Random(seed, indices[i]));
    setIf(on, pathLength[i], 0.0);
    setIf(on, opticalPath[i], 0.0);
    setIf(on, delay[i], 0.0);
    setIf(on, events[i], 0.0);
  });
}

RAYFACET_LANE_KERNEL void Lanes::draw(Mask mask) {
  inAllLanes([&](size_t i) {
    Random stream = random[i];
    drawn[i] = stream.uniform();
    random.setIf(has(mask, i), i, stream);
  });
}

RAYFACET_LANE_KERNEL void Lanes::place(Mask mask, const Source& source) {
  source.withSampler([&](const auto sample) {
    inAllLanes([&](size_t i) {
      Random stream = random[i];
      const Ray ray = sample(stream);
      const bool on = has(mask, i);
      origin.setIf(on, i, ray.origin);
      direction.setIf(on, i, ray.direction);
      random.setIf(on, i, stream);
    });
  });
}

RAYFACET_LANE_KERNEL void Lanes::turn(Mask mask, const Spread& spread) {
  if (spread.isCollimated()) return;
  spread.withSampler([&](const auto sample) {
    inAllLanes([&](size_t i) {
      Random stream = random[i];
      const bool on = has(mask, i);
      direction.setIf(on, i, sample(stream, direction[i]));
      random.setIf(on, i, stream);
    });
  });
}

RAYFACET_LANE_KERNEL void Lanes::drawFlights(Mask mask) {
  inAllLanes([&](size_t i) {
    Random stream = random[i];
    const bool on = has(mask, i);
    const bool collides = attenuation[i] > 0;
    setIf(on, flight[i], pick(collides, freeFlight(stream, attenuation[i]), kInfinity));
    random.setIf(on & collides, i, stream);
  });
}

RAYFACET_LANE_KERNEL void Lanes::wait(Mask mask, double lifetime) {
  inAllLanes([&](size_t i) {
    Random stream = random[i];
    const bool on = has(mask, i);
    delay[i] += pick(on, lifetime * stream.exponential(), 0.0);
    random.setIf(on, i, stream);
  });
}

RAYFACET_LANE_KERNEL Mask Lanes::meetInterface(Mask mask) {
  return mask & lanesWhere([&](size_t i) {
           Random stream = random[i];
           const Incidence in{direction[i], normal[i], cosine[i], refractiveIndex[i], indexBeyond[i]};
           const Parting out = partAt(in, stream.uniform());
           const bool on = has(mask, i);
           direction.setIf(on, i, keptOnSide(out.direction, in.normal * pick(out.reflects, 1.0, -1.0)));
           random.setIf(on & out.byChance, i, stream);
           return out.reflects;
         });
}

RAYFACET_LANE_KERNEL std::array<Mask, 2> Lanes::tryComponent(Mask mask, const Row& coefficient, double quantumYield,
                                                             bool isLast) {
  const auto trial = [&](size_t i) { return Trial{drawn[i] * attenuation[i], tried[i], coefficient[i]}; };
  const Mask surviving = lanesWhere([&](size_t i) { return trial(i).survives(quantumYield); });
  const Mask chosen = mask & (isLast ? kAllLanes : lanesWhere([&](size_t i) { return trial(i).isChosen(); }));
  inAllLanes([&](size_t i) { tried[i] += coefficient[i]; });
  const Mask survivors = chosen & (quantumYield == 1 ? kAllLanes : surviving);
  return {survivors, chosen & ~survivors};
}

}  // namespace rayfacet::transport
