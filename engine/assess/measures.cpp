#include "engine/assess/measures.hpp"

#include "engine/assess/findings.hpp"
#include "engine/base/text.hpp"

namespace ablate {

std::span<const Measure> measures() {
  static const std::vector<Measure> all = [] {
    std::vector<Measure> joined;
    for (const auto group : {treatment_measures(), pulse_measures(), handling_measures(),
                             safety_measures(), care_measures(), drill_measures()}) {
      joined.insert(joined.end(), group.begin(), group.end());
    }
    return joined;
  }();
  return all;
}

Names measure_names() {
  return names_of(measures());
}

std::size_t measure_index(std::string_view name) {
  return index_by_name(measures(), name, "measure");
}

const Measure& find_measure(std::string_view name) {
  return measures()[measure_index(name)];
}

}  // namespace ablate
