#pragma once

#include "app/widgets/form.hpp"
#include "engine/scenario/scenario.hpp"

namespace ablate::app {

/// The editor's list of events. `latest` gives the scenario as it last loaded, for the names of its
/// probes, tissues and sensors.
[[nodiscard]] QWidget* make_event_page(Draft& draft, const std::function<SharedScenario()>& latest,
                                       const Form::Changed& changed);

}  // namespace ablate::app
