#include "app/export/sheet.hpp"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QTextDocument>

#include "app/export/plain_font.hpp"
#include "app/export/report_text.hpp"
#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

constexpr int dots_per_inch = 96;
constexpr double gap = 12;

/// Returns the report's font, with text shaping off. Shaping makes Inter replace a minus or a colon
/// between digits with a glyph that maps to no character, which is lost in copying and searching.
QFont paper_font(int pixels) {
  QFont font = plain_font(pixels);
  font.setStyleStrategy(QFont::StyleStrategy(font.styleStrategy() | QFont::PreferNoShaping));
  return font;
}

}  // namespace

void Sheet::add_text(const QString& html, double max_height) {
  QTextDocument document;
  document.documentLayout()->setPaintDevice(&writer_);
  document.setDefaultFont(paper_font(12));
  document.setDocumentMargin(0);
  document.setHtml(html);
  document.setTextWidth(width());
  const double scale = std::min(max_height / document.size().height(), 1.0);
  const double top = reserve(scale * document.size().height());
  painter_.save();
  painter_.translate(0, top);
  painter_.scale(scale, scale);
  QAbstractTextDocumentLayout::PaintContext black;
  black.palette.setColor(QPalette::Text, Qt::black);
  document.documentLayout()->draw(&painter_, black);
  painter_.restore();
}

void Sheet::add_pictures(const Pictures& pictures) {
  if (pictures.empty()) return;
  const double each = (width() - 2 * gap) / 3;
  const double top = reserve(each + (pictures[0].second.isEmpty() ? -gap / 2 : 16));
  for (std::size_t index = 0; index < pictures.size(); ++index) {
    const auto& [image, caption] = pictures[index];
    const QRectF cell(static_cast<double>(index) * (each + gap), top, each, each);
    QRectF area({}, QSizeF(image.size()).scaled(cell.size(), Qt::KeepAspectRatio));
    area.moveCenter(cell.center());
    painter_.fillRect(cell, Qt::black);
    painter_.drawImage(area, image);
    painter_.drawText(cell.bottomLeft() + QPointF(0, 14), caption);
  }
}

void Sheet::add_chart(const Chart& chart) {
  constexpr double height = 190;
  paint_chart(painter_, {0, reserve(height), width(), height}, chart, QColor(paper_colours.faint));
}

void Sheet::add_signature_block() {
  constexpr double box_height = 84;
  constexpr double line_height = 40;
  const double top = reserve(box_height + line_height + 16);
  painter_.setFont(paper_font(10));
  painter_.setPen(QPen(QColor(paper_colours.faint), 0.6));
  painter_.drawRect(QRectF(0.5, top, width() - 1, box_height));
  painter_.drawText(QPointF(8, top + 15), Tr::tr("Instructor's comment"));
  const double each = (width() - 2 * gap) / 3;
  QPointF start(0, top + box_height + line_height);
  for (const QString& caption :
       {Tr::tr("Instructor's name"), Tr::tr("Date"), Tr::tr("Signature")}) {
    painter_.drawLine(start, start + QPointF(each, 0));
    painter_.drawText(start + QPointF(0, 13), caption);
    start.rx() += each + gap;
  }
}

void Sheet::draw_footer() {
  painter_.setFont(paper_font(10));
  painter_.setPen(QColor(paper_colours.faint));
  painter_.drawText(QPointF(0, writer_.height() - 2), training_notice());
}

double Sheet::reserve(double height) {
  if (top_ + height > writer_.height() - 16) {
    writer_.newPage();
    draw_footer();
    top_ = 0;
  }
  return std::exchange(top_, top_ + height + gap);
}

void write_pdf(const Path& path, const QString& title, const std::function<void(Sheet&)>& fill) {
  QBuffer buffer;
  buffer.open(QIODevice::WriteOnly);
  {
    QPdfWriter writer(&buffer);
    writer.setPageSize(QPageSize(QPageSize::A4));
    writer.setPageMargins({16, 14, 16, 12}, QPageLayout::Millimeter);
    writer.setResolution(dots_per_inch);
    writer.setTitle(title);
    writer.setCreator("Ablate");
    Sheet sheet(writer);
    fill(sheet);
  }
  write_text(path, buffer.data().toStdString());
}

QString elided_html(const std::string& text, int pixels, int max_width) {
  constexpr int max_letters = 1000;
  const QString line = to_qt(text).simplified().left(max_letters);
  return QFontMetrics(paper_font(pixels))
      .elidedText(line.normalized(QString::NormalizationForm_C), Qt::ElideRight, max_width)
      .toHtmlEscaped();
}

}  // namespace ablate::app
