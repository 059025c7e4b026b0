#pragma once

#include <QWidget>
#include <optional>

#include "engine/io/scenario/case_source.hpp"

namespace ablate::app {

/// Asks for a block's size, cell counts and tissue. Returns nullopt if the user cancels.
[[nodiscard]] std::optional<CaseSource> ask_for_block(QWidget* parent);

}  // namespace ablate::app
