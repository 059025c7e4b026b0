#pragma once

#include <QMouseEvent>
#include <QWidget>

#include "app/window/session.hpp"

namespace ablate::app {

/// The mouse in the 3D view: it turns the camera, aims a needle by two clicks, and drags it.
class Pointer final : public QObject {
 public:
  enum class Aim : std::uint8_t { none, entry, target };

  /// `view` gives the size, and `input` the events.
  Pointer(QWidget& view, QObject& input, Session& session);

  /// The next two clicks put a probe of that model in.
  void begin_aiming(const std::string& model);
  void cancel();
  [[nodiscard]] Aim aim() const { return aim_; }
  /// The point of the cut under the mouse, in the tissue at rest.
  [[nodiscard]] std::optional<Vec3> point_on_cut() const;

 private:
  enum class Grip : std::uint8_t { none, orbit, pan, shaft, tip };

  bool eventFilter(QObject* watched, QEvent* event) override;
  void press(const QMouseEvent& event);
  void move(const glm::dvec2& from, const glm::dvec2& to);
  void release(const glm::dvec2& place);
  void click(const Ray& ray);
  void hover(const glm::dvec2& place);
  [[nodiscard]] Vec3 pivot_mm(const ProbeStatus& held) const;
  [[nodiscard]] Grip grip_at(const glm::dvec2& place) const;
  [[nodiscard]] std::optional<Vec3> target_on(const Ray& ray) const;
  [[nodiscard]] glm::dvec2 size() const { return {view_.width(), view_.height()}; }
  [[nodiscard]] Ray ray_at(const glm::dvec2& place) const;

  QWidget& view_;
  QObject& input_;
  Session& session_;
  Aim aim_ = Aim::none;
  std::string model_;
  Grip grip_ = Grip::none;
  std::optional<glm::dvec2> place_;
  double dragged_ = 0;  ///< In pixels, since the press.
};

}  // namespace ablate::app
