#include "app/session/aim_readout.hpp"

#include "app/machine/qt_text.hpp"

namespace ablate::app {

QString AimReadout::text() const {
  return (ahead_mm > -0.5 ? Tr::tr("Target %1 mm ahead, %2 mm off the line")
                          : Tr::tr("Target %1 mm behind, %2 mm off the line"))
      .arg(std::abs(ahead_mm), 0, 'f', 0)
      .arg(aside_mm, 0, 'f', 0);
}

std::optional<AimReadout> aim_readout_of(Session& session) {
  const ProbeStatus* held = session.held();
  if (!session.view().shows_aim || session.view().mode != gpu::ViewMode::practice ||
      held == nullptr || held->probe.model.is_for_fluid())
    return std::nullopt;
  std::optional<AimReadout> nearest;
  for (const Tumour& tumour : session.scene().tumours()) {
    const Vec3 way_mm = session.status().motion.to_table(RestPoint(tumour.centre_mm)) -
                        held->on_table.zone_centre();
    const Vec3& axis = held->on_table.axis();
    const AimReadout aim{glm::dot(way_mm, axis), glm::length(lateral(way_mm, axis))};
    if (!nearest || aim.aside_mm < nearest->aside_mm) nearest = aim;
  }
  return nearest;
}

}  // namespace ablate::app
