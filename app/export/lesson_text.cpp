#include "app/export/lesson_text.hpp"

#include <QBuffer>
#include <QImageReader>

#include "app/export/report_text.hpp"

namespace ablate::app {
namespace {

constexpr QSize picture_size(504, 198);

QString picture_html(const std::string& svg, QTextDocument& document, double pixel_ratio) {
  if (svg.empty()) return {};
  QByteArray bytes = QByteArray::fromStdString(svg);
  QBuffer buffer(&bytes);
  QImageReader reader(&buffer, "svg");
  reader.setScaledSize(pixel_ratio * picture_size);
  QImage image = reader.read();
  image.setDevicePixelRatio(pixel_ratio);
  const QString name = QString("lesson-%1").arg(qHash(bytes));
  document.addResource(QTextDocument::ImageResource, name, image);
  return QString("<div style='margin-top:8px'><img src='%1' width='%2' height='%3'></div>")
      .arg(name)
      .arg(picture_size.width())
      .arg(picture_size.height());
}

}  // namespace

QString lessons_html(std::span<const Lesson> lessons, QTextDocument& document, double pixel_ratio) {
  QString html;
  for (const Lesson& lesson : lessons) {
    html += QString("<div style='font-size:18px; font-weight:600; margin-top:%1px'>")
                .arg(html.isEmpty() ? 0 : 20) +
            escaped(lesson.title) + "</div>" + picture_html(lesson.picture, document, pixel_ratio);
    for (const QString& paragraph : escaped(lesson.text).split("<br><br>"))
      html += "<div style='margin-top:8px'>" + paragraph + "</div>";
  }
  return html;
}

}  // namespace ablate::app
