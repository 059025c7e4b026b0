// How a calibration is kept on disk.

#include <fmt/format.h>

#include "engine/io/files/toml_table.hpp"
#include "engine/io/files/user_folders.hpp"
#include "engine/link/calibration.hpp"

namespace ablate {
namespace {

constexpr Range near_range{-1e4, 1e4};

std::string point_text(const Vec3& point) {
  return fmt::format("[{:.6f}, {:.6f}, {:.6f}]", point.x, point.y, point.z);
}

std::string table_text(std::string_view name, const Transform& offset) {
  return fmt::format("\n[{}]\norigin_mm = {}\nx = {}\nz = {}\n", name, point_text(offset.origin_mm),
                     point_text(offset.x()), point_text(offset.z()));
}

Transform read_offset(const Table& top, std::string_view name) {
  if (!top.has(name)) return {};
  const Table table = top.table(name);
  table.allow({"origin_mm", "x", "z"});
  if (!is_unit(table.point("z"))) table.fail("z", "it must have the length 1; calibrate again");
  return Transform::from_axes(table.point("origin_mm", near_range), table.point("z"),
                              table.point("x"));
}

}  // namespace

Path calibration_file() {
  return user_data_folder() / "tracker.toml";
}

Calibration read_calibration(const Path& file) {
  if (std::error_code ignored; !exists(file, ignored)) return {};
  const Table top = Table::parse(read_text(file), file.string());
  top.allow({"stage", "needle", "transducer", "touched"});
  Calibration calibration{read_offset(top, "needle"), read_offset(top, "transducer")};
  const auto stages = enum_names(Calibration::Stage());
  if (top.has("stage"))
    calibration.stage =
        static_cast<Calibration::Stage>(top.choice("stage", Names(stages.begin(), stages.end())));
  for (const Table& table : top.tables("touched", 4))
    calibration.touched_mm.push_back(table.point("at_mm", near_range));
  return calibration;
}

void write_calibration(const Calibration& calibration, const Path& file) {
  std::string text = fmt::format("stage = \"{}\"\n", enum_name(calibration.stage)) +
                     table_text("needle", calibration.needle) +
                     table_text("transducer", calibration.transducer);
  for (const Vec3& at_mm : calibration.touched_mm)
    text += fmt::format("\n[[touched]]\nat_mm = {}\n", point_text(at_mm));
  std::error_code ignored;
  create_directories(file.parent_path(), ignored);
  write_text(file, text);
}

}  // namespace ablate
