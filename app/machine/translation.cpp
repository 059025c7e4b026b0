#include "app/machine/translation.hpp"

#include <QLibraryInfo>
#include <QTranslator>

#include "app/machine/qt_text.hpp"
#include "engine/io/files/user_folders.hpp"

namespace ablate::app {

void install_translation(const QLocale& language) {
  const auto install = [&](const char* name, const QString& folder) {
    auto* translator = new QTranslator(QCoreApplication::instance());
    return translator->load(language, name, "_", folder) &&
           QCoreApplication::installTranslator(translator);
  };
  // Qt's own dialogs follow only if the rest does, so that languages are not mixed.
  if (install("ablate", name_of(user_data_folder() / "translations")))
    install("qtbase", QLibraryInfo::location(QLibraryInfo::TranslationsPath));
}

}  // namespace ablate::app
