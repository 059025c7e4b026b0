#include "app/window/hint.hpp"

#include <QStringList>

namespace ablate::app {
namespace {

constexpr double complete_coverage = 0.999;

QString while_running(const ProbeStatus& probe, Mode mode) {
  if (mode == Mode::freeze)
    return "Freezing. Only tissue that reaches -40 °C is destroyed. Stop to thaw.";
  if (mode == Mode::track) return "Burning the track. Press W to withdraw the needle slowly.";
  if (probe.is_resting)
    return "Roll-off: tissue has dried at the needle. The generator rests, then resumes.";
  return "Ablating. Watch the white outline cover the tumour. Press ] to fast-forward.";
}

QString while_idle(const ProbeStatus* held, const gpu::Scene::Findings& findings) {
  if (held == nullptr) return "Press Place, then click an entry and a target.";
  if (held->is_moving) return "The needle is moving.";
  if (held->probe.model.tines > 0 && !held->probe.has_tines_out()) {
    return "Deploy the tines with their slider or U, then press Start.";
  }
  if (findings.lesion.volume_ml == 0 || findings.coverage.empty()) {
    return "Press Start. To move the needle, drag its shaft or its tip, or press Place.";
  }
  return std::ranges::min(findings.coverage) >= complete_coverage
             ? "The tumour is destroyed. Turn the cut to check the margin, then burn the track."
             : "Tumour survives. Slide the cut to find it, move the needle there and start again.";
}

QString extent_text(const QString& name, const Extent& extent) {
  return QString("%1 %2 ml, %3 × %4 mm")
      .arg(name)
      .arg(extent.volume_ml, 0, 'f', 1)
      .arg(extent.short_axis_mm, 0, 'f', 0)
      .arg(extent.long_axis_mm, 0, 'f', 0);
}

}  // namespace

Hint next_step(Session& session, Pointer::Aim aim) {
  const Snapshot& snapshot = session.snapshot();
  if (!snapshot.failure.empty()) {
    return {QString::fromStdString("Stopped: " + snapshot.failure + ". Reset to begin again."),
            true};
  }
  if (aim == Pointer::Aim::entry)
    return {"Click where the needle enters the liver. Drag to turn the view."};
  if (aim == Pointer::Aim::target)
    return {"Click the target: the tumour, or a point on the cut. Esc cancels."};
  if (snapshot.is_paused) {
    const bool has_ended =
        to_ticks(snapshot.status.time_s) == to_ticks(session.scenario().duration_s);
    return {has_ended ? "The scenario has ended. Press P to go on, or Reset."
                      : "Paused. Press P to go on."};
  }
  if (snapshot.is_behind)
    return {"This machine is slower than real time. No physics is skipped.", true};
  if (snapshot.status.is_running() && session.held() != nullptr && !session.held()->setting) {
    return {"Another probe is running. Press Shift+Space to start this one as well."};
  }
  for (const ProbeStatus& probe : snapshot.status.probes) {
    if (probe.setting) return {while_running(probe, probe.setting->mode)};
  }
  return {while_idle(session.held(), session.scene().findings())};
}

QString findings_text(const gpu::Scene::Findings& findings) {
  QStringList parts;
  if (findings.ice.volume_ml > 0) parts << extent_text("Ice", findings.ice);
  if (findings.lesion.volume_ml > 0) {
    parts << extent_text("Lesion", findings.lesion);
    for (const double coverage : findings.coverage) {
      // Rounded down, so that 100 % is never claimed early.
      const double percent = coverage >= complete_coverage ? 100 : std::floor(100 * coverage);
      if (parts.size() < 5) parts << QString("Tumour %1 % destroyed").arg(percent);
    }
  }
  return parts.join("   ·   ");
}

}  // namespace ablate::app
