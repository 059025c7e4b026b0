#include "app/window/loader.hpp"

#include "engine/base/error.hpp"

namespace ablate::app {
namespace {

constexpr int most_stages = 8;

}  // namespace

Loader::Loader(const std::string& file_or_name, const Machine& machine, QWidget* parent)
    : dialog_("Opening", "Cancel", 0, most_stages, parent) {
  dialog_.setWindowTitle("Opening the case");
  dialog_.setMinimumWidth(340);
  dialog_.setMinimumDuration(400);
  dialog_.setValue(0);
  result_ = std::async(std::launch::async, [this, file_or_name, &machine] {
    return std::make_unique<Session>(file_or_name, machine, [this](std::string_view stage) {
      const std::scoped_lock lock(mutex_);
      if (is_cancelled_) throw Cancelled();
      stage_ = stage;
      ++stages_done_;
    });
  });
}

Loader::~Loader() {
  const std::scoped_lock lock(mutex_);
  is_cancelled_ = true;
}

bool Loader::poll() {
  const std::scoped_lock lock(mutex_);
  is_cancelled_ = dialog_.wasCanceled();
  if (!is_cancelled_) {
    dialog_.setLabelText(QString::fromStdString(stage_));
    dialog_.setValue(std::min(stages_done_, most_stages - 1));
  }
  return result_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

std::unique_ptr<Session> Loader::take() {
  try {
    std::unique_ptr<Session> session = result_.get();
    return dialog_.wasCanceled() ? nullptr : std::move(session);
  } catch (const Cancelled&) {
    return nullptr;
  }
}

}  // namespace ablate::app
