#pragma once

#include <functional>

#include "app/session/session.hpp"

namespace ablate::app {

/// What the next click in any view is for, and what comes of it. Points are those clicked.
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

  /// An entry, a target or a place to inject, as the step has it.
  void choose(const Vec3& point_mm);
  /// A place in the ultrasound picture. Without an entry, the needle comes through the guide.
  void choose_in_picture(const Beam& beam, const glm::dvec2& place_mm, const Vec3& breath_mm);
  /// Turns the held needle to a new target, as far as the tissue lets it.
  void steer_to(const Vec3& target_mm);

  /// How far the held needle has yet to go for its lesion to be centred on its target.
  [[nodiscard]] std::optional<double> way_left_mm() const;

 private:
  void place(const Vec3& entry_mm, const Vec3& target_mm);

  Session& session_;
  Step step_ = Step::none;
  std::string model_;
  double ml_ = 0;
  std::string prompt_;
  bool is_on_skin_ = false;
  std::function<void(const Vec3&)> take_;
  std::map<std::size_t, Vec3> targets_mm_;  ///< On the table, by probe.
};

}  // namespace ablate::app
