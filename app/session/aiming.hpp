#pragma once

#include <QString>
#include <functional>

#include "app/session/session.hpp"

namespace ablate::app {

/// Tracks what the next click in any view selects, and sends the resulting command.
class Aiming {
 public:
  enum class Step : std::uint8_t { none, entry, target, injection, pick };

  explicit Aiming(Session& session) : session_(session) {}

  /// Sets the model of the probes that are placed from now on.
  void choose_model(const std::string& model) { model_ = model; }
  [[nodiscard]] const std::string& model() const { return model_; }
  /// Starts placing a probe: the next clicks choose its entry and target. At the guided level it
  /// goes into the guide at once.
  void begin_placing();
  /// Places a probe without a click: in the guide or, freehand, where the guide would be.
  void place_beside_transducer();
  /// Holds a needle at the skin along a path that was planned on the CT or, if one is in already,
  /// turns it towards the path's target.
  void follow_path(const Rod& path);
  void begin_injecting(double ml);
  /// Passes the next point clicked on the bench to `on_pick`. The point is on the outer surface if
  /// `is_on_surface`, and otherwise on whatever is visible, including the cut plane.
  void begin_picking(QString prompt, bool is_on_surface, std::function<void(const Vec3&)> on_pick);
  void cancel();
  [[nodiscard]] Step step() const { return step_; }
  [[nodiscard]] const QString& prompt() const { return prompt_; }
  [[nodiscard]] bool is_on_surface() const { return is_on_surface_; }

  /// Handles a click on the CT or on the organs. An entry or a target is taken at the position that
  /// the point has during a breath-hold.
  void choose(const RestPoint& point);
  /// Handles a click on the skin or in the ultrasound as an entry or a target.
  void choose(const TablePoint& point);
  /// Handles a click in an ultrasound picture, where `motion` is the organs' motion when it was
  /// rendered. If no entry has been chosen, the needle enters through the guide.
  void choose_in_picture(const Beam& beam, const glm::dvec2& position_mm, const Motion& motion);
  /// Turns the held needle towards a new target, as far as the tissue allows.
  void steer_to(const TablePoint& target);

  /// Returns how far the held needle must still advance to centre its lesion on its target, or
  /// nullopt if there is no needle or no target, or the depth is the trainee's to judge.
  [[nodiscard]] std::optional<double> remaining_mm() const;

 private:
  void choose_by_hand(const Beam& beam, const glm::dvec2& position_mm);
  void place(const TablePoint& entry, const TablePoint& target);

  Session& session_;
  Step step_ = Step::none;
  std::string model_;
  double ml_ = 0;
  QString prompt_;
  bool is_on_surface_ = false;
  std::function<void(const Vec3&)> on_pick_;
  std::map<std::size_t, TablePoint> targets_;  ///< Keyed by probe index.
};

}  // namespace ablate::app
