#include "engine/replay/v1/convert.hpp"

#include <nlohmann/json.hpp>

#include "engine/base/bytes.hpp"

namespace ablate::v1 {
namespace {

using Json = nlohmann::json;
using Choices = std::initializer_list<const char*>;

const Choices tissues{"liver",       "tumour",    "portal-vein", "hepatic-vein", "artery",
                      "fat",         "muscle",    "bone",        "body",         "diaphragm",
                      "gallbladder", "bile-duct", "bowel",       "lung",         "kidney",
                      "skin",        "dextrose",  "stomach",     "spleen",       "heart"};

Json binary(std::string_view bytes) {
  return Json::binary(std::vector<std::uint8_t>(bytes.begin(), bytes.end()));
}

std::string to_cbor(const Json& json) {
  std::string bytes;
  Json::to_cbor(json, bytes);
  return bytes;
}

/// Each function reads one value. The elements of a braced list are evaluated from left to right,
/// so each list below gives the order in the file.
class Layout {
 public:
  using Part = Json (Layout::*)();

  explicit Layout(std::string_view bytes) : reader_(bytes) {}

  Json header() {
    return {{"version", text()}, {"backend", text()},
            {"device", text()},  {"date", text()},
            {"title", text()},   {"seed", optional(&Layout::number<std::uint32_t>)}};
  }

  Json label() { return {{"trainee", text()}, {"exam", flag()}}; }

  Json source() {
    return {{"file", text()},
            {"text", text()},
            {"seed", optional(&Layout::number<std::uint32_t>)},
            {"plays_solution", flag()},
            {"patient_generator", 1},
            {"probe_files", list(&Layout::probe_file)},
            {"imports", list<std::uint64_t>(&Layout::import)}};
  }

  Json command() {
    return {{"tick", number<std::int64_t>()},
            {"author", choice({"trainee", "instructor", "script"})},
            {"action", action()},
            {"probe", optional(&Layout::size)}};
  }

  Json status() {
    Json all{{"probes", list(&Layout::probe_status)}};
    Json generator{{"powered_probe", size()},
                   {"watts", real()},
                   {"initial_impedance_ohm", optional(&Layout::real)},
                   {"energy_j", real()},
                   {"latest_run_s", real()},
                   {"rolloffs", number<std::int32_t>()},
                   {"first_rolloff_s", optional(&Layout::real)},
                   {"end_temperature_c", optional(&Layout::real)}};
    all["lesion_axis"] = point();
    generator["coolant_switch"] = flag();
    all.update({{"clamped", flag()}, {"start_waiting", flag()}, {"stress_lagging", flag()}});
    generator.update({{"pad_lifted", flag()}, {"pump_broken", flag()}});
    all.update({{"generator", generator},
                {"breathing", breathing()},
                {"ultrasound", ultrasound()},
                {"injected_ml", real()},
                {"hint", text()},
                {"hint_at_s", real()}});
    return all;
  }

  Json trace_row() {
    return {{"time_s", real()},
            {"watts", real()},
            {"energy_j", real()},
            {"impedance_ohm", optional(&Layout::real)},
            {"tip_c", optional(&Layout::real)},
            {"force_n", real()}};
  }

  Json logbook() {
    return {{"incidents", list(&Layout::incident)},
            {"burns", list(&Layout::burn)},
            {"tracks", list(&Layout::track)},
            {"touched", list(&Layout::tissue)},
            {"skin_punctures_s", list(&Layout::real)},
            {"scans_s", list(&Layout::real)},
            {"tip_path_mm", real()},
            {"swept_mm2", real()},
            {"advance_mm", real()},
            {"advance_in_view_mm", real()},
            {"last_move_s", real()}};
  }

  Json logbook_change() {
    return {{"incidents", list_change(&Layout::incident)},
            {"burns", list_change(&Layout::burn)},
            {"tracks", list_change(&Layout::track)},
            {"skin_punctures_s", list_change(&Layout::real)},
            {"scans_s", list_change(&Layout::real)},
            {"rest", logbook()}};
  }

  Json mesh() {
    return {{"low_mm", point()},
            {"high_mm", point()},
            {"nodes", size()},
            {"tets", size()},
            {"columns", {column("x"), column("y"), column("z")}},
            {"corner_0", text()},
            {"corner_1", text()},
            {"corner_2", text()},
            {"corner_3", text()},
            {"tissues", std::vector<std::string>(tissues.begin(), tissues.end())},
            {"tissue", text()}};
  }

  Json fields() {
    Json columns{column("temperature_c"), column("damage"), column("blood")};
    if (reader_.next<bool>()) columns.push_back(column("coldest_c"));
    if (reader_.next<bool>()) columns.push_back(column("gas"));
    return {{"columns", columns}};
  }

  Json stress() {
    Json columns = Json::array({column("strain")});
    for (const char* axis : {"x", "y", "z"}) {
      for (const char* part : {"displacement_", "normal_", "shear_"}) {
        columns.push_back(column(std::string(part) + axis));
      }
    }
    return {{"columns", columns}};
  }

