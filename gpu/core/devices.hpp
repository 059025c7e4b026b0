#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace ablate::gpu {

/// Thrown when there is no usable Vulkan driver. The message says how to fix that.
class NoDriver : public std::runtime_error {
 public:
  explicit NoDriver(const std::string& cause);
};

struct DeviceInfo {
  std::size_t index = 0;
  std::string name;
  std::string kind;  ///< "discrete", "integrated", "virtual", "software" or "other".
  std::string api;

  [[nodiscard]] bool is_software() const { return kind == "software"; }
};

struct DeviceOptions {
  std::string selector;  ///< An index or part of a name; empty for the best.
  /// Copy through staging buffers even where the host could reach the device's memory.
  bool always_stage = false;
};

class Device;
using SharedDevice = std::shared_ptr<Device>;

/// Both functions may throw `NoDriver`. A selector that matches no device throws `InputError`.
[[nodiscard]] std::vector<DeviceInfo> list_devices();
[[nodiscard]] SharedDevice open_device(const DeviceOptions& options = {});
[[nodiscard]] const DeviceInfo& info(const Device& device);

/// Describes a Vulkan error for the user. Returns nullopt for any other exception.
[[nodiscard]] std::optional<std::string> device_fault(const std::exception& error);

/// Returns the number of validation messages so far. With ABLATE_VALIDATE set, the validation
/// layers run, synchronisation included, and print what they find.
[[nodiscard]] int validation_message_count();

}  // namespace ablate::gpu
