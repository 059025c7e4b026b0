#pragma once

#include <QLabel>
#include <QPushButton>
#include <QSlider>
#include <QTimer>
#include <mutex>

#include "app/session/background.hpp"
#include "engine/flow/film.hpp"

namespace ablate::app {

/// Solves a close-up in the background, and plays its frames as they arrive.
class FilmPlayer final : public QWidget {
 public:
  FilmPlayer();

  /// With `compares`, the run before stays in the charts.
  void begin(const flow::FlowCase& vessel, bool compares);
  /// Shows why there is no picture, in its place.
  void refuse(const std::string& why);

  [[nodiscard]] const flow::Film& film() const { return film_; }
  [[nodiscard]] std::size_t frame() const { return static_cast<std::size_t>(position_->value()); }
  [[nodiscard]] bool is_complete() const { return !work_ && !film_.frames.empty(); }

 private:
  void paintEvent(QPaintEvent* event) override;
  void collect();
  void play();

  flow::Film film_;
  std::vector<flow::Reading> earlier_;
  QString refusal_;
  QPushButton* plays_;
  QSlider* position_;
  QLabel* state_;
  QTimer timer_;
  std::mutex mutex_;
  flow::Film arriving_;
  std::optional<Background<flow::Summary>> work_;  ///< Last, since it writes `arriving_`.
};

}  // namespace ablate::app
