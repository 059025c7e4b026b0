#pragma once

#include <QMouseEvent>
#include <QWidget>

#include "app/session/aiming.hpp"

namespace ablate::app {

/// The mouse in the 3D view: it turns the camera, aims a needle by two clicks, and drags it and
/// the transducer.
class Pointer final : public QObject {
 public:
  /// `view` gives the size, and `input` the events.
  Pointer(QWidget& view, QObject& input, Session& session, Aiming& aiming);

  /// The point of the cut under the mouse, in the tissue at rest.
  [[nodiscard]] std::optional<Vec3> point_on_cut() const;

 private:
  enum class Grip : std::uint8_t { none, orbit, pan, shaft, tip, transducer };

  bool eventFilter(QObject* watched, QEvent* event) override;
  void press(const QMouseEvent& event);
  void move(const glm::dvec2& from, const glm::dvec2& to);
  void release(const glm::dvec2& place);
  void click(const Ray& ray);
  void turn_wheel(const QWheelEvent& event);
  void slide_transducer(const glm::dvec2& from, const glm::dvec2& to);
  [[nodiscard]] bool is_on_transducer(const glm::dvec2& place) const;
  void hover(const glm::dvec2& place);
  [[nodiscard]] Vec3 pivot_mm(const ProbeStatus& held) const;
  [[nodiscard]] Grip grip_at(const glm::dvec2& place) const;
  [[nodiscard]] std::optional<Vec3> target_on(const Ray& ray) const;
  [[nodiscard]] glm::dvec2 size() const { return {view_.width(), view_.height()}; }
  [[nodiscard]] Ray ray_at(const glm::dvec2& place) const;
  /// The same among the organs, which are drawn where the breath has them.
  [[nodiscard]] Ray at_rest(const Ray& ray) const {
    return session_.status().motion.ray_at_rest(ray);
  }
  [[nodiscard]] const Anatomy& anatomy() const { return session_.scenario().problem.anatomy; }

  QWidget& view_;
  QObject& input_;
  Session& session_;
  Aiming& aiming_;
  Grip grip_ = Grip::none;
  std::optional<glm::dvec2> place_;
  double dragged_ = 0;  ///< In pixels, since the press.
};

}  // namespace ablate::app
