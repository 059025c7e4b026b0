#include "engine/devices/probe_model.hpp"

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate {

const ProbeModel& find_model(const ProbeModels& models, std::string_view name) {
  const std::vector<std::string> names = names_of(models);
  if (const auto index = find_name(name, names)) return models[*index];
  throw InputError(unknown_name_message("probe model", name, names));
}

}  // namespace ablate
