#pragma once

#include <array>
#include <glm/glm.hpp>
#include <memory>
#include <optional>
#include <vector>

#include "engine/mesh/contour.hpp"
#include "engine/physics/live_fields.hpp"
#include "gpu/render/material.hpp"

namespace ablate::gpu {

/// Rows from the top; a pixel is 0xAARRGGBB.
struct Picture {
  glm::ivec2 size{0};
  std::vector<std::uint32_t> pixels;
};

struct Vertex {
  glm::vec3 position_mm{};
  /// The normal, on a surface. On the cut: the colour-map coordinate, and the lesion and ice
  /// levels, whose zero contours are outlined.
  glm::vec3 attribute{};
  /// On a plain surface: the share of ambient light that its neighbours hide, and 1 / the distance
  /// from the focus at which it begins to recede, or 0.
  glm::vec2 texel{};
  float opacity = 1;  ///< A factor on that of glass. Below 1 a surface yields.
};

struct Mesh {
  std::vector<Vertex> vertices;
  std::vector<Triangle> triangles;
  /// Each vertex's place among the nodes, in a mesh that can show the frame's live fields.
  std::vector<EdgePoint> on_edges;
};

/// A shared picture or mesh stays on the device for as long as successive frames use it.
using SharedPicture = std::shared_ptr<const Picture>;
using SharedTriangles = std::shared_ptr<const Mesh>;

/// A surface *yields* by fading where it hides the focus, and where it recedes.
enum class Style : std::uint8_t {
  solid,
  cut_away,    ///< Solid, and absent where it yields.
  ghost,       ///< The part that `cut_away` omits, fading out.
  glass_back,  ///< The back faces of a translucent surface.
  glass,
  cut,
  sprite,
  painted,  ///< Solid, coloured by its texture at each vertex's texel.
  veil,     ///< Glass that yields.
};

[[nodiscard]] constexpr bool is_glass(Style style) {
  return style == Style::ghost || style == Style::glass_back || style == Style::glass ||
         style == Style::veil;
}

struct Draw {
  SharedTriangles mesh;
  Style style = Style::solid;
  Material material;
  SharedPicture texture, colour_map;
};

/// The view's uniform block, in the table frame. Must match shaders/render/view.glsl.
struct ViewUniforms {
  static constexpr std::size_t max_shadow_rods = 8;

  glm::mat4 to_clip{1};
  glm::vec4 eye{};
  glm::vec4 to_light{};
  glm::vec4 to_fill_light{};
  glm::vec4 to_sky{};
  glm::vec4 cut_plane{};  ///< Positive on the eye's side, where surfaces yield.
  glm::vec4 cut_focus{};  ///< xyz: the focus. w: radius of the clear view onto it.
  glm::vec4 dent_at{};    ///< Where the transducer presses on the skin.
  glm::vec4 dent_mm{};    ///< How far that has moved the skin there.
  /// The two ends of each instrument that casts a shadow, with its radius in w.
  std::array<glm::vec4, 2 * max_shadow_rods> shadow_rods{};
  std::int32_t shadow_rod_count = 0;
  float cut_softness_mm = 1e-3F;  ///< The height above the plane at which fading is complete.
};

enum class Quality : std::uint8_t {
  quick,  ///< One sample a pixel, and light at the vertices only.
  full,
};

/// Everything needed to render one picture. Only the sprites' order matters. A draw of the cut must
/// lie in the view's `cut_plane`.
struct Frame {
  glm::ivec2 size{0};
  Quality quality = Quality::full;
  glm::vec3 background{};
  ViewUniforms view;
  std::vector<Draw> draws;
  /// If set, the frame differs from the previous one only within this pixel rectangle: left, top,
  /// right and bottom.
  std::optional<glm::ivec4> changed;
  /// If set, it colours every mesh that has `on_edges`, in place of that mesh's own values.
  SharedLiveFields live;

  /// Overlays a picture with premultiplied alpha, with its top left corner at `corner`.
  void add_sprite(const SharedPicture& picture, const glm::ivec2& corner);
};

}  // namespace ablate::gpu
