#pragma once

#include <future>

#include "engine/coupling/discretisation.hpp"

namespace ablate {

/// Decides when to remesh around the probes. A new mesh is built in the background and swapped in
/// at a tick fixed in advance, so no result depends on how long building takes. It is a copyable
/// value.
class Remesher {
 public:
  /// What one probe asks of the mesh.
  struct Request {
    Site needed;
    Site planned;  ///< The larger site to mesh if `needed` is not covered. It includes `needed`.
    bool is_live = false;
  };

  explicit Remesher(SharedScenario scenario) : scenario_(std::move(scenario)) {}

  /// Switches to a changed anatomy, which the next `update` meshes at once.
  void move_to(SharedScenario scenario) {
    scenario_ = std::move(scenario);
    may_lag_ = false;
  }
  /// Switches to an anatomy that has changed a little, which is meshed in the background.
  void drift_to(SharedScenario scenario) {
    scenario_ = std::move(scenario);
    may_lag_ = true;
  }
  /// Notes that a probe has moved.
  void disturb(Tick now) { disturbed_ = now; }
  [[nodiscard]] bool is_building() const { return building_.valid(); }
  [[nodiscard]] bool is_busy() const { return disturbed_ || is_building(); }

  /// Returns the new discretisation, or null to keep `present`. It blocks if a live probe needs the
  /// new mesh. Call it again until it returns null.
  [[nodiscard]] SharedDiscretisation update(Tick now, std::span<const Request> requests,
                                            const Discretisation& present, const BloodFlow& blood);
  [[nodiscard]] bool serves(const Discretisation& present, const Site& site) const;

 private:
  struct Burn {
    Site site;
    Tick last_live = 0;
    bool is_faded = false;

    [[nodiscard]] bool has_cooled(Tick now) const;
  };

  void remember_burn(Tick now, const Request& request);
  void fade_burns(Tick now, std::size_t nodes);
  [[nodiscard]] std::vector<Site> sites(Tick now, std::span<const Request> requests) const;

  SharedScenario scenario_;
  bool may_lag_ = false;
  std::vector<Burn> burns_;
  std::optional<Tick> disturbed_;
  std::shared_future<SharedDiscretisation> building_;
  Tick swap_at_ = 0;
};

}  // namespace ablate
