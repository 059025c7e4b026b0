#include "engine/io/patient/survey_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "engine/anatomy/segmentation.hpp"
#include "engine/base/text.hpp"

namespace ablate {
namespace {

const char* kind_of(const Survey& survey) {
  if (survey.structures.empty()) return "scan";
  return survey.labels.empty() ? "surfaces" : "labels";
}

std::string scans_text(const Survey& survey) {
  std::string text = fmt::format("\n  {:<10} {:<4} {:<9} {:>6} {:>6}  description\n", "series", "",
                                 "plane", "slices", "mm");
  for (std::size_t index = 0; index < survey.scans.size(); ++index) {
    const ScanSummary& each = survey.scans[index];
    text += fmt::format("{} {:<10} {:<4} {:<9} {:>6} {:>6.2f}  {}\n",
                        survey.ct == index ? '*' : ' ', each.id, each.modality, each.plane,
                        each.slices, each.spacing_mm, each.description);
  }
  return text;
}

}  // namespace

std::string survey_text(const Survey& survey) {
  std::string text = fmt::format(
      "kind: {}; units: {}; frame: {}\n", kind_of(survey), survey.units,
      survey.can_set_frame && !survey.structures.empty() ? survey.frame : "as the file states");
  if (const auto& grid = survey.grid) {
    const Vec3 spacing = grid->spacing_mm();
    text += fmt::format("grid: {} x {} x {} voxels of {:.3g} x {:.3g} x {:.3g} mm\n", grid->size.x,
                        grid->size.y, grid->size.z, spacing.x, spacing.y, spacing.z);
  }
  if (survey.ct) text += fmt::format("CT: {}\n", survey.ct_path().string());
  if (survey.scans.size() > 1) text += scans_text(survey);
  if (!survey.structures.empty())
    text += fmt::format("\n{:>5}  {:>9}  {:<13} {:<20} name\n", "label", "ml", "read as",
                        "centre, RAS mm");
  for (const Survey::Entry& each : survey.structures) {
    text += fmt::format("{:>5}  {:>9.2f}  {:<13} {:<20} {}\n",
                        each.label > 0 ? std::to_string(each.label) : "", each.volume_ml,
                        each.tissue.empty() ? "-" : each.tissue, rounded_text(each.centre_mm),
                        each.name);
  }
  text += '\n';
  for (const std::string& line : survey.guesses()) text += fmt::format("Guessed: {}\n", line);
  for (const std::string& line : survey.to_ask()) text += fmt::format("Question: {}\n", line);
  return printable(text);
}

std::string tissues_text(const Survey& survey) {
  constexpr std::size_t max_named = 3;
  std::map<std::string, std::vector<std::string>> by_tissue;
  for (const Survey::Entry& each : survey.structures) {
    if (each.tissue.empty()) continue;
    by_tissue[each.tissue].push_back(Structure{each.name, each.label}.title());
  }
  std::vector<std::string> parts;
  parts.reserve(by_tissue.size());
  for (const auto& [tissue, names] : by_tissue) {
    parts.push_back(names.size() > max_named
                        ? fmt::format("{} structures as {}", names.size(), tissue)
                        : fmt::format("{} as {}", fmt::join(names, " and "), tissue));
  }
  return fmt::format("These are read: {}.", fmt::join(parts, "; "));
}

std::string survey_json(const Survey& survey) {
  using Json = nlohmann::ordered_json;
  const auto to_json = [](const auto& v) { return Json{v.x, v.y, v.z}; };
  Json structures = Json::array();
  for (const Survey::Entry& each : survey.structures) {
    structures.push_back({{"name", each.name},
                          {"label", each.label > 0 ? Json(each.label) : Json()},
                          {"volume_ml", each.volume_ml},
                          {"centre_mm", to_json(each.centre_mm)},
                          {"tissue", each.tissue.empty() ? Json() : Json(each.tissue)}});
  }
  Json json{
      {"format", 1}, {"kind", kind_of(survey)}, {"units", survey.units}, {"frame", survey.frame}};
  if (const auto& grid = survey.grid)
    json["grid"] = {{"size", to_json(grid->size)}, {"spacing_mm", to_json(grid->spacing_mm())}};
  json["has_ct"] = survey.ct.has_value();
  json["scans"] = Json::array();
  for (const ScanSummary& each : survey.scans) {
    json["scans"].push_back({{"series", each.id},
                             {"modality", each.modality},
                             {"plane", each.plane},
                             {"slices", each.slices},
                             {"spacing_mm", each.spacing_mm},
                             {"is_used", survey.ct == json["scans"].size()}});
  }
  json["liver_ml"] = survey.liver_ml;
  json["structures"] = structures;
  json["guessed"] = survey.guesses();
  json["questions"] = survey.to_ask();
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace ablate
