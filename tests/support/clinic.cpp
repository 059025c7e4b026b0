#include "tests/support/clinic.hpp"

#include <fmt/format.h>

#include "engine/anatomy/levels.hpp"
#include "engine/base/bytes.hpp"
#include "engine/base/packing.hpp"
#include "engine/io/image/image_writer.hpp"

namespace ablate::test::clinic {
namespace {

using Short = std::uint16_t;

/// Returns the depth below the skin.
double depth_mm(const Vec3& point) {
  return ellipsoid({point.x, point.y, 0}, {}, {165, 115, 1000});
}

}  // namespace

bool is_liver(const Vec3& point) {
  return blend(ellipsoid(point, {65, 5, -300}, {62, 62, 62}),
               ellipsoid(point, {-5, 30, -285}, {55, 28, 28}), 20) > 0;
}

bool is_tumour(const Vec3& point) {
  return glm::distance(point, tumour_mm) < tumour_radius_mm;
}

bool is_portal_vein(const Vec3& point) {
  const Vec3 fork(45, -10, -320);
  return std::ranges::any_of(
      std::array{Rod{{0, -10, -355}, fork, 5}, Rod{fork, {105, -15, -320}, 3},
                 Rod{fork, {50, -15, -260}, 3}},
      [&](const Rod& rod) { return rod.distance(point) < 0; });
}

bool is_kidney(const Vec3& point) {
  return ellipsoid(point, {62, -48, -405}, {24, 20, 42}) > 0;
}

bool is_spleen(const Vec3& point) {
  return ellipsoid(point, {-90, -30, -310}, {28, 36, 42}) > 0;
}

double hu_of(const Vec3& point) {
  const double depth = depth_mm(point);
  if (depth < 0) return std::abs(point.y + 126) < 3 ? 200 : -1000;
  if (is_tumour(point)) return 200;
  if (is_liver(point) || is_spleen(point)) return 100;
  if (depth < 14) return -100;
  if (depth < 32)
    return depth > 21 && std::abs(std::remainder(point.z, rib_pitch_mm)) < 6 ? 600 : 50;
  if (glm::distance(point, Vec3(-20, 45, -355)) < 12) return -1000;
  return point.z > -232 ? -800 : -100;
}

VoxelGrid grid(double spacing_mm) {
  return VoxelGrid::filling({{-176, -136, -460}, {176, 136, -200}}, spacing_mm);
}

Mask labelled(const std::vector<std::pair<int, Predicate>>& labels, const VoxelGrid& on) {
  return sample_voxels<std::uint8_t>(on, [&](const Vec3& point) {
    int value = 0;
    for (const auto& [label, holds] : labels) value = holds(point) ? label : value;
    return value;
  });
}

Path write_labels(const Scratch& folder) {
  write_mask(folder / "labels.nii.gz", "", labelled({{1, is_liver}, {2, is_tumour}}));
  return folder / "labels.nii.gz";
}

Names tissues_of(const Survey& survey) {
  Names tissues;
  for (const Survey::Entry& each : survey.structures)
    tissues.push_back(each.tissue.empty() ? "-" : each.tissue);
  return tissues;
}

Attributes& Attributes::set(std::uint32_t tag, const std::string& type, std::string value) {
  if (type == "US") value = to_bytes(static_cast<Short>(std::stoi(value)));
  if (value.size() % 2 == 1) value += type == "UI" || type == "OB" ? '\0' : ' ';
  const bool is_long = type == "OW" || type == "OB" || type == "SQ";
  encoded_[tag] = to_bytes(static_cast<Short>(tag >> 16), static_cast<Short>(tag)) + type +
                  (is_long ? to_bytes(Short{0}, static_cast<std::uint32_t>(value.size()))
                           : to_bytes(static_cast<Short>(value.size()))) +
                  value;
  return *this;
}

Attributes& Attributes::set(std::uint32_t sequence, const std::vector<Attributes>& items) {
  std::string all;
  for (const Attributes& item : items) all += to_bytes(Short{0xFFFE}, Short{0xE000}, item.bytes());
  return set(sequence, "SQ", all);
}

std::string Attributes::bytes() const {
  std::string all;
  for (const auto& [tag, bytes] : encoded_) all += bytes;
  return all;
}

std::string Attributes::file() const {
  const std::string syntax = Attributes().set(0x00020010, "UI", "1.2.840.10008.1.2.1").bytes();
  const auto length = static_cast<std::uint32_t>(syntax.size());
  return fmt::format("{}DICM{}{}{}", std::string(128, '\0'),
                     Attributes().set(0x00020000, "UL", to_bytes(length)).bytes(), syntax, bytes());
}

Attributes slice(double z_mm, int series, const std::function<double(const Vec3&)>& value_at) {
  constexpr int columns = 89;
  constexpr int rows = 91;
  std::string pixels;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column)
      pixels +=
          to_bytes(static_cast<Short>(value_at({176 - 4 * column, 135 - 3 * row, z_mm}) + 1024));
  }
  return Attributes()
      .set(0x00080008, "CS", R"(ORIGINAL\PRIMARY\AXIAL)")
      .set(0x00080016, "UI", "1.2.840.10008.5.1.4.1.1.2")
      .set(0x00080018, "UI", fmt::format("2.25.{}.{}", series, std::lround(-10 * z_mm)))
      .set(0x00080060, "CS", "CT")
      .set(0x00100010, "PN", "Jones^Ada")
      .set(0x00100020, "LO", "H4711")
      .set(0x0020000D, "UI", "2.25.100")
      .set(0x0020000E, "UI", fmt::format("2.25.{}", series))
      .set(0x00200011, "IS", std::to_string(series))
      .set(0x00200032, "DS", fmt::format(R"(-176\-135\{})", z_mm))
      .set(0x00200037, "DS", R"(1\0\0\0\1\0)")
      .set(0x00200052, "UI", "2.25.101")
      .set(0x00280002, "US", "1")
      .set(0x00280010, "US", std::to_string(rows))
      .set(0x00280011, "US", std::to_string(columns))
      .set(0x00280030, "DS", R"(3\4)")
      .set(0x00280100, "US", "16")
      .set(0x00280101, "US", "12")
      .set(0x00280103, "US", "0")
      .set(0x00281052, "DS", "-1024")
      .set(0x7FE00010, "OW", pixels);
}

