#pragma once

#include <chrono>
#include <set>

#include "app/export/picture_stream.hpp"
#include "engine/procedure/simulation.hpp"

namespace ablate::app {

/// Keeps a run of the command line in real time, and in touch with a tracker or with clients.
class LinkedRun {
 public:
  using Warn = std::function<void(const std::string&)>;

  /// Without a device no pictures are sent. Each problem is reported once.
  LinkedRun(const LinkChoice& choice, Simulation& simulation, const gpu::SharedDevice& device,
            Warn warn);

  /// Call it after each tick. It returns when the next one is due.
  void wait_and_apply();
  /// Reports what is known only at the end.
  void conclude();

 private:
  void report(const std::string& problem);
  void report_refusals();
  void send_picture(const Status& status);

  Simulation& simulation_;
  Warn warn_;
  std::set<std::string> reported_;
  std::optional<gpu::EchoSceneBuilder> echoes_;
  std::optional<FieldSet> fields_;
  PictureStream pictures_;
  Link link_;
  std::chrono::steady_clock::time_point due_ = std::chrono::steady_clock::now();
};

}  // namespace ablate::app
