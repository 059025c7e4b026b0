#pragma once

#include <QLineEdit>
#include <QPushButton>
#include <QTimer>
#include <QWizard>

#include "app/widgets/controls.hpp"
#include "engine/link/link.hpp"

namespace ablate::app {

/// Connects a tracker, and leads through the calibration of needle, patient and transducer. A
/// connection takes effect at once, and the calibration is stored by Finish. It deletes itself.
class TrackerWizard final : public QWizard {
 public:
  TrackerWizard(QWidget* parent, Link& link, SharedScenario scenario, Calibration calibration);

  void accept() override;

 private:
  /// Turns the poses that were recorded into a result for the user. It may throw `InputError`.
  using Evaluate = std::function<QString(const std::vector<Transform>&)>;
  struct Recording {
    std::string tool;
    double seconds = 0;
    QLabel* result = nullptr;
    Evaluate evaluate;
    std::vector<Transform> poses;
    TrackerClient::Clock::time_point latest;
    Stopwatch elapsed;
  };

  [[nodiscard]] QLayout* add_page(const QString& title, const QString& text);
  void add_connection_page();
  void add_needle_page();
  void add_patient_page();
  void add_transducer_page();
  /// Adds a button that records the tool's poses for some seconds, and a line for the result.
  QLabel* add_recorder(QLayout* page, const char* name, const QString& text, Recording recording);
  void choose_link();
  [[nodiscard]] QString touch(const std::vector<Transform>& poses);
  void prompt_for_landmark();
  void poll();

  Link& link_;
  SharedScenario scenario_;
  Calibration calibration_;
  QLineEdit* address_ = new QLineEdit;
  QLineEdit* served_ = new QLineEdit;
  QLabel* connection_;
  QLabel* landmark_;
  QComboBox* stage_;
  std::vector<Vec3> touched_mm_;
  Vec3 first_direction_{};
  std::optional<Recording> recording_;
  QString refusal_;
  QTimer timer_;
};

}  // namespace ablate::app
