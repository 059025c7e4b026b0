#include "app/care/ending.hpp"

#include "app/machine/qt_text.hpp"
#include "app/widgets/dialogs.hpp"

namespace ablate::app {

void ask_to_end(QWidget* parent, Session& session, std::optional<Reason> declines) {
  if (parent->findChild<QMessageBox*>("finish_question") != nullptr) return;
  QString verb = Tr::tr("Finish");
  QString question = Tr::tr("Finish the exam now?");
  if (declines == Reason::complication) {
    verb = Tr::tr("Abort");
    question = Tr::tr(
        "Give up the treatment because of a complication? Treat that first, and take the needles "
        "out.");
  } else if (declines) {
    verb = Tr::tr("Decline");
    question = Tr::tr("Decline this tumour because %1?").arg(to_qt(clause_of(*declines)));
  }
  QMessageBox* box = show_message(
      parent, declines ? verb : Tr::tr("Finish the exam"),
      question + " " +
          Tr::tr("The result is then sealed, and nothing that you do afterwards changes it."),
      QMessageBox::Cancel);
  box->setObjectName("finish_question");
  QPushButton* confirm = box->addButton(verb, QMessageBox::AcceptRole);
  box->setDefaultButton(confirm);
  QObject::connect(confirm, &QPushButton::clicked, parent, [&session, declines] {
    session.send_to_all(action::Finish{.declines = declines});
  });
}

}  // namespace ablate::app
