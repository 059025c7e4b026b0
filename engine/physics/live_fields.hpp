#pragma once

#include <atomic>

#include "engine/mesh/searchable_mesh.hpp"
#include "engine/physics/backend.hpp"

namespace ablate {

/// Temperature and damage at the end of one tick, in the back end's memory, from where a renderer
/// reads them. They do not change while this object lives, so any thread may hold it.
struct LiveFields {
  SharedMesh mesh;
  Array values;  ///< (T - 37 °C, Omega) per node.
};
using SharedLiveFields = std::shared_ptr<const LiveFields>;

/// Copies the heat solver's fields into whichever of three arrays nobody holds: one may be on the
/// screen, one in the latest snapshot, and one is then free.
class LivePublisher {
 public:
  /// `fields` are the two arrays between which the heat step alternates.
  LivePublisher(Backend& backend, SharedMesh mesh, const std::array<Array, 2>& fields,
                const Array& damage);

  /// Queues the copy from `fields[side]`. The result may be shown once that has run, and is null if
  /// all three arrays are held.
  [[nodiscard]] SharedLiveFields enqueue(int side);

 private:
  struct Target {
    Array values;
    std::array<std::unique_ptr<Program>, 2> copy;
    std::shared_ptr<std::atomic<bool>> is_held = std::make_shared<std::atomic<bool>>(false);
  };

  Backend& backend_;
  SharedMesh mesh_;
  std::array<Target, 3> targets_;
};

}  // namespace ablate
