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
  /// `run` opens the scenario as it stands.
  SetupPage(Session& session, Aiming& aiming, QMenu* menu,
            const std::function<void(CaseSource)>& run);

  /// False if it has changes that the user does not want to lose, and has not saved.
  [[nodiscard]] bool may_close();

 private:
  [[nodiscard]] QWidget* make_model_page();
  [[nodiscard]] ItemList* make_boundaries();
  [[nodiscard]] ItemList* make_sources();
  [[nodiscard]] ItemList* make_sensors();
  [[nodiscard]] QWidget* with_picker(ItemList* list, QMenu* menu, const ActionText& text,
                                     bool is_on_skin);
  void place_boundary(const std::string& at);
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
  std::optional<Vec3> click_mm_;  ///< While an item is added by a click.
};

}  // namespace ablate::app
