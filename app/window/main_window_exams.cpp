// What the window does for exams: the trainee's name, Begin, and the instructor's lock.

#include <QInputDialog>

#include "app/machine/exam_lock.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/dialogs.hpp"
#include "app/window/main_window.hpp"
#include "engine/base/error.hpp"

namespace ablate::app {
namespace {

std::optional<std::string> ask_for_pin(QWidget* parent, const QString& title,
                                       const QString& prompt) {
  bool is_accepted = false;
  const QString pin =
      QInputDialog::getText(parent, title, prompt, QLineEdit::Password, {}, &is_accepted);
  return is_accepted ? std::optional(pin.toStdString()) : std::nullopt;
}

bool has_letter_or_digit(const QString& name) {
  return std::ranges::any_of(name.toUcs4(),
                             [](uint code) { return QChar::isLetterOrNumber(code); });
}

}  // namespace

void MainWindow::add_exam_actions(QMenu* menu) {
  name_ = add_action(
      this, menu,
      {"name", Tr::tr("Trainee's name…"), {"Ctrl+U"}, Tr::tr("Whose name the recordings carry")},
      [this] { ask_for_name(Tr::tr("Record under the name:")); });
  lock_ = add_action(
      this, menu,
      {"lock",
       Tr::tr("Lock to exams…"),
       {"Ctrl+Shift+K"},
       Tr::tr("With a PIN, rule out practice, solutions, plans and replays")},
      [this] { attempt(this, Tr::tr("The lock is unchanged"), [this] { change_lock(); }); });
}

bool MainWindow::ask_for_name(const QString& prompt) {
  bool is_accepted = false;
  const QString name = QInputDialog::getText(this, Tr::tr("Trainee"), prompt, QLineEdit::Normal,
                                             start_->trainee().text(), &is_accepted);
  if (is_accepted) name_trainee(name);
  return is_accepted;
}

void MainWindow::name_trainee(const QString& name) {
  start_->trainee().setText(name);
  if (session() != nullptr) session()->set_trainee(name.trimmed().toStdString());
}

bool MainWindow::has_name(const QString& prompt) {
  while (!has_letter_or_digit(start_->trainee().text())) {
    if (!ask_for_name(prompt)) return false;
  }
  return true;
}

void MainWindow::begin_exam() {
  if (has_name(Tr::tr("An exam is recorded under your name:")) && session() != nullptr)
    open(session()->another_attempt(true));
}

void MainWindow::change_lock() {
  if (is_locked_to_exams()) {
    if (const auto pin = ask_for_pin(this, Tr::tr("Unlock"), Tr::tr("The instructor's PIN:")))
      unlock_from_exams(*pin);
    return;
  }
  const QString prompt = Tr::tr(
                             "Only exams can be taken until this PIN is given again.\nA PIN of at "
                             "least %1 characters:")
                             .arg(min_pin_length);
  const auto pin = ask_for_pin(this, Tr::tr("Lock to exams"), prompt);
  if (!pin) return;
  const auto repeated = ask_for_pin(this, Tr::tr("Lock to exams"), Tr::tr("The same PIN again:"));
  if (!repeated) return;
  if (pin != repeated) throw InputError("the two PINs differ; try again");
  for (QDialog* dialog : findChildren<QDialog*>()) {
    if (dialog->isVisible() && !dialog->close()) return;
  }
  if (!may_leave_case()) return;
  lock_to_exams(*pin);
  show_start_page();
}

bool MainWindow::admits(const OpenRequest& opening) {
  const bool resumes_exam =
      opening.resumes && opening.recording && opening.recording->label.is_exam;
  const bool is_replay = opening.recording || is_replay_file(opening.named.name);
  if (!is_replay || resumes_exam || opening.review_at_s) return true;
  if (!isVisible()) require_unlocked("replays");  // The command line named it.
  return attempt(this, Tr::tr("It cannot be opened"), [] { require_unlocked("replays"); });
}

void MainWindow::refresh_file_menu() {
  const bool is_locked = is_locked_to_exams();
  const bool is_in_exam = workspace_ && session()->is_exam();
  if (is_in_exam || is_locked) close_plan();
  for (QAction* action : {edit_, plan_, compare_})
    action->setEnabled(workspace_ && !is_locked &&
                       (action == edit_ ? !is_in_exam : !session()->is_blind()));
  for (QAction* action : unlocked_only_)
    action->setEnabled(!is_locked && (!is_in_exam || session()->awaits_exam()));
  name_->setEnabled(!is_in_exam || session()->awaits_exam());
  lock_->setText(is_locked ? Tr::tr("Unlock…") : Tr::tr("Lock to exams…"));
  start_->set_locked(is_locked);
}

}  // namespace ablate::app
