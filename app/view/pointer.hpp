#pragma once

#include <QMouseEvent>
#include <QTimer>
#include <QWidget>

#include "app/session/aiming.hpp"

namespace ablate::app {

/// Handles the mouse in the 3D view: moves the camera, aims a needle with two clicks, and drags the
/// needle and the transducer.
class Pointer final : public QObject {
 public:
  /// `view` supplies the size, and `input` the mouse events.
  Pointer(QWidget& view, QObject& input, Session& session, Aiming& aiming);

  /// Returns the point of the cut plane under the mouse in rest coordinates, or nullopt if the
  /// mouse is not over cut tissue.
  [[nodiscard]] std::optional<Vec3> point_on_cut() const;

 private:
  enum class Grip : std::uint8_t { none, orbit, pan, shaft, tip, transducer };

  bool eventFilter(QObject* watched, QEvent* event) override;
  void press(const QMouseEvent& event);
  void move(const glm::dvec2& from, const glm::dvec2& to);
  void release(const glm::dvec2& pixel);
  void click(const Ray& ray);
  void turn_wheel(const QWheelEvent& event);
  void slide_transducer(const glm::dvec2& from, const glm::dvec2& to);
  [[nodiscard]] bool is_on_transducer(const glm::dvec2& pixel) const;
  void hover(const glm::dvec2& pixel);
  void name_structures() const;
  [[nodiscard]] Vec3 pivot_mm(const ProbeStatus& held) const;
  [[nodiscard]] Grip grip_at(const glm::dvec2& pixel) const;
  [[nodiscard]] std::optional<Vec3> target_on(const Ray& ray) const;
  [[nodiscard]] glm::dvec2 size() const { return {view_.width(), view_.height()}; }
  [[nodiscard]] Ray ray_at(const glm::dvec2& pixel) const;
  /// Transforms a ray to the organs' rest frame, since the organs are drawn displaced by breathing.
  [[nodiscard]] Ray at_rest(const Ray& ray) const {
    return session_.status().motion.ray_at_rest(ray, session_.view().camera.target_mm);
  }
  [[nodiscard]] const Anatomy& anatomy() const { return session_.scenario().problem.anatomy; }

  QWidget& view_;
  QObject& input_;
  Session& session_;
  Aiming& aiming_;
  QTimer resting_;  ///< Fires when the mouse has stood still for a moment.
  Grip grip_ = Grip::none;
  std::optional<glm::dvec2> pixel_;
  double dragged_ = 0;  ///< The distance in pixels since the button was pressed.
};

}  // namespace ablate::app
