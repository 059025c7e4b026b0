#pragma once

#include <QWidget>

#include "app/session/session.hpp"

namespace ablate::app {

/// Asks once whether to finish the attempt or, with a reason, to leave its tumour untreated. It
/// returns at once. The session must outlive `parent`.
void ask_to_end(QWidget* parent, Session& session, std::optional<Reason> declines);

}  // namespace ablate::app
