#include "tests/fuzz/readers.hpp"

#include <fstream>
#include <sstream>

#include "engine/base/bytes.hpp"
#include "engine/course/course.hpp"
#include "engine/io/image/image_bytes.hpp"
#include "engine/io/image/label_table.hpp"
#include "engine/io/image/mitk_names.hpp"
#include "engine/io/image/raw_image.hpp"
#include "engine/io/mesh/mesh_file.hpp"
#include "engine/io/mesh/mesh_record.hpp"
#include "engine/io/mesh/readers.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/link/messages.hpp"
#include "engine/replay/chunks.hpp"
#include "engine/replay/playback.hpp"
#include "engine/replay/v1/convert.hpp"
#include "tests/support/files.hpp"
#include "tests/support/meshes.hpp"

namespace ablate::test {
namespace {

using Seeds = std::vector<std::string>;

Path as_file(const std::string& bytes, const std::string& name = "input") {
  static const Scratch folder;
  std::ofstream(folder / name, std::ios::binary) << bytes;
  return folder / name;
}

/// Checks that a mesh which a reader accepted can also be read back from a replay's encoding.
void check_round_trip(const ImportedMesh& imported) {
  try {
    static_cast<void>(imported_mesh_from(imported_mesh_bytes(imported)));
  } catch (const InputError&) {
    throw std::logic_error("a mesh was read that is not sound");
  }
}

void read_image(const std::string& bytes) {
  const RawImage image = read_nifti(as_file(bytes));
  static_cast<void>(image.at(image.grid.count() - 1));
}

/// Returns a NIfTI-1 file of 2 x 2 x 2 one-byte voxels, with a table of label names.
std::string small_nifti() {
  std::string bytes(352, '\0');
  const auto put = [&](std::size_t at, const std::string& value) {
    bytes.replace(at, value.size(), value);
  };
  using Short = std::int16_t;
  put(0, to_bytes(std::int32_t{348}));
  put(40, to_bytes(Short{3}, Short{2}, Short{2}, Short{2}));
  put(70, to_bytes(Short{2}, Short{8}));
  put(76, to_bytes(1.0F, 1.0F, 1.0F, 1.0F));
  bytes += "<Label Key=\"1\"><![CDATA[liver]]></Label>";
  put(108, to_bytes(static_cast<float>(bytes.size())));
  return bytes + std::string(8, '\1');
}

void read_scenario(const std::string& bytes) {
  CaseSource source{.file = "case.toml", .text = read_text(as_file(bytes)), .is_sealed = true};
  // Generating a patient takes seconds, and reads nothing.
  if (source.text.find("patient") == std::string::npos) static_cast<void>(load_scenario(source));
}

Seeds scenarios() {
  Seeds seeds{read_text(source_folder() / "tests/formats/format-1.toml")};
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(source_folder() / "tests/reference")) {
    if (entry.path().extension() == ".toml") seeds.push_back(read_text(entry.path()));
  }
  return seeds;
}

/// Fuzzes the replay reader. The input is one chunk, a tag and its content, which replaces the
/// chunk with that tag in a valid replay. Otherwise checksums and lengths would reject nearly every
/// mutation before it was parsed.
class ReplayReader {
 public:
  ReplayReader() {
    const Path file = source_folder() / "tests/formats/format-1.replay";
    std::ifstream stream(file, std::ios::binary);
    read_chunks(
        stream, [](Tag) { return true; },
        [&](Tag tag, std::string content) {
          chunks_[tag] = std::move(content);
          note_tag(tag);
        });
    CaseSource source = read_replay(file)->source;
    scenario_ = load_scenario(source);
  }

  void read(const std::string& bytes) const {
    if (bytes.empty()) return;
    std::string file = replay_signature();
    for (const Tag tag : tags_)
      file +=
          chunk_bytes(tag, static_cast<char>(tag) == bytes[0] ? bytes.substr(1) : chunks_.at(tag));
    if (!chunks_.contains(static_cast<Tag>(bytes[0]))) file = replay_signature() + bytes;
    Playback playback(parse_replay(file, "input"), scenario_);
    static_cast<void>(playback.at(playback.recording()->end()));
  }

