#include "engine/io/image/mitk_names.hpp"

#include <nlohmann/json.hpp>

namespace ablate {
namespace {

void read_groups(const std::string& text, RawImage& image) {
  const nlohmann::json groups = nlohmann::json::parse(text, nullptr, false);
  for (std::size_t layer = 0; groups.is_array() && layer < groups.size(); ++layer) {
    if (!groups[layer].contains("labels")) continue;
    for (const nlohmann::json& label : groups[layer]["labels"]) {
      if (label.contains("value") && label["value"].is_number() && label.contains("name") &&
          label["name"].is_string())
        image.names[{layer, label["value"].get<int>()}] = label["name"].get<std::string>();
    }
  }
}

/// Returns X from `<property key="KEY" ...><string value="X"/>`.
std::string property(const std::string& xml, const std::string& key) {
  constexpr std::string_view opening = "value=\"";
  const std::size_t at = xml.find(opening, xml.find('>', xml.find("key=\"" + key + '"')));
  if (at == std::string::npos) return {};
  const std::size_t from = at + opening.size();
  return xml.substr(from, xml.find('"', from) - from);
}

}  // namespace

void read_mitk_names(const std::map<std::string, std::string>& fields, RawImage& image) {
  constexpr std::string_view label_key = "org.mitk.label_";
  for (const auto& [key, text] : fields) {
    if (key == "org.mitk.multilabel.segmentation.labelgroups") {
      read_groups(text, image);
    } else if (key.starts_with(label_key)) {
      image.names[{std::atoi(&key[label_key.size()]), std::atoi(property(text, "value").c_str())}] =
          property(text, "name");
    }
  }
}

}  // namespace ablate
