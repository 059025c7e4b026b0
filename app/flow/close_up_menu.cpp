#include "app/flow/close_up_menu.hpp"

#include <QMenu>
#include <numbers>

#include "app/flow/close_up_dialog.hpp"
#include "app/machine/qt_text.hpp"
#include "engine/physics/blood_flow.hpp"
#include "gpu/scene/naming.hpp"

namespace ablate::app {

void offer_close_up(QWidget& view, const QPoint& on_screen, Session& session, const Ray& on_table) {
  const Status& status = session.status();
  const auto tube = gpu::tube_along(on_table, session.view(), status,
                                    session.scene().plane(session.view(), status));
  if (!tube) return;
  const Problem& problem = status.present->problem;
  const double radius_mm = problem.vessels[*tube].rod.radius;
  const LessonVessel vessel{2 * radius_mm, std::abs(BloodFlow(problem).flow_m3_s(*tube)) /
                                               (std::numbers::pi * std::pow(1e-3 * radius_mm, 2))};
  auto* menu = new QMenu(&view);
  menu->setObjectName("close_up_menu");
  menu->setAttribute(Qt::WA_DeleteOnClose);
  menu->addAction(Tr::tr("Close-up of this vessel: %1 mm wide, %2 cm/s")
                      .arg(vessel.width_mm, 0, 'f', 1)
                      .arg(100 * vessel.speed_m_s, 0, 'f', 1))
      ->setEnabled(false);
  for (const BuiltInCase& lesson : vessel_lessons()) {
    menu->addAction(to_qt(lesson.title), &view,
                    [window = view.window(), name = lesson.name, vessel] {
                      show_lesson(window, name, vessel);
                    });
  }
  menu->popup(on_screen);
}

}  // namespace ablate::app