  Json results() {
    return {
        {"end_tick", number<std::int64_t>()},
        {"lesion", {{"volume_ml", real()}, {"short_axis_mm", real()}, {"long_axis_mm", real()}}},
        {"debrief",
         {{"time_s", real()},
          {"tumours", list(&Layout::tumour)},
          {"liver_lost_ml", real()},
          {"log", logbook()},
          {"score", optional(&Layout::score)}}},
        {"summary", text()}};
  }

 private:
  template <class T>
  Json number() {
    return reader_.next<T>();
  }
  Json flag() { return reader_.next<bool>(); }
  Json real() { return number<double>(); }
  Json size() { return number<std::uint64_t>(); }
  Json point() { return {real(), real(), real()}; }
  /// Format 1 did not promise UTF-8, and format 2 takes bytes wherever it takes a text.
  Json text() { return binary(reader_.next<std::string>()); }
  Json tissue() { return choice(tissues); }

  Json choice(Choices names) {
    const auto index = reader_.next<std::uint8_t>();
    require_valid(index < names.size());
    return names.begin()[index];
  }

  Json optional(Part part) { return reader_.next<bool>() ? (this->*part)() : Json(); }

  template <class Count = std::uint32_t>
  Json list(Part part) {
    constexpr Count max_items = 1 << 20;
    const auto count = reader_.next<Count>();
    require_valid(count <= max_items);
    Json items = Json::array();
    while (items.size() < count) items.push_back((this->*part)());
    return items;
  }

  Json list_change(Part part) {
    Json change{{"size", number<std::uint32_t>()}, {"items", Json::array()}};
    for (auto left = reader_.next<std::uint32_t>(); left > 0; --left) {
      change["items"].push_back({{"index", number<std::uint32_t>()}, {"value", (this->*part)()}});
    }
    return change;
  }

  /// Returns a list of items of that size, with its count, as the bytes that it has in the file.
  Json raw_list(std::size_t item_bytes) {
    const auto count = reader_.next<std::uint32_t>();
    return binary(to_bytes(count).append(reader_.take(count * item_bytes)));
  }

  Json column(const std::string& name) {
    return {{"name", name}, {"step", number<float>()}, {"packed", text()}};
  }

  Json setting() {
    return {{"mode", choice({"power", "pulsed", "stepped", "temperature", "track", "freeze"})},
            {"watts", real()},
            {"target_c", real()},
            {"timer_s", optional(&Layout::real)}};
  }

  Json ultrasound() {
    Json all{{"at_mm", point()},   {"turn_deg", real()}, {"rock_deg", real()}, {"tilt_deg", real()},
             {"depth_mm", real()}, {"gain_db", real()},  {"frozen", flag()},   {"doppler", flag()}};
    if (reader_.next<bool>()) all.update({{"guide_right_mm", real()}, {"guide_depth_mm", real()}});
    return all;
  }

  /// An insertion without a speed was in place at once.
  Json insert() {
    Json all{{"model", text()}, {"entry_mm", point()}, {"tip_mm", point()}, {"roll_deg", real()}};
    const bool has_speed = reader_.next<bool>();
    if (has_speed) all["speed_mm_s"] = real();
    all.update({{"at_once", !has_speed}, {"by_hand", flag()}});
    return all;
  }

  Json action_keys(const std::string& kind) {
    if (kind == "insert") return insert();
    if (kind == "advance") return {{"by_mm", real()}, {"speed_mm_s", real()}};
    if (kind == "deploy") return {{"fraction", real()}};
    if (kind == "start") return setting();
    if (kind == "coolant" || kind == "clamp") return {{"on", flag()}};
    if (kind == "steer") return {{"direction", point()}};
    if (kind == "breath") return {{"holds", flag()}};
    if (kind == "inject") return {{"at_mm", point()}, {"ml", real()}};
    if (kind == "scan") return {{"contrast", flag()}};
    if (kind == "ultrasound") return ultrasound();
    if (kind == "fault") return {{"part", choice({"pad", "pump"})}, {"on", flag()}};
    if (kind == "hint") return {{"text", text()}};
    return Json::object();  // Remove, stop and cough have no members.
  }

  Json action() {
    const Json kind =
        choice({"insert", "advance", "remove", "deploy", "start", "stop", "coolant", "clamp",
                "steer", "breath", "cough", "inject", "scan", "ultrasound", "fault", "hint"});
    Json keys = action_keys(kind.get<std::string>());
    keys["kind"] = kind;
    return keys;
  }

  Json motion() { return {{"shift_mm", point()}}; }

  Json probe_status() {
    return {{"index", size()},
            {"probe",
             {{"model", text()},
              {"path", {{"tip_mm", point()}, {"entry_mm", point()}, {"axis", point()}}},
              {"roll_deg", real()},
              {"deployed", real()}}},
            {"destination_mm", point()},
            {"moving", flag()},
            {"tenting_mm", real()},
            {"force_n", real()},
            {"impedance_ohm", optional(&Layout::real)},
            {"tip_c", optional(&Layout::real)},
            {"setting", optional(&Layout::setting)},
            {"resting", flag()},
            {"coolant_flows", flag()},
            {"caught", optional(&Layout::motion)},
            {"bound", flag()},
            {"on_bone", flag()}};
  }

