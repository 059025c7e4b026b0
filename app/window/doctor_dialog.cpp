#include "app/window/doctor_dialog.hpp"

#include <QApplication>
#include <QClipboard>
#include <QDialog>
#include <QFontDatabase>
#include <QPlainTextEdit>
#include <QProcess>
#include <QVBoxLayout>

#include "app/widgets/controls.hpp"
#include "app/widgets/dialogs.hpp"

namespace ablate::app {

void show_doctor(QWidget* parent, const QString& program) {
  auto* dialog = new QDialog(parent);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  dialog->setWindowTitle(Tr::tr("Check this machine"));
  dialog->resize(940, 380);
  auto* report = new QPlainTextEdit;
  report->setObjectName("doctor_report");
  report->setAccessibleName(Tr::tr("Report"));
  report->setTabChangesFocus(true);
  report->setReadOnly(true);
  report->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
  QLabel* state = make_label(Tr::tr("Checking. A short burn runs on each device."), "verdict");
  auto* buttons = new QDialogButtonBox;
  add_button(buttons, Tr::tr("Copy"),
             [report] { QApplication::clipboard()->setText(report->toPlainText()); });
  add_button(buttons, Tr::tr("Close"), [dialog] { dialog->close(); });
  auto* column = new QVBoxLayout(dialog);
  column->addWidget(report, 1);
  column->addWidget(state);
  column->addWidget(buttons);

  auto* doctor = new QProcess(dialog);
  QObject::connect(doctor, &QProcess::readyReadStandardOutput, report, [=] {
    while (doctor->canReadLine())
      report->appendPlainText(QString::fromUtf8(doctor->readLine()).trimmed());
  });
  const auto conclude = [state](bool is_sound) {
    state->setText(
        is_sound ? Tr::tr("Nothing is faulty. The report holds no personal data.")
                 : Tr::tr("Something is faulty, or the check broke off after its last line."));
    set_warning(state, !is_sound);
  };
  QObject::connect(doctor, qOverload<int, QProcess::ExitStatus>(&QProcess::finished), state,
                   [=](int code, QProcess::ExitStatus status) {
                     conclude(status == QProcess::NormalExit && code == 0);
                   });
  QObject::connect(doctor, &QProcess::errorOccurred, state, [=] { conclude(false); });
  doctor->start(program, {"doctor"});
  dialog->show();
}

}  // namespace ablate::app
