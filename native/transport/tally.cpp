#include "transport/tally.hpp"

namespace rayfacet::transport {

void Tally::add(const Tally& other) {
  const auto sumWhole = [](auto& into, const auto& from) {
    for (size_t i = 0; i < into.size(); ++i) into[i] += from[i];
  };
  const auto sumEach = [](auto& into, const auto& from) {
    for (size_t i = 0; i < into.size(); ++i) into[i].add(from[i]);
  };
  sumWhole(fates, other.fates);
  sumWhole(excitedFates, other.excitedFates);
  sumWhole(launched, other.launched);
  sumWhole(absorbedBy, other.absorbedBy);
  missed += other.missed;
  reflected += other.reflected;
  sumEach(facets, other.facets);
  sumEach(mediumPaths, other.mediumPaths);
  for (size_t i = 0; i < recorders.size(); ++i) {
    recorders[i].photons += other.recorders[i].photons;
    recorders[i].crossings.add(other.recorders[i].crossings);
    sumEach(recorders[i].quantities, other.recorders[i].quantities);
  }
  narrowGaps.insert(other.narrowGaps.begin(), other.narrowGaps.end());
}

}  // namespace rayfacet::transport