std::vector<double> heights_mm() {
  std::vector<double> heights;
  for (int z = -390; z <= -210; z += 5) heights.push_back(z);
  return heights;
}

Path write_slices(const Scratch& folder, const std::string& name,
                  const std::vector<Attributes>& slices) {
  create_directories(folder / name);
  for (std::size_t index = 0; index < slices.size(); ++index)
    static_cast<void>(folder.write(fmt::format("{}/{}", name, index + 1), slices[index].file()));
  return folder / name;
}

Path write_series(const Scratch& folder, const std::string& name) {
  std::vector<Attributes> slices;
  for (const double z : heights_mm()) slices.push_back(slice(z));
  return write_slices(folder, name, slices);
}

std::string zip(const std::map<std::string, std::string>& files, std::uint32_t claimed_size) {
  using Long = std::uint32_t;
  std::string entries;
  std::string directory;
  for (const auto& [name, bytes] : files) {
    const auto size = static_cast<Long>(bytes.size());
    const std::string facts =
        to_bytes(Short{20}, Long{0}, Long{0}, checksum(bytes), size,
                 claimed_size > 0 ? claimed_size : size, static_cast<Long>(name.size()));
    directory += fmt::format("PK\1\2{}{}{}{}{}", to_bytes(Short{20}), facts, std::string(10, '\0'),
                             to_bytes(static_cast<Long>(entries.size())), name);
    entries += fmt::format("PK\3\4{}{}{}", facts, name, bytes);
  }
  const auto count = static_cast<Short>(files.size());
  return entries + directory + "PK\5\6" +
         to_bytes(Long{0}, count, count, static_cast<Long>(directory.size()),
                  static_cast<Long>(entries.size()), Short{0});
}

}  // namespace ablate::test::clinic
