#pragma once

#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QTextBrowser>
#include <QTimer>
#include <atomic>
#include <future>
#include <mutex>

#include "app/machine/machine.hpp"
#include "app/session/session.hpp"
#include "engine/plan/planner.hpp"

namespace ablate::app {

struct PlanChoice {
  bool is_afresh = false;  ///< Otherwise it starts from what has been burnt so far.
  PlanOptions options;
};

/// Shows a geometric plan at once, and replaces it by the checked one when that is computed. The
/// case can be used meanwhile. Closing the dialog cancels the work and deletes it.
class PlanDialog final : public QDialog {
 public:
  struct Handlers {
    std::function<void(const Itinerary&)> draw;
    std::function<void(const CaseSource&)> watch;
    std::function<void(const PlanChoice&)> plan_again;
  };

  PlanDialog(QWidget* parent, Session& session, const Machine& machine, const PlanChoice& choice,
             Handlers handlers);
  ~PlanDialog() override { is_cancelled_ = true; }
  PlanDialog(const PlanDialog&) = delete;
  PlanDialog& operator=(const PlanDialog&) = delete;

 private:
  void start(Session& session, const Machine& machine, const PlanOptions& options);
  [[nodiscard]] QComboBox* make_energy_choice(const Scenario& scenario, const PlanChoice& choice);
  void report(const std::function<void()>& change);
  void poll();
  void show_itinerary(const Itinerary& itinerary, const QString& heading);
  void watch();
  void save();

  Handlers handlers_;
  bool is_continued_;
  QLabel* heading_;
  QTextBrowser* steps_;
  QLabel* stage_label_;
  QProgressBar* bar_;
  std::vector<QPushButton*> need_scenario_;
  QTimer timer_;
  std::optional<CaseSource> playable_;

  std::atomic<bool> is_cancelled_ = false;
  std::mutex mutex_;  ///< Guards the next three, which the planner's thread sets.
  std::optional<Itinerary> sketch_;
  std::string stage_;
  double fraction_ = 0;
  std::future<Plan> plan_;  ///< Last, so that the thread ends before what it uses is destroyed.
};

}  // namespace ablate::app