  Json breathing() {
    return {{"state", choice({"free", "about-to-hold", "held"})},
            {"phase", real()},
            {"held_s", real()},
            {"recovering_s", real()},
            {"coughing_s", real()}};
  }

  Json incident() {
    return {{"injury", choice({"punctured", "burnt", "frozen", "struck"})},
            {"tissue", tissue()},
            {"at_s", real()},
            {"at_mm", point()}};
  }

  Json burn() {
    return {{"middle_mm", point()},
            {"depth_mm", real()},
            {"from_s", real()},
            {"duration_s", real()},
            {"energy", reader_.next<bool>() ? "cryo" : "rf"}};
  }

  Json track() {
    return {{"at_s", real()}, {"unsealed_mm", list(&Layout::point)}, {"length_mm", size()}};
  }

  Json tumour() {
    return {{"volume_ml", real()},
            {"centre_mm", point()},
            {"coverage", real()},
            {"margin_mm", optional(&Layout::real)},
            {"weakest_mm", point()}};
  }

  Json score_item() {
    return {{"measure", choice({"coverage", "margin", "organs", "vessels", "healthy-liver", "track",
                                "tip-in-view", "skin-punctures", "bone", "tip-path", "swept-area",
                                "needle-time", "scans"})},
            {"value", real()},
            {"mark", real()},
            {"met", flag()},
            {"required", flag()},
            {"points", real()},
            {"max_points", real()},
            {"at_s", real()},
            {"message", text()}};
  }

  Json score() {
    return {{"total", real()}, {"passed", flag()}, {"items", list(&Layout::score_item)}};
  }

  Json probe_file() { return {{"name", text()}, {"data", text()}}; }

  /// Imported anatomy is a record within the record, and its name says of which kind.
  Json import() {
    const auto name = reader_.next<std::string>();
    const auto bytes = reader_.next<std::string>();
    Part part = &Layout::segmentation;
    if (name.starts_with("ct ")) part = &Layout::scan;
    if (name.starts_with("mesh ")) part = &Layout::imported_mesh;
    return {{"name", binary(name)}, {"data", binary(to_cbor((Layout(bytes).*part)()))}};
  }

  Json grid() {
    constexpr Part whole = &Layout::number<std::int32_t>;
    return {{"size", {(this->*whole)(), (this->*whole)(), (this->*whole)()}},
            {"origin_mm", point()},
            {"i_mm", point()},
            {"j_mm", point()},
            {"k_mm", point()}};
  }

  Json structure() {
    return {
        {"name", text()}, {"label", number<std::int32_t>()}, {"runs", size()}, {"packed", text()}};
  }

  Json segmentation() {
    return {{"grid", grid()},
            {"oriented", flag()},
            {"structures", list<std::uint64_t>(&Layout::structure)}};
  }

  Json scan() { return {{"grid", grid()}, {"packed", text()}}; }

  Json mesh_group() {
    return {
        {"name", text()}, {"tets", raw_list(4)}, {"faces", raw_list(12)}, {"nodes", raw_list(4)}};
  }

  Json skipped_cells() { return {{"kind", text()}, {"count", size()}}; }

  Json imported_mesh() {
    return {{"nodes_mm", raw_list(24)}, {"tets", raw_list(16)},
            {"skin", raw_list(12)},     {"groups", list(&Layout::mesh_group)},
            {"units", text()},          {"inverted", size()},
            {"unused_nodes", size()},   {"degenerate", raw_list(8)},
            {"was_quadratic", flag()},  {"skipped", list(&Layout::skipped_cells)}};
  }

  ByteReader reader_;
};

struct ChunkLayout {
  char tag;
  Layout::Part part;
  bool is_timed;  ///< It begins with a tick, in both formats.
};

constexpr std::array<ChunkLayout, 13> chunks{{{'H', &Layout::header, false},
                                              {'N', &Layout::label, false},
                                              {'C', &Layout::source, false},
                                              {'D', &Layout::command, false},
                                              {'T', &Layout::trace_row, false},
                                              {'R', &Layout::results, false},
                                              {'M', &Layout::status, true},
                                              {'L', &Layout::logbook, true},
                                              {'l', &Layout::logbook_change, true},
                                              {'G', &Layout::mesh, true},
                                              {'g', &Layout::mesh, true},
                                              {'F', &Layout::fields, true},
                                              {'f', &Layout::stress, true}}};

}  // namespace

std::string convert_chunk(char tag, std::string_view content) {
  const auto* chunk = std::ranges::find(chunks, tag, &ChunkLayout::tag);
  if (chunk == chunks.end()) return std::string(content);
  const std::size_t tick_bytes = chunk->is_timed ? sizeof(std::int64_t) : 0;
  require_valid(content.size() >= tick_bytes);
  Layout layout(content.substr(tick_bytes));
  return std::string(content.substr(0, tick_bytes)) + to_cbor((layout.*chunk->part)());
}

}  // namespace ablate::v1
