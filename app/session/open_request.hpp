#pragma once

#include "app/machine/case_choice.hpp"
#include "engine/replay/recording.hpp"
#include "gpu/scene/view.hpp"

namespace ablate::app {

/// What the window is to open: a recording if there is one, else a source, else what is named.
struct OpenRequest {
  CaseChoice named;
  std::optional<CaseSource> source;
  SharedRecording recording;
  /// To go on with a recording from there, and not to watch it.
  std::optional<Tick> take_over_at;
  bool resumes = false;  ///< Then it goes on as the recorded trainee's, and an exam as an exam.
  /// How the case before was looked at, and its size. The view is kept if that has not changed.
  std::optional<gpu::View> view;
  Vec3 seen_mm{};
};

}  // namespace ablate::app