  [[nodiscard]] Seeds seeds() const {
    Seeds all;
    for (const auto& [tag, content] : chunks_) all.push_back(static_cast<char>(tag) + content);
    // That replay is small, which makes it quick. These have the records that it lacks.
    for (const char* name : {"rf", "energies"}) {
      std::ifstream stream(source_folder() / "tests/formats/0.2.0" / name / "run.replay",
                           std::ios::binary);
      read_chunks(
          stream, [](Tag tag) { return tag == Tag::command || tag == Tag::results; },
          [&](Tag tag, const std::string& content) {
            if (!content.empty()) all.push_back(static_cast<char>(tag) + content);
          });
    }
    return all;
  }

 private:
  void note_tag(Tag tag) {
    if (std::ranges::count(tags_, tag) == 0) tags_.push_back(tag);
  }

  std::map<Tag, std::string> chunks_;  ///< The last chunk with each tag.
  std::vector<Tag> tags_;
  SharedScenario scenario_;
};

const ReplayReader& replay_reader() {
  static const ReplayReader reader;
  return reader;
}

/// The input is the tag and the content of one chunk of format 1.
void convert_first_format(const std::string& bytes) {
  if (!bytes.empty()) static_cast<void>(v1::convert_chunk(bytes[0], bytes.substr(1)));
}

Seeds first_format_chunks() {
  const std::string file = read_bytes(source_folder() / "tests/formats/format-1.replay");
  std::map<char, std::string> last;
  for (std::size_t at = replay_signature().size(); at < file.size();) {
    constexpr std::size_t head_bytes = 9;
    const auto size = from_bytes<std::uint32_t>(std::string_view(file).substr(at + 1));
    last[file[at]] = file[at] + file.substr(at + head_bytes, size);
    at += head_bytes + size;
  }
  Seeds all;
  for (const auto& [tag, chunk] : last) all.push_back(chunk);
  return all;
}

/// Reads anatomy as it is embedded in a replay. The first byte selects mesh, segmentation or CT.
void read_embedded(const std::string& bytes) {
  if (bytes.starts_with('m')) static_cast<void>(imported_mesh_from(bytes.substr(1)));
  if (bytes.starts_with('s')) static_cast<void>(segmentation_from(bytes.substr(1)));
  if (bytes.starts_with('c')) static_cast<void>(scan_from(bytes.substr(1)));
}

Seeds embedded_seeds() {
  Segmentation labels{{{4, 4, 4}}, {{}}};
  labels.structures[0].add_voxel(5);
  CtImage scan{{{4, 4, 4}}};
  scan.values.resize(scan.grid.count(), 60);
  return {'m' + imported_mesh_bytes(read_gmsh(gmsh_4)), 's' + segmentation_bytes(labels),
          'c' + scan_bytes({scan})};
}

/// The first byte selects the kind of table: text, colour table, CSV, JSON, or MITK's header.
void read_label_table(const std::string& bytes) {
  const std::map<char, const char*> names{
      {'t', "labels.txt"}, {'b', "labels.ctbl"}, {'c', "labels.csv"}, {'j', "dataset.json"}};
  if (bytes.starts_with('m')) {
    RawImage image;
    return read_mitk_names({{"org.mitk.multilabel.segmentation.labelgroups", bytes.substr(1)},
                            {"org.mitk.label_000_00001", bytes.substr(1)}},
                           image);
  }
  if (bytes.empty() || !names.contains(bytes[0])) return;
  const Path table = as_file(bytes.substr(1), names.at(bytes[0]));
  Segmentation labels{{{4, 4, 4}}, {{.label = 1}, {.label = 2}}};
  name_by_label_table(labels, table.parent_path() / "labels.nii");
  remove(table);
}

Seeds label_tables() {
  return {"t# ITK-SNAP\n1 221 130 101 1 1 1 \"liver\"\n2 9 9 9 1 1 1 \"tumour\"\n",
          "b1 liver 221 130 101 255\n2 tumour 9 9 9 255\n",
          "cLabelValue,Name\n1,liver\n2,\"a, b\"\n",
          R"(j{"labels": {"liver": [1, 2], "tumour": 2, "3": "vein"}})",
          R"(m[{"labels": [{"value": 1, "name": "liver"}]}])",
          R"(m<Label><property key="name"><string value="liver"/></property></Label>)"};
}

/// Checks that only rigid poses come out, also if the stream arrives in two pieces.
void read_tracker(const std::string& bytes) {
  PoseReader reader;
  for (const std::string& piece :
       {bytes.substr(0, bytes.size() / 3), bytes.substr(bytes.size() / 3)}) {
    for (const auto& [name, pose] : reader.read(piece)) {
      if (!(std::abs(glm::determinant(pose.rotation) - 1) < 0.01) ||
          !std::isfinite(glm::length(pose.origin_mm)))
        throw std::logic_error("a pose was read that is not rigid");
    }
  }
}

/// Their checksums are zero, which stands for none, so that a mutation reaches the body.
Seeds tracker_messages() {
  constexpr std::size_t header_bytes = 58;
  const std::string whole = transform_message("NeedleToReference", {});
  const auto message = [&](char version, std::string type, const std::string& body) {
    std::string header = whole.substr(0, header_bytes - 16) + std::string(16, '\0');
    type.resize(12);
    header.replace(2, type.size(), type);
    header[1] = version;
    header[header_bytes - 9] = static_cast<char>(body.size());
    return header + body;
  };
  const std::string matrix = whole.substr(header_bytes);
  const std::string extended = std::string("\0\x0c", 2) + std::string(10, '\0');
  return {message(1, "TRANSFORM", matrix) + whole, message(2, "TRANSFORM", extended + matrix),
          message(1, "POSITION", std::string(24, '\0') + matrix.substr(0, 4)),
          message(1, "TDATA", "Needle" + std::string(16, '\0') + matrix)};
}

/// Returns a finished replay that has only the chunks which its index leads to.
Seeds indexed_replays() {
  std::ifstream stream(source_folder() / "tests/formats/0.2.0/rf/run.replay", std::ios::binary);
  const IndexedChunks chunks = read_indexed_chunks(stream).value_or(IndexedChunks());
  const std::string start = replay_signature() + chunk_bytes(Tag::header, chunks.header);
  const std::string label = chunk_bytes(Tag::label, chunks.label);
  return {start + label + chunk_bytes(Tag::results, chunks.results) +
          index_chunk(start.size(), start.size() + label.size())};
}

}  // namespace

