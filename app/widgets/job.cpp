#include "app/widgets/job.hpp"

#include "app/widgets/controls.hpp"
#include "engine/base/error.hpp"
#include "engine/base/ready.hpp"

namespace ablate::app {
namespace {

constexpr int steps = 200;

}  // namespace

Job::Job(const QString& title, QWidget* parent, Work work)
    : dialog_(title, Tr::tr("Cancel"), 0, steps, parent), stage_(title.toStdString()) {
  dialog_.setWindowTitle(title);
  dialog_.setLabel(make_label(title, "stage"));
  dialog_.setMinimumWidth(340);
  dialog_.setMinimumDuration(400);
  dialog_.setValue(0);
  done_ = std::async(std::launch::async, [this, work = std::move(work)] {
    work(
        [this](std::string_view stage) {
          report([&] {
            stage_ = stage;
            fraction_ += (1 - fraction_) / 6;  // The number of stages is unknown.
          });
        },
        [this](double fraction) { report([&] { fraction_ = fraction; }); });
  });
}

Job::~Job() {
  const std::scoped_lock lock(mutex_);
  is_cancelled_ = true;
}

void Job::report(const std::function<void()>& change) {
  const std::scoped_lock lock(mutex_);
  if (is_cancelled_) throw Cancelled();
  change();
}

bool Job::poll() {
  const std::scoped_lock lock(mutex_);
  is_cancelled_ = dialog_.wasCanceled();
  if (!is_cancelled_) {
    dialog_.setLabelText(to_qt(stage_));
    dialog_.setValue(std::min(static_cast<int>(steps * fraction_), steps - 1));
  }
  return has_finished(done_);
}

bool Job::finish() {
  try {
    done_.get();
    return !dialog_.wasCanceled();
  } catch (const Cancelled&) {
    return false;
  }
}

}  // namespace ablate::app
