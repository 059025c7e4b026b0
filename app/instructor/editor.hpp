#pragma once

#include <QDialog>
#include <QLabel>
#include <QTabWidget>
#include <QTimer>
#include <future>

#include "app/instructor/echo_choices.hpp"
#include "app/instructor/import_page.hpp"
#include "app/instructor/labelled_ct_view.hpp"
#include "app/widgets/item_list.hpp"
#include "engine/io/scenario/case_source.hpp"

namespace ablate::app {

/// Returns the template for a new scenario.
[[nodiscard]] CaseSource new_scenario();

/// A dialog that creates or edits a scenario without typing TOML. It validates the scenario after
/// each edit and shows the patient on a CT, where a click places the selected tumour. It deletes
/// itself when closed.
class Editor final : public QDialog {
 public:
  /// A patient's files, to be imported.
  struct Import {
    Survey survey;
    /// Imports again with more files; receives the choices made so far.
    std::function<void(bool is_folder, const Survey&, const CaseSource&)> add_files;
    std::function<void(const std::string& series, const Survey&, const CaseSource&)> choose_scan;
  };

  /// `scenario` is the loaded `source`, or a placeholder to show until the source loads. `try_out`
  /// is called with the edited scenario.
  Editor(QWidget* parent, CaseSource source, SharedScenario scenario,
         const std::function<void(CaseSource)>& try_out, const std::optional<Import>& import = {});

  /// Returns the edited scenario if the editor is open and has unsaved changes, or else nullopt.
  [[nodiscard]] std::optional<CaseSource> unsaved() const;

 private:
  [[nodiscard]] QWidget* make_sheet_page();
  [[nodiscard]] QWidget* make_patient_page();
  [[nodiscard]] QLayout* make_scans();
  [[nodiscard]] QWidget* make_buttons(const std::function<void(CaseSource)>& try_out);
  [[nodiscard]] CaseSource edited() const;
  void place_tumour(const Vec3& point_mm, bool is_click);
  void outline_tumour(const Vec3& edge_mm);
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
  SharedSeries series_;  ///< Shows the latest valid scenario.
  CtLook look_;
  std::vector<LabelledCtView*> views_;
  EchoChoices* echoes_ = nullptr;
  ItemList* tumours_ = nullptr;
  ImportPage* import_ = nullptr;
  QTabWidget* tabs_;
  QWidget* patient_page_ = nullptr;
  QLabel* verdict_;
};

}  // namespace ablate::app
