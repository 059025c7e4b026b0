#pragma once

#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <future>

#include "app/course/course_page.hpp"
#include "app/machine/machine.hpp"
#include "engine/io/files/text_file.hpp"

namespace ablate::app {

/// Asks for the trainee's name, shows their course, and lists built-in, user and recent cases with
/// their thumbnails.
class StartPage final : public QWidget {
 public:
  /// These become buttons, at the top and on the course's page.
  struct Actions {
    QList<QAction*> general;
    QList<QAction*> course;
  };

  StartPage(const Machine& machine, const Actions& actions,
            const std::function<void(const std::string&)>& open,
            const CoursePage::OpenUnit& open_unit);

  [[nodiscard]] CoursePage& course_page() { return *course_; }
  [[nodiscard]] QLineEdit& trainee() { return *trainee_; }
  /// While it is locked to exams, it says so, and shows no anatomy and no recordings.
  void set_locked(bool on);
  /// Fills in the thumbnails one at a time. Call often.
  void poll();

 private:
  void showEvent(QShowEvent* event) override;

  const Machine& machine_;
  QLineEdit* trainee_;
  QLabel* lock_notice_;
  bool is_locked_ = false;
  CoursePage* course_ = nullptr;
  std::array<QListWidget*, 5> lists_{};
  std::string drawing_;
  std::future<QImage> picture_;
};

}  // namespace ablate::app
