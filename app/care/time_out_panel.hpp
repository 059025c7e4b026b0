#pragma once

#include "app/session/session.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// What comes before the needle: the checklist, the anaesthesia, and the choice to decline.
class TimeOutPanel final : public QWidget {
 public:
  TimeOutPanel(Session& session, QMenu* menu);

  void refresh();

 private:
  struct Row {
    CheckItem item;
    QLabel* finding;
    QAction* in_order;
    QAction* correct;
  };

  [[nodiscard]] QLayout* make_checklist(QMenu* menu);
  [[nodiscard]] QLayout* make_anaesthesia(QMenu* menu);
  [[nodiscard]] QLayout* make_decision(QMenu* menu);

  Session& session_;
  std::vector<Row> rows_;
  std::vector<QAction*> anaesthetics_;  ///< In the order of `Anaesthesia`.
  QAction* decline_ = nullptr;
  QComboBox* reasons_ = nullptr;
};

}  // namespace ablate::app