const std::map<std::string, FuzzedReader>& fuzzed_readers() {
  using Bytes = const std::string&;
  static const std::map<std::string, FuzzedReader> readers{
      {"gmsh",
       {[](Bytes bytes) { check_round_trip(read_gmsh(bytes)); },
        [] { return Seeds{gmsh_2, gmsh_4}; }}},
      {"abaqus",
       {[](Bytes bytes) { check_round_trip(read_abaqus(bytes, [&](Bytes) { return bytes; })); },
        [] { return Seeds{abaqus}; }}},
      {"mtm", {[](Bytes bytes) { check_round_trip(read_mtm(bytes)); }, [] { return Seeds{mtm}; }}},
      {"nifti", {read_image, [] { return Seeds{small_nifti()}; }}},
      {"labels", {read_label_table, label_tables}},
      {"scenario", {read_scenario, scenarios}},
      {"course",
       {[](Bytes bytes) {
          static_cast<void>(parse_course(read_text(as_file(bytes)), "course.toml"));
        },
        [] { return Seeds{built_in_course_text()}; }}},
      {"tracker", {read_tracker, tracker_messages}},
      {"index",
       {[](Bytes bytes) { static_cast<void>(read_replay_summary(as_file(bytes))); },
        indexed_replays}},
      {"replay",
       {[](Bytes bytes) { replay_reader().read(bytes); }, [] { return replay_reader().seeds(); }}},
      {"replay1", {convert_first_format, first_format_chunks}},
      {"kept", {read_embedded, embedded_seeds}}};
  return readers;
}

}  // namespace ablate::test
