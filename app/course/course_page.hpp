#pragma once

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>
#include <future>

#include "app/machine/qt_text.hpp"
#include "engine/course/standing.hpp"

namespace ablate::app {

/// Shows the path of the trainee who is named, with their badges and their next step. It reads the
/// recordings anew each time that it is shown.
class CoursePage final : public QWidget {
 public:
  using OpenUnit = std::function<void(const Course::Unit&)>;

  /// `actions` become buttons.
  CoursePage(QLineEdit& trainee, const QList<QAction*>& actions, OpenUnit open);

  /// Returns the course that is shown, and its file, which is empty for the built-in one.
  [[nodiscard]] const Course& course() const { return course_; }
  [[nodiscard]] Path course_file() const;
  /// Shows that course, and keeps it for later starts.
  void choose(const Path& file);
  /// While the machine is locked, only exams can be begun.
  void set_locked(bool on);
  /// Call often.
  void poll();

 private:
  void showEvent(QShowEvent* event) override;
  [[nodiscard]] QWidget* make_next_card();
  void list_courses();
  void load_course();
  void fill();
  [[nodiscard]] QWidget* make_path(const Standing& standing);
  [[nodiscard]] bool can_begin(std::size_t unit) const {
    return !is_locked_ || course_.units[unit].is_exam;
  }

  QLineEdit& trainee_;
  OpenUnit open_;
  Course course_;
  std::vector<Attempt> attempts_;
  std::future<std::vector<Attempt>> reading_;
  std::optional<std::size_t> next_;
  bool is_locked_ = false;
  QComboBox* courses_;
  QComboBox* trainees_;
  QLabel* summary_;
  QLabel* problem_;
  QLabel* next_title_;
  QLabel* why_next_;
  QPushButton* begin_ = new QPushButton(Tr::tr("Begin"));
  QScrollArea* path_ = new QScrollArea;
};

}  // namespace ablate::app
