#pragma once

#include <glm/glm.hpp>
#include <memory>
#include <optional>
#include <vector>

#include "engine/mesh/contour.hpp"

namespace ablate::gpu {

/// Rows from the top; a pixel is 0xAARRGGBB.
struct Picture {
  glm::ivec2 size{0};
  std::vector<std::uint32_t> pixels;
};

struct Vertex {
  glm::vec3 position_mm{};
  /// A surface's normal. On the cut: the place on the colour map, and two levels to outline.
  glm::vec3 attribute{};
  glm::vec2 texel{};
};

struct Mesh {
  std::vector<Vertex> vertices;
  std::vector<Triangle> triangles;
};

/// What is shared stays on the device for as long as frames use it.
using SharedPicture = std::shared_ptr<const Picture>;
using SharedTriangles = std::shared_ptr<const Mesh>;

enum class Style : std::uint8_t {
  solid,
  cut_away,    ///< Solid, but not where it would hide the middle of the cut.
  ghost,       ///< Just that part, faintly.
  glass_back,  ///< The far side of something translucent.
  glass,
  cut,
  sprite,
  painted,  ///< Solid, in the colour that its texture has at each vertex's texel.
};

struct Material {
  glm::vec4 colour{1};    ///< With its opacity where it faces the eye.
  float rim_opacity = 1;  ///< Where it is seen edge-on.
  float gloss = 0.3F;
  float glow = 0;
  alignas(16) glm::vec4 shift_mm{};  ///< Of the whole, once it is lit and cut.
};

struct Draw {
  SharedTriangles mesh;
  Style style = Style::solid;
  Material material;
  SharedPicture texture, colour_map;
};

/// What the shaders know of the view, as shaders/render/view.glsl declares it.
struct ViewUniforms {
  glm::mat4 to_clip{1};
  glm::vec4 eye{};
  glm::vec4 to_light{};
  glm::vec4 cut_plane{};  ///< Positive on the eye's side.
  glm::vec4 cut_focus{};  ///< And the radius of the view onto it that is kept clear.
};

/// All that makes one picture. Draws go in order.
struct Frame {
  glm::ivec2 size{0};
  bool is_antialiased = true;
  glm::vec3 background{};
  ViewUniforms view;
  std::vector<Draw> draws;
  /// If given, the frame differs from the one before only within these pixels: left, top, right
  /// and bottom.
  std::optional<glm::ivec4> changed;

  /// Lays a picture, with premultiplied opacity, over it with its top left corner at `corner`.
  void add_sprite(const SharedPicture& picture, const glm::ivec2& corner);
};

}  // namespace ablate::gpu
