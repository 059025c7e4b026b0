#include "engine/link/messages.hpp"

#include <igtlImageMessage.h>
#include <igtlSensorMessage.h>
#include <igtlTrackingDataMessage.h>
#include <igtlTransformMessage.h>
#include <igtl_header.h>
#include <igtl_position.h>
#include <igtl_tdata.h>
#include <igtl_transform.h>
#include <igtl_unit.h>
#include <igtl_util.h>

#include <algorithm>
#include <array>
#include <glm/gtc/quaternion.hpp>

#include "engine/base/description.hpp"

namespace ablate {
namespace {

using namespace std::string_view_literals;

constexpr std::array pose_types{"TRANSFORM\0"sv, "POSITION\0"sv, "TDATA\0"sv};
constexpr std::size_t version_bytes = 2;

/// Returns where the next header of a pose's message begins, or where one might yet begin.
std::size_t next_header(std::string_view bytes, std::size_t from) {
  for (std::size_t at = from; at + IGTL_HEADER_SIZE <= bytes.size(); ++at) {
    if (bytes[at] != 0 || (bytes[at + 1] != 1 && bytes[at + 1] != 2)) continue;
    const auto is_here = [&](auto type) {
      return bytes.substr(at + version_bytes).starts_with(type);
    };
    if (std::ranges::any_of(pose_types, is_here)) return at;
  }
  return std::max(from + IGTL_HEADER_SIZE - 1, bytes.size()) - (IGTL_HEADER_SIZE - 1);
}

template <class Packed>
Packed copied(std::string_view bytes) {
  Packed value{};
  bytes.copy(reinterpret_cast<char*>(&value), sizeof value);
  return value;
}

std::size_t big_endian(std::string_view bytes) {
  std::size_t value = 0;
  for (const char byte : bytes) value = value << 8 | static_cast<unsigned char>(byte);
  return value;
}

std::string name_in(std::span<const char> field) {
  return {field.begin(), std::ranges::find(field, '\0')};
}

/// A body of header version 2, which Debian's library is too old for. It has an extended header,
/// the content, an index of the metadata, and the metadata's keys and values.
struct ExtendedBody {
  [[nodiscard]] static std::optional<ExtendedBody> of(std::string_view body) {
    constexpr std::size_t least_header_bytes = 12;
    if (body.size() < least_header_bytes) return std::nullopt;
    const std::size_t header = big_endian(body.substr(0, 2));
    const std::size_t index = big_endian(body.substr(2, 2));
    const std::size_t metadata = big_endian(body.substr(4, 4));
    if (header < least_header_bytes || header + index + metadata > body.size()) return std::nullopt;
    return ExtendedBody{body.substr(header, body.size() - header - index - metadata),
                        body.substr(body.size() - metadata)};
  }

  /// PLUS goes on sending a tool that the tracker cannot see, and says so here.
  [[nodiscard]] bool is_out_of_view() const {
    constexpr std::string_view status = "TransformStatus";
    const std::size_t at = metadata.find(status);
    return (at != std::string_view::npos &&
            !metadata.substr(at + status.size()).starts_with("OK")) ||
           metadata.find("TransformValidfalse") != std::string_view::npos;
  }

