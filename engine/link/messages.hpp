#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "engine/link/transform.hpp"

// OpenIGTLink's messages, as bytes.
namespace ablate {

struct NamedPose {
  std::string name;
  Transform pose;
};

/// Finds the poses in a stream: TRANSFORM, POSITION and TDATA, with headers of version 1 or 2. It
/// searches for each next header, and trusts no length. So it holds little memory whatever comes,
/// and a bad message costs only itself.
class PoseReader {
 public:
  static constexpr std::size_t max_body_bytes = 16 << 10;

  [[nodiscard]] std::vector<NamedPose> read(std::string_view bytes);
  /// The number of poses' messages that were oversized, failed their checksum, or held no rigid
  /// pose.
  [[nodiscard]] std::size_t dropped() const { return dropped_; }

 private:
  std::string unread_;
  std::size_t dropped_ = 0;
};

/// A grey picture in a plane.
struct PlanePicture {
  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> greys;  ///< Row by row, from the top.
  double pixel_mm = 1;
  Vec3 centre_mm{};
  Vec3 right{};
  Vec3 down{};
};

[[nodiscard]] std::string transform_message(const std::string& name, const Transform& pose);
[[nodiscard]] std::string image_message(const std::string& name, const PlanePicture& picture);
/// Returns a SENSOR message whose values are in newtons.
[[nodiscard]] std::string force_message(const std::string& name, std::span<const double> values_n);
/// Returns STT_TDATA, which some servers need before they send anything.
[[nodiscard]] std::string start_tracking_message();

}  // namespace ablate
