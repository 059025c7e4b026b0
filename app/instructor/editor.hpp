#pragma once

#include <QDialog>
#include <QLabel>
#include <QTabWidget>
#include <QTimer>
#include <future>

#include "app/images/ct_view.hpp"
#include "app/instructor/import_page.hpp"
#include "app/widgets/item_list.hpp"
#include "engine/io/scenario/case_source.hpp"

namespace ablate::app {

/// A scenario to begin from.
[[nodiscard]] CaseSource new_scenario();

/// Makes or changes a scenario without typing TOML. It checks the scenario after each edit, and
/// shows its patient on a CT, where a click places the chosen tumour. It goes when it is closed.
class Editor final : public QDialog {
 public:
  /// A patient's files, to be imported.
  struct Import {
    Survey survey;
    /// Given the choices so far.
    std::function<void(bool is_folder, const Survey&, const CaseSource&)> add_files;
  };

  /// `scenario` is what the source loads as, or else something to show meanwhile. `try_out` is
  /// given the scenario as it stands.
  Editor(QWidget* parent, CaseSource source, SharedScenario scenario,
         const std::function<void(CaseSource)>& try_out, const std::optional<Import>& import = {});

  /// The scenario, if the editor is open and has changes that are not saved.
  [[nodiscard]] std::optional<CaseSource> unsaved() const;

 private:
  [[nodiscard]] QWidget* make_sheet_page();
  [[nodiscard]] QWidget* make_patient_page();
  [[nodiscard]] QWidget* make_objectives_page();
  [[nodiscard]] QLayout* make_scans();
  [[nodiscard]] QWidget* make_buttons(const std::function<void(CaseSource)>& try_out);
  [[nodiscard]] CaseSource edited() const;
  void place_tumour(const Vec3& point_mm);
  void look_at(const Vec3& point_mm);
  void poll();
  void save();
  void reject() override;

  CaseSource source_;
  Draft draft_;
  std::string saved_text_;
  Form::Changed changed_;
  bool is_checked_ = false;
  std::future<std::pair<CaseSource, SharedScenario>> checking_;
  QTimer timer_;
  std::shared_ptr<const CtScan> scan_;  ///< Of the latest scenario that was sound.
  Vec3 through_mm_{};
  std::vector<CtView*> views_;
  ItemList* tumours_ = nullptr;
  ImportPage* import_ = nullptr;
  QTabWidget* tabs_;
  QWidget* patient_page_ = nullptr;
  QLabel* verdict_;
};

}  // namespace ablate::app
