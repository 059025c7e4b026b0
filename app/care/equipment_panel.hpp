#pragma once

#include "app/session/session.hpp"
#include "app/widgets/controls.hpp"

namespace ablate::app {

/// Looks at each part of the return circuit and of the coolant's, and puts right what is found.
class EquipmentPanel final : public QWidget {
 public:
  EquipmentPanel(Session& session, QMenu* menu);

  void refresh();

 private:
  [[nodiscard]] std::optional<Part> found_fault() const;

  Session& session_;
  std::vector<std::pair<QAction*, QLabel*>> rows_;  ///< In the order of `all_parts`.
  QAction* repair_ = nullptr;
};

}  // namespace ablate::app
