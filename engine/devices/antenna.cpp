#include "engine/devices/antenna.hpp"

#include "engine/base/rows.hpp"

namespace ablate {

const Antenna::Part* Antenna::part_at(double r_mm, double z_mm) const {
  const auto found = std::find_if(parts.rbegin(), parts.rend(), [&](const Part& part) {
    return r_mm >= part.r_mm[0] && r_mm <= part.r_mm[1] && z_mm >= part.z_mm[0] &&
           z_mm <= part.z_mm[1];
  });
  return found != parts.rend() ? &*found : nullptr;
}

std::vector<double> Antenna::edges_mm(glm::dvec2 Part::* extent) const {
  std::vector<double> edges;
  for (const Part& part : parts) edges.insert(edges.end(), {(part.*extent)[0], (part.*extent)[1]});
  sort_unique(edges);
  return edges;
}

std::optional<Antenna::Part> Antenna::port() const {
  const std::vector<double> radii_mm = edges_mm(&Part::r_mm);
  bool has_core = false;
  std::optional<Part> line;
  for (std::size_t ring = 1; ring < radii_mm.size(); ++ring) {
    const Part* part = part_at((radii_mm[ring - 1] + radii_mm[ring]) / 2, length_mm);
    if (part == nullptr) break;
    if (!part->permittivity) {
      if (line) return line;
      has_core = true;
    } else if (!has_core || (line && line->permittivity != part->permittivity)) {
      break;
    } else {
      line = Part{{line ? line->r_mm[0] : radii_mm[ring - 1], radii_mm[ring]},
                  {length_mm, length_mm},
                  part->permittivity};
    }
  }
  return std::nullopt;
}

}  // namespace ablate
