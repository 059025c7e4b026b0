#include "engine/physics/live_fields.hpp"

namespace ablate {

LivePublisher::LivePublisher(Backend& backend, SharedMesh mesh, const std::array<Array, 2>& fields,
                             const Array& damage)
    : backend_(backend), mesh_(std::move(mesh)) {
  for (Target& target : targets_) {
    target.values = backend.allocate_like(fields[0]);
    for (const int side : {0, 1}) {
      target.copy[side] =
          backend.record(Phase::heat, {kernel::Publish{fields[side], damage, target.values}});
    }
  }
}

SharedLiveFields LivePublisher::enqueue(int side) {
  for (const Target& target : targets_) {
    if (target.is_held->exchange(true)) continue;
    backend_.enqueue(*target.copy[side]);
    return {new LiveFields{mesh_, target.values},
            [is_held = target.is_held](const LiveFields* fields) {
              delete fields;
              *is_held = false;
            }};
  }
  return nullptr;
}

}  // namespace ablate
