#pragma once

#include <QCheckBox>
#include <QDialog>
#include <QProgressBar>
#include <QPushButton>
#include <QTimer>

#include "app/panels/setting_controls.hpp"
#include "app/session/background.hpp"
#include "app/session/session.hpp"
#include "engine/plan/comparison.hpp"

namespace ablate::app {

/// Gives two treatments from the present moment, in the background, and shows their zones side by
/// side. The case itself is left as it is. Closing the dialog cancels the work and deletes it.
class CompareDialog final : public QDialog {
 public:
  /// The session and the machine must outlive it.
  CompareDialog(QWidget* parent, Session& session, const Machine& machine);

 private:
  struct Side {
    QComboBox* model = nullptr;
    SettingControls* setting = nullptr;
    QCheckBox* clamp = nullptr;
    std::array<QLabel*, 2> pictures{};
    QLabel* facts = nullptr;
  };

  [[nodiscard]] QLayout* make_side(Side& side, const std::string& letter, const std::string& model);
  void start();
  void poll();
  void show_results(const std::vector<Consequence>& results);
  void save();

  Session& session_;
  const Machine& machine_;
  std::array<Side, 2> sides_;
  QWidget* sheet_ = new QWidget;
  QLabel* legend_ = new QLabel;
  QLabel* remark_;
  QProgressBar* bar_ = new QProgressBar;
  QPushButton* run_ = nullptr;
  QPushButton* save_ = nullptr;
  QTimer timer_;
  double from_s_ = 0;
  std::vector<Alternative> alternatives_;
  std::unique_ptr<Background<std::vector<Consequence>>> work_;
};

}  // namespace ablate::app
