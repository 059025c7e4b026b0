#pragma once

#include <functional>

#include "app/session/session.hpp"

namespace ablate::app {

/// What the next click in any view is for, and what comes of it.
class Aiming {
 public:
  enum class Step : std::uint8_t { none, entry, target, injection, place };

  explicit Aiming(Session& session) : session_(session) {}

  /// The next clicks put a probe of that model in.
  void begin_placing(const std::string& model);
  void begin_injecting(double ml);
  /// The next click on the bench, on its skin or else on what is seen, goes to `take`.
  void begin_picking(std::string prompt, bool is_on_skin, std::function<void(const Vec3&)> take);
  void cancel();
  [[nodiscard]] Step step() const { return step_; }
  [[nodiscard]] const std::string& prompt() const { return prompt_; }
  [[nodiscard]] bool is_on_skin() const { return is_on_skin_; }

  /// Takes a click on the CT or on the organs. As an entry or a target, it stands for the place
  /// that the point has during a breath-hold.
  void choose(const RestPoint& point);
  /// Takes a click on the skin or in the ultrasound as an entry or a target.
  void choose(const TablePoint& point);
  /// Takes a click in an ultrasound picture that was made during that motion. If no entry has been
  /// chosen, the needle comes through the guide.
  void choose_in_picture(const Beam& beam, const glm::dvec2& place_mm, const Motion& motion);
  /// Turns the held needle to a new target, as far as the tissue lets it.
  void steer_to(const TablePoint& target);

  /// How far the held needle has yet to go for its lesion to be centred on its target.
  [[nodiscard]] std::optional<double> way_left_mm() const;

 private:
  void place(const TablePoint& entry, const TablePoint& target);

  Session& session_;
  Step step_ = Step::none;
  std::string model_;
  double ml_ = 0;
  std::string prompt_;
  bool is_on_skin_ = false;
  std::function<void(const Vec3&)> take_;
  std::map<std::size_t, TablePoint> targets_;  ///< By probe.
};

}  // namespace ablate::app
