#pragma once

#include <QTabWidget>

#include "app/care/emergency_panel.hpp"
#include "app/care/equipment_panel.hpp"
#include "app/care/monitor_view.hpp"
#include "app/care/time_out_panel.hpp"

namespace ablate::app {

/// The page on which the patient and the equipment are looked after, under the monitor. Without a
/// whole patient it has only the equipment.
class CarePage final : public QWidget {
 public:
  CarePage(Session& session, const Menus& menus);

  void show_equipment() { tabs_->setCurrentIndex(tabs_->count() - 1); }
  /// Call every few milliseconds.
  void advance();
  void refresh();

 private:
  Session& session_;
  QTabWidget* tabs_ = new QTabWidget;
  EquipmentPanel* equipment_;
  // These are null without a whole patient.
  MonitorView* monitor_ = nullptr;
  TimeOutPanel* time_out_ = nullptr;
  EmergencyPanel* emergency_ = nullptr;
  bool has_begun_ = false;
};

}  // namespace ablate::app
