#pragma once

#include "gpu/core/resources.hpp"
#include "gpu/render/draw_pipelines.hpp"

namespace ablate::gpu {

/// The device's copies of the meshes and pictures that the latest frame uses.
class Uploads {
 public:
  Uploads(const Device& device, const DrawLayout& layout);

  /// Uploads the meshes and pictures that are new in `frame`, and frees those it no longer uses. No
  /// frame may be in flight.
  void update(const Frame& frame, const vk::raii::CommandBuffer& list);

  [[nodiscard]] vk::DescriptorSet view() const { return *view_set_; }
  /// Returns the buffer that holds the mesh's vertices, followed by its triangles.
  [[nodiscard]] vk::Buffer buffer(const SharedTriangles& mesh) const {
    return meshes_.at(mesh).handle();
  }
  [[nodiscard]] vk::DescriptorSet texture(const SharedPicture& picture) const {
    return *textures_.at(picture).set;
  }

 private:
  struct Texture {
    Buffer staging;
    Image image;
    vk::raii::DescriptorSet set;
  };

  [[nodiscard]] vk::raii::DescriptorSet make_set(const vk::raii::DescriptorSetLayout& layout) const;
  void add(const SharedTriangles& mesh);
  void add(const SharedPicture& picture, const vk::raii::CommandBuffer& list);

  const Device& device_;
  const DrawLayout& layout_;
  vk::raii::DescriptorPool pool_;
  vk::raii::Sampler sampler_;
  Buffer view_;
  vk::raii::DescriptorSet view_set_;
  std::map<SharedTriangles, Buffer> meshes_;
  std::map<SharedPicture, Texture> textures_;
};

}  // namespace ablate::gpu
