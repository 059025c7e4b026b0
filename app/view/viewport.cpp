#include "app/view/viewport.hpp"

#include <QEvent>
#include <QVBoxLayout>

#include "app/export/overlay.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/key_pointer.hpp"
#include "app/widgets/theme.hpp"

namespace ablate::app {

namespace {

/// The minimum frame period on a software driver that also has to draw the ultrasound.
constexpr double beside_ultrasound_ms = 70;
/// While the patient breathes, the quality steps down if its frames take longer than this.
constexpr double max_full_frame_ms = 80;

void add_pointer(gpu::Frame& frame, const QPoint& at, double scale) {
  const QImage image = pointer_image(scale);
  const auto* pixels = reinterpret_cast<const std::uint32_t*>(image.constBits());
  const glm::ivec2 size(image.width(), image.height());
  frame.add_sprite(std::make_shared<gpu::Picture>(
                       gpu::Picture{size, {pixels, pixels + std::ptrdiff_t{size.x} * size.y}}),
                   glm::ivec2(scale * glm::dvec2(at.x(), at.y())) - size / 2);
}

}  // namespace

Viewport::Viewport(const Machine& machine)
    : machine_(machine),
      renderer_(machine.device()),
      screen_(Screen::make(machine.device(), this)) {
  setMinimumSize(360, 280);
  setFocusPolicy(Qt::StrongFocus);  // Otherwise a spin box keeps the focus and eats shortcuts.
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins({});
  layout->addWidget(screen_->widget());
  input()->installEventFilter(this);
  setAccessibleName(Tr::tr("3D view"));
  // No widget can be drawn over the Vulkan window, so the frame itself shows the pointer.
  make_pointable(*this, *input(), [this](const std::optional<QPoint>& at) { key_pointer_ = at; });
}

void Viewport::set_session(Session* session) {
  session_ = session;
  drawn_ = {};
}

bool Viewport::eventFilter(QObject* /*watched*/, QEvent* event) {
  if (event->type() == QEvent::Expose) drawn_.size = {};
  return false;
}

gpu::Frame Viewport::compose(const glm::ivec2& size, double scale) {
  if (session_ == nullptr) {
    const QColor back(colour::well);
    return {size, gpu::Quality::quick, {back.redF(), back.greenF(), back.blueF()}};
  }
  const Snapshot& now = session_->snapshot();
  return compose_with_overlay(session_->scene(), session_->view(), session_->status(), now.fields,
                              size, scale, {now.live, !now.is_paused});
}

Viewport::Content Viewport::wanted() {
  Content content{glm::dvec2(width(), height()) * devicePixelRatioF()};
  if (session_ == nullptr) return content;
  content.view = session_->view();
  content.key_pointer = key_pointer_;
  content.ultrasound = session_->status().ultrasound;
  content.fields = session_->snapshot().fields;
  content.is_paused = session_->snapshot().is_paused;
  if (content.view.mode != gpu::ViewMode::exam) content.time_s = session_->status().time_s;
  if (content.view.mode == gpu::ViewMode::practice) content.motion = session_->status().motion;
  if (content.view.mode == gpu::ViewMode::exam && drawn_.fields) content.fields = drawn_.fields;
  for (const ProbeStatus& each : session_->status().probes)
    content.probes.emplace_back(each, false);
  // On a software driver, step down while the view is changing or if it is too slow.
  if (content.view != drawn_.view) since_view_changed_ = {};
  if (content.size != drawn_.size) full_frame_ms_ = 0;
  const bool is_too_slow = full_frame_ms_ > max_full_frame_ms && !session_->snapshot().is_paused &&
                           session_->snapshot().speed <= 1 &&
                           session_->scenario().problem.anatomy.is_patient() &&
                           content.view.mode == gpu::ViewMode::practice;
  if (gpu::info(*machine_.device()).is_software() &&
      (since_view_changed_.milliseconds() < 300 || is_too_slow))
    content.quality = gpu::Quality::quick;
  return content;
}

/// Returns the pause between frames. A software driver draws on the same cores, and perhaps the
/// same queue, as the physics.
double Viewport::pause_ms() const {
  if (session_ == nullptr || session_->snapshot().is_paused) return 0;
  if (!gpu::info(*machine_.device()).is_software()) return 0;
  if (session_->snapshot().speed > 1 && drawn_.quality == gpu::Quality::full) return 2 * frame_ms_;
  if (session_->scenario().problem.anatomy.is_patient()) return beside_ultrasound_ms - frame_ms_;
  return session_->runner().late_s() > tick_s ? frame_ms_ : 0;
}

void Viewport::advance() {
  if (!screen_->is_exposed() || window()->isMinimized()) {
    is_drawing_ = false;
    drawn_.size = {};
    return;
  }
  if (is_drawing_) {
    if (renderer_.is_busy() || !screen_->show(renderer_)) return;
    is_drawing_ = false;
    if (drawn_.fields) ++frames_shown_;
    frame_ms_ = since_start_.milliseconds();
    if (drawn_.quality == gpu::Quality::full)
      full_frame_ms_ += 0.15 * (std::min(frame_ms_, 200.0) - full_frame_ms_);
    since_shown_ = {};
  }
  if (since_shown_.milliseconds() < pause_ms()) return;
  Content content = wanted();
  if (content == drawn_) return;

  since_start_ = {};
  gpu::Frame frame = compose(content.size, devicePixelRatioF());
  frame.quality = std::min(frame.quality, content.quality);
  if (content.size != drawn_.size || content.key_pointer != drawn_.key_pointer)
    frame.changed.reset();
  if (content.key_pointer) add_pointer(frame, *content.key_pointer, devicePixelRatioF());
  renderer_.start(frame);
  drawn_ = std::move(content);
  is_drawing_ = true;
}

}  // namespace ablate::app
