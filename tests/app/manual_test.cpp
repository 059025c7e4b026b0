#include "app/manual/manual.hpp"

#include <QDir>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QTextBlock>
#include <QTextBrowser>

#include "app/window/doctor_dialog.hpp"
#include "tests/support/scripted_hand.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

QStringList anchors_in(const Path& page) {
  QStringList anchors;
  for (const QString& line : app::to_qt(read_text(page)).split('\n')) {
    if (line.startsWith('#')) anchors << app::anchor_of(line.section(' ', 1));
  }
  return anchors;
}

TEST(Manual, ListsEveryPageAndEveryLinkLeadsSomewhere) {
  const std::vector<app::ManualPage> pages = app::read_manual();
  const QDir docs(app::name_of(source_folder() / "docs"));
  EXPECT_EQ(pages.size(), docs.entryList({"*.md"}).size());
  QStringList unused_images = QDir(docs.filePath("images")).entryList(QDir::Files);
  for (const app::ManualPage& page : pages) {
    for (auto links =
             QRegularExpression(R"(\]\((?!http)([^)#]*)#?([^)]*)\))").globalMatch(page.text);
         links.hasNext();) {
      const QRegularExpressionMatch link = links.next();
      SCOPED_TRACE((page.title + ": " + link.captured()).toStdString());
      const Path target = app::to_path(
          docs.filePath(link.captured(1).isEmpty() ? page.file.fileName() : link.captured(1)));
      ASSERT_TRUE(exists(target));
      EXPECT_TRUE(link.captured(2).isEmpty() || anchors_in(target).contains(link.captured(2)));
      unused_images.removeAll(app::name_of(target.filename()));
    }
  }
  EXPECT_EQ(unused_images.join(' ').toStdString(), "");
}

using WindowManual = ScriptedHand;

TEST_F(WindowManual, OpensWithPicturesFollowsLinksAndSearches) {
  open("cpu");
  key(Qt::Key_F1);
  auto* page = window->findChild<QTextBrowser*>("manual_page");
  ASSERT_NE(page, nullptr);
  const auto title = [&] { return page->document()->toPlainText().section('\n', 0, 0); };
  EXPECT_EQ(title(), "For trainees");
  const auto image = page->document()
                         ->resource(QTextDocument::ImageResource, QUrl("images/sheet.png"))
                         .value<QImage>();
  EXPECT_GT(image.width(), 400);
  EXPECT_LT(image.width(), page->width() * page->devicePixelRatio());

  Q_EMIT page->anchorClicked(QUrl("ideas.md#the-margin"));
  EXPECT_EQ(title(), "The ideas behind an ablation");
  EXPECT_THAT(page->cursorForPosition({60, 10}).block().text().toStdString(),
              HasSubstr("The margin"));

  window->findChild<QLineEdit*>("manual_search")->setText("STT_TDATA");
  wait_for("the search", [&] { return title() == "Tracked instruments"; });
  EXPECT_FALSE(page->extraSelections().empty());
}

using WindowDoctor = WindowTest;

TEST_F(WindowDoctor, ShowsTheReportAndItsVerdict) {
  make_window("cpu");
  app::show_doctor(&*window, app::name_of(build_folder() / "ablate"));
  const auto* report = window->findChild<QPlainTextEdit*>("doctor_report");
  const auto* verdict = report->parentWidget()->findChild<QLabel*>("verdict");
  wait_for("the verdict", [&] { return verdict->text().startsWith("Nothing is faulty"); });
  EXPECT_THAT(report->toPlainText().toStdString(), HasSubstr("times real time"));
}

}  // namespace
}  // namespace ablate::test
