#include "engine/assess/logbook.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/text.hpp"

namespace ablate {

std::string incident_text(const Incident& incident, const Tissues& tissues) {
  std::string name = tissues[incident.tissue].name;
  std::ranges::replace(name, '-', ' ');
  return fmt::format("{} was {} at {}", name, enum_name(incident.injury),
                     clock_text(incident.at_s));
}

}  // namespace ablate
