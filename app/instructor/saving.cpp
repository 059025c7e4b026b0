#include "app/instructor/saving.hpp"

#include "app/machine/preferences.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/base/text.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/scenario/cases.hpp"

namespace ablate::app {

void back_up_if_commented(const Path& path) {
  const std::string text = exists(path) ? read_text(path) : "";
  if (text.find('#') != std::string::npos) write_text(Path(path).concat("~"), text);
}

bool save_scenario(QWidget* parent, const CaseSource& source) {
  Path suggestion = source.file;
  if (lower_case(suggestion.extension().string()) != ".toml" || source.is_sealed) {
    std::error_code ignored;
    std::filesystem::create_directories(own_scenarios_folder(), ignored);
    suggestion = own_scenarios_folder() / (bare_name(source.file) + ".toml");
  }
  const auto path = ask_where_to_save(parent, Tr::tr("Save the scenario"), suggestion,
                                      Tr::tr("Scenario (*.toml)"));
  return path && attempt(parent, Tr::tr("It cannot be saved"), [&] {
           back_up_if_commented(*path);
           write_text(*path, scenario_for(source, *path));
           remember_recent(*path);
         });
}

QMessageBox* ask_whether_to_save(QWidget* parent, const QString& title) {
  return show_message(parent, title, Tr::tr("The scenario has changes that are not saved."),
                      QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel);
}

Path rescue_scenario(const CaseSource& source) {
  std::filesystem::create_directories(own_scenarios_folder());
  Path path;
  for (int copy = 1; path.empty() || exists(path); ++copy) {
    path = own_scenarios_folder() /
           (bare_name(source.file) + "-unsaved-" + std::to_string(copy) + ".toml");
  }
  write_text(path, scenario_for(source, path));
  return path;
}

}  // namespace ablate::app
