#include "app/instructor/saving.hpp"

#include "app/machine/preferences.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/base/text.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/scenario/cases.hpp"

namespace ablate::app {

bool save_scenario(QWidget* parent, const CaseSource& source) {
  Path suggestion = source.file;
  if (lower_case(suggestion.extension().string()) != ".toml" || source.is_sealed) {
    std::error_code ignored;
    std::filesystem::create_directories(own_scenarios_folder(), ignored);
    suggestion = own_scenarios_folder() / (bare_name(source.file) + ".toml");
  }
  const auto path = ask_where_to_save(parent, "Save the scenario", suggestion, "Scenario (*.toml)");
  return path && attempt(parent, "It cannot be saved", [&] {
           if (exists(*path) && read_text(*path).find('#') != std::string::npos)
             write_text(Path(*path).concat("~"), read_text(*path));
           write_text(*path, scenario_for(source, *path));
           remember_recent(*path);
         });
}

QMessageBox* ask_whether_to_save(QWidget* parent, const QString& title) {
  return show_message(parent, title, "The scenario has changes that are not saved.",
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
