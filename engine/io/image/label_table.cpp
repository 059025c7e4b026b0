#include "engine/io/image/label_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "engine/base/text.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/platform/encoding.hpp"

namespace ablate {
namespace {

using LabelNames = std::map<int, std::string>;

constexpr std::size_t max_table_bytes = 4 << 20;

/// Reads lines of `3 liver 221 130 101 255` (Slicer) or `3 221 130 101 1 1 1 "liver"` (ITK-SNAP).
/// Returns nothing if a line of a plain text file is neither.
LabelNames from_lines(const std::string& text, bool is_strict) {
  LabelNames names;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    const std::size_t start = line.find_first_not_of(" \t");
    if (start == std::string::npos || line[start] == '#') continue;
    std::istringstream words(line);
    int label = 0;
    std::string name;
    const bool has_name = static_cast<bool>(words >> label >> name);
    const std::size_t quote = line.find('"');
    int colour = 0;
    if (has_name && quote < line.rfind('"')) {
      names[label] = line.substr(quote + 1, line.rfind('"') - quote - 1);
    } else if (has_name && (!is_strict || words >> colour >> colour >> colour)) {
      names[label] = name;
    } else if (is_strict) {
      return {};
    }
  }
  return names;
}

std::vector<std::string> cells_of(const std::string& line, char separator) {
  std::vector<std::string> cells(1);
  bool is_quoted = false;
  for (const char letter : line) {
    if (letter == '"') {
      is_quoted = !is_quoted;
    } else if (letter == separator && !is_quoted) {
      cells.emplace_back();
    } else {
      cells.back() += letter;
    }
  }
  return cells;
}

LabelNames from_csv(const std::string& text) {
  std::istringstream lines(text);
  std::string line;
  while (std::getline(lines, line) && line.starts_with('#')) continue;
  const char separator = line.find(',') == std::string::npos ? ';' : ',';
  const std::vector<std::string> heads = cells_of(line, separator);
  const auto name = find_name("name", heads);
  std::optional<std::size_t> value;
  for (const char* head : {"LabelValue", "label", "value", "index"})
    value = value ? value : find_name(head, heads);
  LabelNames names;
  while (name && value && std::getline(lines, line)) {
    const std::vector<std::string> cells = cells_of(line, separator);
    if (cells.size() > std::max(*name, *value))
      names[std::atoi(cells[*value].c_str())] = cells[*name];
  }
  return names;
}

/// nnU-Net 2 maps names to labels, and the Decathlon labels to names. A region lists several
/// labels. They go to it unless a smaller region has them.
LabelNames from_json(const std::string& text) {
  const auto is_shallow = [](int depth, auto /*event*/, auto& /*parsed*/) { return depth < 5; };
  const nlohmann::json top = nlohmann::json::parse(text, is_shallow, false);
  if (!top.is_object() || !top.contains("labels") || !top["labels"].is_object()) return {};
  LabelNames names;
  std::map<int, std::size_t> region_sizes;
  for (const auto& [key, value] : top["labels"].items()) {
    if (value.is_string() && std::isdigit(static_cast<unsigned char>(key[0])) != 0) {
      names[std::atoi(key.c_str())] = value.get<std::string>();
      continue;
    }
    for (const nlohmann::json& each : value) {
      if (!each.is_number() && !each.is_string()) continue;
      const int label =
          each.is_number() ? each.get<int>() : std::atoi(each.get<std::string>().c_str());
      if (region_sizes.contains(label) && region_sizes[label] < value.size()) continue;
      region_sizes[label] = value.size();
      names[label] = key;
    }
  }
  return names;
}

/// Returns nothing for a file that is no table.
LabelNames read_table(const Path& file) {
  if (std::error_code ignored; file_size(file, ignored) > max_table_bytes) return {};
  std::string text;
  try {
    text = read_text(file);
  } catch (const InputError&) {
    if (std::error_code ignored; !is_regular_file(file, ignored)) return {};
    text = to_utf8(read_bytes(file), "WINDOWS-1252").value_or("");
    std::erase(text, '\r');
  }
  const std::string_view ending = matching_extension(file, {".json", ".csv", ".ctbl"});
  if (ending == ".json") return from_json(text);
  return ending == ".csv" ? from_csv(text) : from_lines(text, ending.empty());
}

}  // namespace

std::vector<Path> possible_label_tables(const Path& folder) {
  std::vector<Path> files;
  for (const Path& file : files_in(folder / ".", FileKind::other)) {
    if (!matching_extension(file, {".ctbl", ".txt", ".label", ".csv", "dataset.json"}).empty())
      files.push_back(file);
  }
  // nnU-Net keeps its table above the folders labelsTr and labelsTs.
  std::error_code ignored;
  const Path named = weakly_canonical(folder / ".", ignored) / "";
  const Path above = named.parent_path().parent_path() / "dataset.json";
  if (named.parent_path().filename().string().starts_with("labelsT") && exists(above, ignored))
    files.push_back(above);
  return files;
}

bool is_label_table(const Path& file) {
  return !read_table(file).empty();
}

void name_by_label_table(Segmentation& segmentation, const Path& path) {
  std::vector<Structure>& all = segmentation.structures;
  if (all.empty() || !all[0].name.empty()) return;
  struct Candidate {
    bool has_other_name = false;
    LabelNames names;
    Path file;
  };
  std::vector<Candidate> candidates;
  for (const Path& file : possible_label_tables(path.parent_path())) {
    const bool is_own = file.stem().string() == bare_name(path) ||
                        file.stem().string().starts_with(bare_name(path) + "_ColorTable");
    // A mask's label is 1 whatever it shows.
    if (all.size() < 2 && !is_own) continue;
    LabelNames names = read_table(file);
    const auto known = std::ranges::count_if(
        all, [&](const Structure& each) { return names.contains(each.label); });
    // A long colour table is Slicer's generic one, which has a name for any label.
    const bool is_generic = !is_own && !matching_extension(file, {".ctbl"}).empty() &&
                            names.size() > std::max<std::size_t>(2 * all.size(), 200);
    if (10 * known >= 9 * std::ssize(all) && !is_generic)
      candidates.push_back({!is_own, std::move(names), file});
  }
  if (candidates.empty()) return;
  Candidate best = std::ranges::min(candidates, {}, [](const Candidate& each) {
    return std::pair(each.has_other_name, each.names.size());
  });
  for (Structure& each : all) each.name = best.names[each.label];
  segmentation.remarks.guesses.push_back(fmt::format(
      "The labels of \"{}\" are named by {}.", bare_name(path), best.file.filename().string()));
}

}  // namespace ablate
