#include <QListWidget>
#include <QPushButton>
#include <QTextBrowser>

#include "app/instructor/editor.hpp"
#include "engine/io/image/image_writer.hpp"
#include "tests/support/clinic.hpp"
#include "tests/support/trial.hpp"
#include "tests/support/window_fixture.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

class WindowImport : public WindowTest {
 protected:
  /// Returns the editor that is in view, once it is another than `earlier`.
  app::Editor& editor(const QDialog* earlier = nullptr) {
    QDialog* found = nullptr;
    wait_for("the dialog", [&] {
      for (QDialog* each : window->findChildren<QDialog*>("editor")) {
        if (each->isVisible() && each != earlier) found = each;
      }
      return found != nullptr;
    });
    return dynamic_cast<app::Editor&>(*found);
  }

  const Scratch folder;
};

TEST_F(WindowImport, LetsTheUserChooseASeriesAndOutlineATumour) {
  write_mask(folder / "liver.nii", "", clinic::labelled({{1, clinic::is_liver}}));
  std::vector<clinic::Attributes> slices;
  for (const double z : clinic::heights_mm())
    slices.insert(slices.end(), {clinic::slice(z, 2), clinic::slice(z, 3)});
  make_window("cpu");
  window->show();
  window->import_patient({folder / "liver.nii", clinic::write_slices(folder, "ct", slices)});
  const app::Editor& first = editor();
  auto* scans = first.findChild<QListWidget*>("scans");
  ASSERT_EQ(scans->count(), 2);
  QTest::mouseClick(scans->viewport(), Qt::LeftButton, {},
                    scans->visualItemRect(scans->item(1)).center());

  const app::Editor& second = editor(&first);
  second.findChild<QTabWidget*>()->setCurrentIndex(1);
  const QList<QWidget*> widgets = second.findChildren<QWidget*>();
  auto& axial = dynamic_cast<app::CtView&>(**std::ranges::find_if(
      widgets, [](QWidget* each) { return dynamic_cast<app::CtView*>(each) != nullptr; }));
  const auto place = [&](const Vec3& point_mm) {
    return axial.mapTo(&second, axial.pixel_of(point_mm).toPoint());
  };
  const QPoint edge = place(clinic::tumour_mm + Vec3(12, 0, 0));
  QTest::mousePress(second.windowHandle(), Qt::LeftButton, {}, place(clinic::tumour_mm));
  QTest::mouseMove(second.windowHandle(), edge);
  QTest::mouseRelease(second.windowHandle(), Qt::LeftButton, {}, edge);
  second.findChild<QPushButton*>("Rehearse")->click();

  wait_for("the patient", [&] { return window->session() != nullptr; });
  EXPECT_EQ(session().scenario().problem.anatomy.dicom->series_uid, "2.25.3");
  const Draft draft(session().source().text);
  EXPECT_TRUE(draft.get("anatomy.tumour.0.outlined", false));
  EXPECT_NEAR(draft.get("anatomy.tumour.0.diameter_mm", 0.0), 24, 2);
  EXPECT_NEAR(draft.get("anatomy.tumour.0.centre_mm", Vec3()).x, clinic::tumour_mm.x, 1.5);
}

TEST_F(WindowImport, ShowsAGeometricPlanAndThenTheCheckedOne) {
  open("cpu", "xcb",
       folder.write("block.toml",
                    "format = 2\nobjective = [{ measure = 'margin', mark = 2 }]\n" + block(70) +
                        "[[anatomy.tumour]]\ncentre_mm = [0, 0, 0]\ndiameter_mm = 6\n"));
  window->findChild<QAction*>("plan")->trigger();
  const auto* dialog = window->findChild<QDialog*>("plan_dialog");
  const auto text = [&] { return dialog->findChild<QTextBrowser*>()->toPlainText().toStdString(); };
  wait_for("the ghost needles", [&] { return session().view().plan != nullptr; });
  EXPECT_THAT(text(), HasSubstr("from geometry alone"));
  wait_for("the check", [&] { return dialog->findChild<QPushButton*>("Watch it")->isEnabled(); });
  EXPECT_THAT(text(), testing::AllOf(HasSubstr("mm to the tip"), HasSubstr("100 % destroyed")));
}

}  // namespace
}  // namespace ablate::test
