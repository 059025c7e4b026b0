#pragma once

#include <glm/glm.hpp>
#include <memory>
#include <optional>
#include <vector>

#include "engine/mesh/contour.hpp"
#include "engine/physics/live_fields.hpp"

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
  glm::vec2 texel{};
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

enum class Style : std::uint8_t {
  solid,
  cut_away,    ///< Solid, except where it would hide the cut's focus.
  ghost,       ///< The part that `cut_away` omits, drawn faintly.
  glass_back,  ///< The back faces of a translucent surface.
  glass,
  cut,
  sprite,
  painted,  ///< Solid, coloured by its texture at each vertex's texel.
};

struct Material {
  glm::vec4 colour{1};    ///< Alpha is the opacity where the surface faces the eye.
  float rim_opacity = 1;  ///< Opacity where the surface is seen edge-on.
  float gloss = 0.3F;
  float glow = 0;
  alignas(16) glm::vec4 shift_mm{};  ///< Translation, applied after lighting and cutting.
  /// With live fields, the colour-map coordinate is x (T - 37 °C) + y ln(max(Omega, w)) + z.
  glm::vec4 live_colouring{};
};

struct Draw {
  SharedTriangles mesh;
  Style style = Style::solid;
  Material material;
  SharedPicture texture, colour_map;
};

/// The view's uniform block. Must match shaders/render/view.glsl.
struct ViewUniforms {
  glm::mat4 to_clip{1};
  glm::vec4 eye{};
  glm::vec4 to_light{};
  glm::vec4 cut_plane{};  ///< Positive on the eye's side.
  glm::vec4 cut_focus{};  ///< xyz: the focus. w: radius of the clear view onto it.
};

/// Everything needed to render one picture. The draws are executed in order.
struct Frame {
  glm::ivec2 size{0};
  bool is_antialiased = true;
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
