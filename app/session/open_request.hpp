#pragma once

#include "app/machine/case_choice.hpp"
#include "engine/replay/recording.hpp"
#include "gpu/scene/view.hpp"

namespace ablate::app {

/// A request to open a case. `recording` takes precedence over `source`, and `source` over `named`.
struct OpenRequest {
  CaseChoice named;
  std::optional<CaseSource> source;
  SharedRecording recording;
  /// If set, the recording is continued live from this tick instead of being played back.
  std::optional<Tick> take_over_at;
  bool resumes = false;  ///< If true, the trainee is the recorded one, and an exam stays an exam.
  bool begins_exam = false;
  /// The machine is locked to exams, so the case can only be begun as one, and nothing follows it.
  bool is_locked = false;
  /// If set, this is the review of an attempt that has just ended, and it opens at this time.
  std::optional<double> review_at_s;
  /// The previous case's view and domain size. The view is reused if the size is unchanged.
  std::optional<gpu::View> view;
  Vec3 domain_size_mm{};
};

}  // namespace ablate::app
