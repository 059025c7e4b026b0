#pragma once

#include <QWidget>

#include "engine/energy/pulses/dose.hpp"

namespace ablate::app {

/// The pulse needles with their numbers, seen from their hubs, and a line for each pair to pulse.
class NeedleMap final : public QWidget {
 public:
  NeedleMap();
  void follow(std::vector<PulseNeedle> needles, std::vector<glm::ivec2> pairs, std::size_t held);

 private:
  void paintEvent(QPaintEvent* event) override;

  std::vector<PulseNeedle> needles_;
  std::vector<glm::ivec2> pairs_;
  std::size_t held_ = 0;
};

}  // namespace ablate::app
