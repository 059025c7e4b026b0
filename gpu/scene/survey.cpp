#include "gpu/scene/survey.hpp"

#include <utility>

#include "engine/base/ready.hpp"

namespace ablate::gpu {

Survey::Survey(std::shared_ptr<const FieldSet> of_fields, const Status& status,
               const std::vector<Tumour>& all_tumours)
    : fields(std::move(of_fields)),
      parts(*fields, status.lesion_axis),
      gauge(status.present->problem, *fields, parts.lesion.level, parts.lesion.boundary) {
  const bool is_one_burn = status.log.burns.size() < 2 && status.log.track_burns.empty();
  zones = is_one_burn ? std::vector<Zone>{{parts.lesion.extent}}
                      : find_zones(*fields, parts.lesion.level, status.log, status.lesion_axis);
  tumours.reserve(all_tumours.size());
  for (const Tumour& tumour : all_tumours) tumours.push_back(gauge.judge(tumour));
}

bool Surveyor::follow(const std::shared_ptr<const FieldSet>& fields, const Status& status,
                      bool may_lag) {
  constexpr double period_s = 0.5;
  const bool is_same_time = std::exchange(time_s_, status.time_s) == status.time_s;
  const bool stands_still = (std::exchange(was_lagging_, may_lag) || is_same_time) && !may_lag;
  const bool had_job = job_.valid();
  if (had_job) {
    if (may_lag && !has_finished(job_)) return false;
    latest_ = job_.get();
  }
  const bool is_new_mesh = !latest_ || latest_->fields->mesh != fields->mesh;
  const bool is_old = stands_still || std::abs(time_s_ - surveyed_s_) > period_s;
  if (!is_new_mesh && !(is_old && latest_->fields != fields)) return had_job;

  surveyed_s_ = time_s_;
  const auto survey = [this, fields, status] {
    return std::make_unique<Survey>(fields, status, tumours_);
  };
  if (may_lag && latest_) {
    job_ = std::async(std::launch::async, survey);
    return had_job;
  }
  latest_ = survey();
  return true;
}

}  // namespace ablate::gpu