  std::string_view content;
  std::string_view metadata;
};

std::optional<Transform> if_rigid(const glm::dmat3& axes, const Vec3& origin_mm) {
  constexpr double tolerance = 0.05;
  const glm::dmat3 excess = glm::transpose(axes) * axes - glm::dmat3(1);
  const double error = glm::length(excess[0]) + glm::length(excess[1]) + glm::length(excess[2]);
  const bool is_rigid = error < tolerance && glm::determinant(axes) > 0 &&
                        glm::length(origin_mm) < 0.1 * position_range.max;
  return is_rigid ? std::optional(Transform::from_axes(origin_mm, axes[2], axes[0])) : std::nullopt;
}

std::optional<Transform> read_matrix(std::string_view content) {
  if (content.size() != IGTL_TRANSFORM_SIZE) return std::nullopt;
  auto values = copied<std::array<igtl_float32, 12>>(content);
  igtl_transform_convert_byte_order(values.data());
  const auto column = [&](std::size_t at) {
    return Vec3(values[at], values[at + 1], values[at + 2]);
  };
  return if_rigid({column(0), column(3), column(6)}, column(9));
}

std::optional<Transform> read_position(std::string_view content) {
  if (content.size() != IGTL_POSITION_MESSAGE_DEFAULT_SIZE) return std::nullopt;
  auto value = copied<igtl_position>(content);
  igtl_position_convert_byte_order(&value);
  const glm::dquat turn(value.quaternion[3], value.quaternion[0], value.quaternion[1],
                        value.quaternion[2]);
  return if_rigid(glm::length(turn) * glm::mat3_cast(glm::normalize(turn)),
                  {value.position[0], value.position[1], value.position[2]});
}

/// Adds the message's poses, and returns false if it is malformed.
bool read_body(const igtl_header& header, std::string_view body, std::vector<NamedPose>& poses) {
  if (header.version == 2) {
    const std::optional<ExtendedBody> extended = ExtendedBody::of(body);
    if (!extended || extended->is_out_of_view()) return extended.has_value();
    body = extended->content;
  }
  const auto add = [&](std::string name, const std::optional<Transform>& pose) {
    if (pose) poses.push_back({std::move(name), *pose});
    return pose.has_value();
  };
  const std::string type = name_in(header.name);
  if (type != "TDATA")
    return add(name_in(header.device_name),
               type == "POSITION" ? read_position(body) : read_matrix(body));
  bool is_sound = body.size() % IGTL_TDATA_ELEMENT_SIZE == 0;
  for (; is_sound && !body.empty(); body.remove_prefix(IGTL_TDATA_ELEMENT_SIZE)) {
    is_sound =
        add(name_in(body.substr(0, IGTL_TDATA_LEN_NAME)),
            read_matrix(body.substr(offsetof(igtl_tdata_element, transform), IGTL_TRANSFORM_SIZE)));
  }
  return is_sound;
}

/// A sender that computes no checksum leaves it at zero.
bool has_its_checksum(const igtl_header& header, std::string_view body) {
  std::vector<unsigned char> bytes(body.begin(), body.end());
  return header.crc == 0 || header.crc == crc64(bytes.data(), bytes.size(), 0);
}

std::string packed(igtl::MessageBase& message, const std::string& name) {
  igtl::TimeStamp::Pointer now = igtl::TimeStamp::New();
  now->GetTime();
  message.SetDeviceName(name.c_str());
  message.SetTimeStamp(now);
  message.Pack();
  return {static_cast<const char*>(message.GetPackPointer()),
          static_cast<std::size_t>(message.GetPackSize())};
}

void fill(igtl::Matrix4x4& matrix, const Transform& pose) {
  igtl::IdentityMatrix(matrix);
  for (int row = 0; row < 3; ++row) {
    for (int column = 0; column < 3; ++column)
      matrix[row][column] = static_cast<float>(pose.rotation[column][row]);
    matrix[row][3] = static_cast<float>(pose.origin_mm[row]);
  }
}

}  // namespace

std::vector<NamedPose> PoseReader::read(std::string_view bytes) {
  unread_ += bytes;
  const std::string_view all = unread_;
  std::vector<NamedPose> poses;
  std::size_t at = next_header(all, 0);
  for (; at + IGTL_HEADER_SIZE <= all.size(); at = next_header(all, at)) {
    auto header = copied<igtl_header>(all.substr(at));
    igtl_header_convert_byte_order(&header);
    const std::string_view body = all.substr(at + IGTL_HEADER_SIZE, header.body_size);
    const bool fits = header.body_size <= max_body_bytes;
    // A body that holds the next header was cut short.
    const bool is_cut = next_header(body, 0) + IGTL_HEADER_SIZE <= body.size();
    if (fits && !is_cut && body.size() < header.body_size) break;
    const bool is_read =
        fits && !is_cut && has_its_checksum(header, body) && read_body(header, body, poses);
    dropped_ += is_read ? 0 : 1;
    at += is_read ? IGTL_HEADER_SIZE + body.size() : version_bytes;
  }
  unread_.erase(0, at);
  return poses;
}

std::string transform_message(const std::string& name, const Transform& pose) {
  const igtl::TransformMessage::Pointer message = igtl::TransformMessage::New();
  igtl::Matrix4x4 matrix;
  fill(matrix, pose);
  message->SetMatrix(matrix);
  return packed(*message, name);
}

std::string image_message(const std::string& name, const PlanePicture& picture) {
  const igtl::ImageMessage::Pointer message = igtl::ImageMessage::New();
  const auto pixel_mm = static_cast<float>(picture.pixel_mm);
  message->SetDimensions(picture.width, picture.height, 1);
  message->SetSpacing(pixel_mm, pixel_mm, 1);
  message->SetScalarTypeToUint8();
  message->SetCoordinateSystem(igtl::ImageMessage::COORDINATE_RAS);
  igtl::Matrix4x4 matrix;
  fill(matrix,
       {{picture.right, picture.down, glm::cross(picture.right, picture.down)}, picture.centre_mm});
  message->SetMatrix(matrix);
  message->AllocateScalars();
  std::ranges::copy(picture.greys, static_cast<std::uint8_t*>(message->GetScalarPointer()));
  return packed(*message, name);
}

std::string force_message(const std::string& name, std::span<const double> values_n) {
  const igtl::SensorMessage::Pointer message = igtl::SensorMessage::New();
  const igtl::Unit::Pointer newton = igtl::Unit::New();
  newton->SetPrefix(IGTL_UNIT_PREFIX_NONE);
  newton->Append(IGTL_UNIT_SI_DERIVED_NEWTON, 1);
  message->SetLength(values_n.size());
  message->SetUnit(newton->Pack());
  for (std::size_t index = 0; index < values_n.size(); ++index)
    message->SetValue(index, values_n[index]);
  return packed(*message, name);
}

std::string start_tracking_message() {
  constexpr int period_ms = 16;
  const auto message = igtl::StartTrackingDataMessage::New();
  message->SetResolution(period_ms);
  message->SetCoordinateName("Reference");
  return packed(*message, "Ablate");
}

}  // namespace ablate
