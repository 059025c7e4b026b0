#include "engine/io/case_source.hpp"

#include <fmt/format.h>

#include "engine/base/error.hpp"
#include "engine/io/label_file.hpp"

namespace ablate {

const LabelMap& CaseSource::label_map(const std::string& name) {
  if (!label_maps.contains(name)) {
    if (is_sealed) throw InputError(fmt::format("the replay does not hold the label map {}", name));
    label_maps[name] = std::make_shared<LabelMap>(read_label_map(file.parent_path() / name));
  }
  return *label_maps.at(name);
}

}  // namespace ablate
