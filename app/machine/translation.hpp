#pragma once

#include <QLocale>

namespace ablate::app {

/// Makes the window speak that language, if the user's data folder has `translations/ablate_*.qm`
/// for it. Call it before any widget is made.
void install_translation(const QLocale& language);

}  // namespace ablate::app
