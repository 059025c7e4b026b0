#include "app/care/ending.hpp"

#include "app/machine/qt_text.hpp"
#include "app/widgets/dialogs.hpp"

namespace ablate::app {

void ask_to_end(QWidget* parent, Session& session, std::optional<Reason> declines) {
  if (parent->findChild<QMessageBox*>("finish_question") != nullptr) return;
  QString verb = "Finish";
  QString question = "Finish the exam now?";
  if (declines == Reason::complication) {
    verb = "Abort";
    question =
        "Give up the treatment because of a complication? Treat that first, and take the needles "
        "out.";
  } else if (declines) {
    verb = "Decline";
    question = "Decline this tumour because " + to_qt(clause_of(*declines)) + "?";
  }
  QMessageBox* box = show_message(
      parent, declines ? verb : "Finish the exam",
      question + " The result is then sealed, and nothing that you do afterwards changes it.",
      QMessageBox::Cancel);
  box->setObjectName("finish_question");
  QPushButton* confirm = box->addButton(verb, QMessageBox::AcceptRole);
  box->setDefaultButton(confirm);
  QObject::connect(confirm, &QPushButton::clicked, parent, [&session, declines] {
    session.send_to_all(action::Finish{.declines = declines});
  });
}

}  // namespace ablate::app
