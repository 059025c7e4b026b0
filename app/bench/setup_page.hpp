#pragma once

#include <QTabWidget>

#include "app/session/aiming.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/item_list.hpp"

namespace ablate::app {

/// Changes a bench's scenario: its solver and tissues, and its boundaries, sources and sensors,
/// which can be picked in the view.
class SetupPage final : public QWidget {
 public:
  /// `run` is called to open the edited scenario.
  SetupPage(Session& session, Aiming& aiming, QMenu* menu,
            const std::function<void(CaseSource)>& run);

  /// Asks about any unsaved changes. Returns false if the user neither saves nor discards them.
  [[nodiscard]] bool may_close();

 private:
  [[nodiscard]] QWidget* make_model_page();
  [[nodiscard]] ItemList* make_boundaries();
  [[nodiscard]] ItemList* make_sources();
  [[nodiscard]] ItemList* make_sensors();
  [[nodiscard]] QWidget* with_picker(ItemList* list, QMenu* menu, const ActionText& text,
                                     bool is_on_surface);
  void place_boundary(const std::string& prefix);
  [[nodiscard]] Vec3 picked_mm() const;
  [[nodiscard]] CaseSource edited() const;
  void save();

  Session& session_;
  Aiming& aiming_;
  const Anatomy& anatomy_;
  Draft draft_;
  bool is_changed_ = false;
  Form::Changed changed_;
  QLabel* state_;
  QTabWidget* tabs_;
  std::optional<Vec3> click_mm_;  ///< Set only while a click is adding an item.
};

}  // namespace ablate::app
