#include "engine/assess/pointing.hpp"

namespace ablate {

Logbook::Pointing judge_pointing(const Anatomy& anatomy, std::span<const Tumour> tumours,
                                 const Vec3& at_mm, const std::optional<std::string>& segment) {
  double nearest_mm = 4;  // A click may lie this far outside.
  Logbook::Pointing judged{.segment = segment.value_or("")};
  for (std::size_t index = 0; index < tumours.size(); ++index) {
    const Tumour& tumour = tumours[index];
    const double outside_mm = glm::distance(at_mm, tumour.centre_mm) - tumour.radius_mm();
    if (outside_mm > nearest_mm) continue;
    nearest_mm = outside_mm;
    judged.tumour = index;
    judged.true_segment = whole_segment_at(anatomy, tumour.centre_mm);
  }
  return judged;
}

std::string whole_segment_at(const Anatomy& anatomy, const Vec3& at_mm) {
  if (!anatomy.segment_at) return {};
  const std::string_view name = anatomy.segment_at(at_mm);
  return std::string(name.starts_with("IV") ? "IV" : name);
}

std::size_t tumours_marked(const Logbook& log) {
  std::set<std::size_t> marked;
  for (const Logbook::Pointing& each : log.pointings) {
    if (each.tumour) marked.insert(*each.tumour);
  }
  return marked.size();
}

}  // namespace ablate
