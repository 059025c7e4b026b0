#include <fmt/format.h>

#include "engine/base/text.hpp"
#include "engine/io/mesh/readers.hpp"
#include "engine/io/mesh/scanner.hpp"

namespace ablate {
namespace {

constexpr std::int64_t on_boundary = 1;

/// Formats a length in metres with a three-digit exponent, such as "+9.999999747E-005".
std::string metres_text(double mm) {
  const std::string text = fmt::format("{:+.9E}", 1e-3 * mm);
  const std::size_t digits = text.find('E') + 2;
  return fmt::format("{}{:0>3}", text.substr(0, digits), text.substr(digits));
}

}  // namespace

ImportedMesh read_mtm(std::string_view text) {
  Scanner in(text);
  const auto is_at_nodes = [&] { return lower_case(Scanner(in).word()) == "<nodes>"; };
  while (in.left() > 0 && !is_at_nodes() && in.rest_of_line().empty()) {
  }  // Skips the title.
  MeshBuilder builder;
  in.expect("<NODES>");
  for (std::size_t left = in.checked_count(in.whole(), 10, "nodes"); left > 0; --left) {
    const MeshBuilder::Id id = in.whole();
    if ((in.whole(16) & on_boundary) != 0) builder.put_node(builder.group("boundary"), id);
    builder.add_node(id, in.point());
  }
  in.expect("<TETRAHEDRA>");
  for (std::size_t left = in.checked_count(in.whole(), 12, "tetrahedra"); left > 0; --left) {
    const MeshBuilder::Id id = in.whole();
    static_cast<void>(in.whole(16));
    builder.add_cell(id, CellKind::tetrahedron,
                     std::array{in.whole(), in.whole(), in.whole(), in.whole()});
  }
  if (!in.word().empty()) in.fail("more follows than the count of tetrahedra says; correct it");
  ImportedMesh imported = builder.finish();
  imported.units = std::string("m");
  return imported;
}

std::string mtm_text(const ImportedMesh& imported, std::string title) {
  const TetMesh& mesh = imported.tets;
  std::vector<std::int64_t> flags(mesh.nodes_mm.size());
  for (const Triangle& face : imported.surface)
    flags[face[0]] = flags[face[1]] = flags[face[2]] = on_boundary;
  std::ranges::replace_if(
      title, [](unsigned char letter) { return letter < ' ' || letter == '<'; }, ' ');
  std::string text =
      fmt::format("{}\n<NODES> {}\n", trimmed(title).empty() ? "mesh" : title, flags.size());
  for (std::size_t node = 0; node < flags.size(); ++node) {
    const Vec3& at = mesh.nodes_mm[node];
    text += fmt::format("{} {:#010x} {} {} {}\n", node, flags[node], metres_text(at.x),
                        metres_text(at.y), metres_text(at.z));
  }
  text += fmt::format("<TETRAHEDRA> {}\n", mesh.tets.size());
  for (std::size_t index = 0; index < mesh.tets.size(); ++index) {
    const auto [a, b, c, d] = mesh.tets[index];
    text += fmt::format("{} 0x00000000 {} {} {} {}\n", index, a, b, c, d);
  }
  return text;
}

}  // namespace ablate
