#pragma once

#include <future>

#include "engine/assess/margin.hpp"
#include "engine/assess/zones.hpp"
#include "engine/procedure/status.hpp"
#include "gpu/scene/lesion_parts.hpp"

namespace ablate::gpu {

/// The surfaces and margins of one set of fields.
struct Survey {
  Survey(std::shared_ptr<const FieldSet> of_fields, const Status& status,
         const std::vector<Tumour>& all_tumours);

  std::shared_ptr<const FieldSet> fields;
  LesionParts parts;
  std::vector<Zone> zones;
  MarginGauge gauge;
  std::vector<TumourResult> tumours;
};

/// Keeps a survey up to date. One takes much of a frame, and the lesion grows slowly, so it is made
/// only every 0.5 s of simulated time, on a new mesh, or once time stands still.
class Surveyor {
 public:
  explicit Surveyor(std::vector<Tumour> tumours) : tumours_(std::move(tumours)) {}

  /// Returns whether `latest` has changed. If it `may_lag`, a job makes any survey but the first,
  /// and a later call takes it over.
  bool follow(const std::shared_ptr<const FieldSet>& fields, const Status& status, bool may_lag);

  /// Returns null before the first call of `follow`.
  [[nodiscard]] Survey* latest() const { return latest_.get(); }
  [[nodiscard]] const std::vector<Tumour>& tumours() const { return tumours_; }

 private:
  std::vector<Tumour> tumours_;
  std::unique_ptr<Survey> latest_;
  double time_s_ = 0;
  double surveyed_s_ = 0;
  bool was_lagging_ = false;
  std::future<std::unique_ptr<Survey>> job_;  ///< Declared last, so it ends before the tumours go.
};

}  // namespace ablate::gpu
