#include "app/care/care_page.hpp"

#include <QTabBar>
#include <QVBoxLayout>

#include "app/machine/qt_text.hpp"
#include "engine/base/assign.hpp"

namespace ablate::app {

CarePage::CarePage(Session& session, const Menus& menus)
    : session_(session), equipment_(new EquipmentPanel(session, menus.generator)) {
  setObjectName("care_page");
  flatten(*tabs_);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->setSpacing(0);
  if (session.scenario().problem.anatomy.is_patient()) {
    column->addWidget(monitor_ = new MonitorView(MonitorView::Size::full));
    tabs_->addTab(scrolling(time_out_ = new TimeOutPanel(session, menus.patient)),
                  Tr::tr("Before the needle"));
    tabs_->addTab(scrolling(emergency_ = new EmergencyPanel(session, menus.patient)),
                  Tr::tr("Complications"));
    menus.patient->addSeparator();
  }
  tabs_->addTab(scrolling(equipment_), Tr::tr("Equipment"));
  column->addWidget(tabs_, 1);
}

void CarePage::advance() {
  if (monitor_ != nullptr && isVisible()) monitor_->follow(session_.status());
}

void CarePage::refresh() {
  equipment_->refresh();
  if (monitor_ == nullptr) return;
  time_out_->refresh();
  emergency_->refresh();
  // Once a needle is in, whoever comes to this page is likely to be in a hurry.
  if (!isVisible() && assign_if_changed(has_begun_, !session_.status().log.touched.empty()))
    tabs_->setCurrentIndex(has_begun_ ? 1 : 0);
}

}  // namespace ablate::app
