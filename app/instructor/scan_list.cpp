#include "app/instructor/scan_list.hpp"

#include <fmt/format.h>

#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

constexpr int side = ScanSummary::thumbnail_size;

QIcon icon_of(const ScanSummary& scan) {
  if (scan.thumbnail.size() != std::size_t{side} * side) return {};
  const QPixmap picture =
      QPixmap::fromImage(QImage(reinterpret_cast<const uchar*>(scan.thumbnail.data()), side, side,
                                side, QImage::Format_Grayscale8)
                             .copy());
  QIcon icon(picture);
  icon.addPixmap(picture, QIcon::Selected);
  return icon;
}

QString caption_of(const ScanSummary& scan, const Box& liver_mm) {
  const std::string name = scan.description.empty() ? scan.title : scan.description;
  QString text = to_qt(fmt::format("{}\n{} {}\n{} × {:.2g} mm", name, scan.modality, scan.plane,
                                   scan.slices, scan.spacing_mm));
  if (!liver_mm.empty())
    text += "\n" + Tr::tr("%1 % of the liver").arg(100 * scan.coverage(liver_mm), 0, 'f', 0);
  return text;
}

}  // namespace

QListWidget* make_scan_list(const Survey& survey,
                            const std::function<void(const std::string&)>& choose) {
  auto* list = new QListWidget;
  list->setObjectName("scans");
  list->setAccessibleName(Tr::tr("Series"));
  list->setViewMode(QListView::IconMode);
  list->setMovement(QListView::Static);
  list->setWrapping(false);
  list->setIconSize({side, side});
  const QSize cell(side + 36, side + 4 * list->fontMetrics().lineSpacing() + 14);
  list->setGridSize(cell);
  list->setFixedHeight(cell.height() + (survey.scans.size() > 4 ? 20 : 6));
  for (const ScanSummary& scan : survey.scans) {
    auto* item = new QListWidgetItem(icon_of(scan), caption_of(scan, survey.liver_mm), list);
    item->setSizeHint(cell - QSize(4, 4));
    item->setToolTip("<p>" + to_qt(scan.title).toHtmlEscaped() + "</p>");
    item->setData(Qt::UserRole, to_qt(scan.id.empty() ? scan.path : scan.id));
  }
  if (survey.ct) list->setCurrentRow(static_cast<int>(*survey.ct));
  const auto chosen = [list, choose, used = list->currentRow()](const QListWidgetItem* item) {
    if (list->row(item) == used) return;
    choose(item->data(Qt::UserRole).toString().toStdString());
    list->setCurrentRow(used);  // Until the other has been read.
  };
  QObject::connect(list, &QListWidget::itemClicked, list, chosen);
  QObject::connect(list, &QListWidget::itemActivated, list, chosen);
  return list;
}

}  // namespace ablate::app
