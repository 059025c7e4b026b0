#pragma once

#include "app/widgets/form.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate::app {

/// Creates the editor's list of events. `latest` returns the last scenario that loaded, which
/// supplies the names of probes, tissues and sensors.
[[nodiscard]] QWidget* make_event_page(Draft& draft, const std::function<SharedScenario()>& latest,
                                       const Form::Changed& changed);

}  // namespace ablate::app
