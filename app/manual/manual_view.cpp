#include "app/manual/manual_view.hpp"

#include <QAbstractTextDocumentLayout>
#include <QFontDatabase>
#include <QImageReader>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextTable>

#include "app/widgets/controls.hpp"
#include "app/widgets/theme.hpp"

namespace ablate::app {
namespace {

constexpr int text_pixels = 15;
constexpr int page_margin = 26;

/// Calls `visit` with a cursor that selects each run of text of one format.
void for_each_run(QTextDocument& document, const std::function<void(QTextCursor&)>& visit) {
  std::vector<QTextCursor> runs;
  for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
    for (auto part = block.begin(); !part.atEnd(); ++part) {
      QTextCursor& run = runs.emplace_back(&document);
      run.setPosition(part.fragment().position());
      run.setPosition(run.position() + part.fragment().length(), QTextCursor::KeepAnchor);
    }
  }
  for (QTextCursor& run : runs) visit(run);
}

void style_run(QTextCursor& run) {
  QTextCharFormat format = run.charFormat();
  const QTextBlockFormat block = run.blockFormat();
  if (format.isAnchor()) format.setForeground(QColor(colour::impedance));
  if (format.fontFamily() == QFontDatabase::systemFont(QFontDatabase::FixedFont).family()) {
    format.clearProperty(QTextFormat::FontPointSize);
    format.setProperty(QTextFormat::FontPixelSize, text_pixels - 2);
    format.setForeground(QColor(colour::warning));
  } else if (const int level = block.headingLevel(); level > 0) {
    format.clearProperty(QTextFormat::FontSizeAdjustment);
    format.setProperty(QTextFormat::FontPixelSize, std::max(33 - 6 * level, text_pixels + 1));
    format.setFontWeight(QFont::DemiBold);
  }
  run.setCharFormat(format);
}

void style_block(const QTextBlock& block) {
  QTextCursor cursor(block);
  QTextBlockFormat format = block.blockFormat();
  const bool is_code = format.hasProperty(QTextFormat::BlockCodeLanguage);
  const bool is_tight = is_code || cursor.currentTable() != nullptr;
  format.setTopMargin(format.headingLevel() > 1 ? 22 : 0);
  format.setBottomMargin(is_tight ? 0 : 10);
  if (is_code) {
    format.setBackground(QColor(colour::well));
    format.setNonBreakableLines(false);
    if (!block.next().blockFormat().hasProperty(QTextFormat::BlockCodeLanguage))
      format.setBottomMargin(10);
  }
  if (!block.text().contains(QChar::ObjectReplacementCharacter))
    format.setLineHeight(3, QTextBlockFormat::LineDistanceHeight);
  cursor.setBlockFormat(format);
}

void style_table(QTextTable& table) {
  QTextTableFormat format = table.format();
  format.setBorder(1);
  format.setBorderCollapse(true);
  format.setBorderBrush(QColor(colour::line));
  format.setCellPadding(6);
  format.setBottomMargin(14);
  table.setFormat(format);
}

}  // namespace

ManualView::ManualView() {
  prepare_for_reading(*this, "manual_page", Tr::tr("Page"));
  setFocusPolicy(Qt::StrongFocus);
  setOpenLinks(false);
  setVerticalScrollBarPolicy(
      Qt::ScrollBarAlwaysOn);  // So that fitting the pictures keeps the width.
  QFont larger = font();
  larger.setPixelSize(text_pixels);
  setFont(larger);
}

void ManualView::show_page(const ManualPage& page, const QString& anchor) {
  file_ = page.file;
  setMarkdown(page.text);
  QTextDocument& text = *document();
  QTextCursor whole(&text);
  whole.beginEditBlock();
  text.setDocumentMargin(page_margin);
  for_each_run(text, style_run);
  QTextBlock wanted;
  for (QTextBlock block = text.begin(); block.isValid(); block = block.next()) {
    style_block(block);
    if (block.blockFormat().headingLevel() > 0 && anchor_of(block.text()) == anchor) wanted = block;
  }
  for (QTextFrame* frame : text.rootFrame()->childFrames()) {
    if (auto* table = qobject_cast<QTextTable*>(frame)) style_table(*table);
  }
  fit_pictures();
  whole.endEditBlock();
  static_cast<void>(
      text.size());  // Lays all of it out, so that the scroll bar reaches the heading.
  verticalScrollBar()->setValue(
      wanted.isValid() ? qRound(text.documentLayout()->blockBoundingRect(wanted).top()) : 0);
}

/// Qt would scale a picture without smoothing, which makes its text unreadable.
void ManualView::fit_pictures() {
  const int room = std::max(viewport()->width() - 2 * page_margin - 4, 100);
  for_each_run(*document(), [&](QTextCursor& run) {
    QTextImageFormat format = run.charFormat().toImageFormat();
    if (!format.isValid()) return;
    QImageReader reader(file_.resolved(format.name()).toLocalFile());
    const QSize size = reader.size().width() > room
                           ? reader.size().scaled(room, 10 * room, Qt::KeepAspectRatio)
                           : reader.size();
    if (!size.isValid() || format.width() == size.width()) return;
    reader.setScaledSize(devicePixelRatioF() * size);
    document()->addResource(QTextDocument::ImageResource, format.name(), reader.read());
    format.setWidth(size.width());
    format.setHeight(size.height());
    run.setCharFormat(format);
  });
}

void ManualView::resizeEvent(QResizeEvent* event) {
  QTextBrowser::resizeEvent(event);
  fit_pictures();
}

void ManualView::mark(const QString& words) {
  constexpr int max_marks = 200;
  QList<ExtraSelection> marks;
  for (QTextCursor found = document()->find(words); !found.isNull() && marks.size() < max_marks;
       found = document()->find(words, found)) {
    marks << ExtraSelection{found, {}};
    marks.back().format.setBackground(QColor(colour::power));
    marks.back().format.setForeground(QColor(colour::well));
  }
  setExtraSelections(marks);
  if (marks.empty()) return;
  QScrollBar& bar = *verticalScrollBar();
  bar.setValue(bar.value() + cursorRect(marks.front().cursor).top() - height() / 4);
}

}  // namespace ablate::app
