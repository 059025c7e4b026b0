#pragma once

#include <QTableWidget>

#include "app/panels/needle_map.hpp"
#include "app/panels/pulse_plot.hpp"
#include "app/session/session.hpp"
#include "app/widgets/controls.hpp"
#include "engine/energy/pulses/dose.hpp"

namespace ablate::app {

/// The pulse generator's console: each pair of needles as it lies, its dose, and what it drew.
class PulseConsole final : public QWidget {
 public:
  PulseConsole(Session& session, QMenu* menu);

  void refresh();
  [[nodiscard]] bool can_pulse() const { return test_->isEnabled(); }
  /// Gives the full count to each pair that is ticked.
  void treat() { send(static_cast<int>(count_->value())); }

 private:
  /// What the operator has said of one pair. By default it is pulsed if its spacing is usual.
  struct Choice {
    std::optional<bool> is_ticked;
    std::optional<double> volts;
  };

  void make_table();
  /// Edits the volts if the current cell has them, and else ticks or unticks its pair.
  void use_current_cell();
  void show_field_once();
  void send(int count);
  void take_edit(const QTableWidgetItem& item);
  void show_pair(int row, const NeedlePair& pair);
  [[nodiscard]] Choice& choice_for(const NeedlePair& pair) {
    return choices_[{pair.indices[0], pair.indices[1]}];
  }
  [[nodiscard]] bool is_ticked(const NeedlePair& pair);
  [[nodiscard]] double volts_of(const NeedlePair& pair);

  Session& session_;
  QTableWidget* table_ = new QTableWidget;
  PulsePlot* plot_ = new PulsePlot;
  NeedleMap* map_ = new NeedleMap;
  QDoubleSpinBox* v_cm_;
  QDoubleSpinBox* count_;
  QDoubleSpinBox* length_;
  QAction* test_;
  bool is_idle_ = false;
  bool has_sent_ = false;  ///< Until then, the pulses are a script's or a replay's.
  bool has_field_ = false;
  std::vector<NeedlePair> pairs_;
  std::map<std::pair<int, int>, Choice> choices_;
};

}  // namespace ablate::app
