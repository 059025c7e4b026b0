#include "app/export/legend.hpp"

#include "app/export/plain_font.hpp"
#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

constexpr int margin = 12;
constexpr int font_size = 11;
constexpr int row = 16;
constexpr int scale_height = 32;
constexpr int swatch = 10;
constexpr QRgb ink = 0xc9d2dc;

}  // namespace

Legend::Legend(const gpu::View& view, const gpu::Scene::Findings& found, bool has_cut, int width)
    : width_(width) {
  if (view.mode != gpu::ViewMode::exam) {
    const bool is_glass = view.bench.style == gpu::MeshStyle::glass;
    if (has_cut || !is_glass || !view.bench.iso_levels.empty() ||
        view.mode == gpu::ViewMode::debrief)
      scale_ = found.scale;
    if (is_glass) add_outlines(view, found, has_cut);
  } else if (!view.shows_landmarks) {
    return;
  }
  for (const auto& [title, colour] : found.swatches)
    keys_.push_back({to_qt(title), QColor::fromRgbF(colour.r, colour.g, colour.b)});
  lay_out();
}

void Legend::add_outlines(const gpu::View& view, const gpu::Scene::Findings& found, bool has_cut) {
  const auto add = [&](const QString& text, QRgb colour) { keys_.push_back({text, colour, true}); };
  const bool is_practice = view.mode == gpu::ViewMode::practice;
  if (found.lesion.volume_ml > 0 && (is_practice || !found.has_chances))
    add(Tr::tr("Destroyed"), 0xffffff);
  if (found.has_chances) {
    add(Tr::tr("Surely, 90 %"), gpu::surely_colour);
    add(Tr::tr("Possibly, 10 %"), gpu::possibly_colour);
  }
  if (found.ice.volume_ml > 0) add(Tr::tr("Ice"), 0x8ce6ff);
  if (found.tumours.empty() || !is_practice) return;
  if (has_cut) add(Tr::tr("Tumour's edge"), 0x4df29e);
  for (const gpu::MarginShell& shell : gpu::margin_shells) {
    if (view.shows_shells) add(Tr::tr("%1 mm margin").arg(shell.margin_mm), shell.colour);
  }
}

void Legend::lay_out() {
  constexpr int padding = 6;
  const QFontMetrics font(plain_font(font_size));
  QPoint next(margin, padding + (scale_ ? scale_height : 0));
  for (Key& key : keys_) {
    const int key_width = swatch + 5 + font.horizontalAdvance(key.text);
    if (next.x() > margin && next.x() + key_width > width_ - margin)
      next = {margin, next.y() + row};
    key.corner = next;
    next.rx() += key_width + margin;
  }
  if (scale_ || !keys_.empty()) height_ = next.y() + (keys_.empty() ? 0 : row) + padding;
}

void Legend::paint_scale(QPainter& painter, const gpu::ColourScale& scale) const {
  constexpr int longest = 380;
  const QFontMetrics font = painter.fontMetrics();
  const QString title = to_qt(scale.title);
  painter.drawText(margin, 18, title);
  const int left = 2 * margin + font.horizontalAdvance(title) + 6;
  const QRectF bar(left, 9, std::clamp(width_ - left - 2 * margin, 40, longest), 10);
  const gpu::Picture& colours = *gpu::colours(scale.map);
  QLinearGradient ramp(bar.topLeft(), bar.topRight());
  for (int index = 0; index < colours.size.x; index += 5)
    ramp.setColorAt(index / (colours.size.x - 1.0), QColor::fromRgba(colours.pixels[index]));
  painter.fillRect(bar, ramp);

  double free_from = 0;
  for (const auto& [value, text] : scale.marks) {
    const double x = std::round(bar.left() + (bar.width() - 1) * scale.place(value));
    const double half = 0.5 * font.horizontalAdvance(to_qt(text));
    const double from = std::min(x - half, width_ - 2 * half - 2);
    if (from < free_from) continue;
    painter.fillRect(QRectF(x, bar.bottom(), 1, 3), ink);
    painter.drawText(QPointF(from, bar.bottom() + 14), to_qt(text));
    free_from = from + 2 * half + 4;
  }
}

void Legend::paint(QPainter& painter) const {
  // The strip's last pixel may be only partly within its size in points.
  painter.fillRect(QRect(0, 0, width_ + 2, height_ + 2), QColor(0x12171d));
  painter.fillRect(QRect(0, 0, width_ + 2, 1), QColor(0x2a323c));
  painter.setFont(plain_font(font_size));
  painter.setPen(ink);
  if (scale_) paint_scale(painter, *scale_);
  for (const Key& key : keys_) {
    const QRect mark = key.is_outline ? QRect(0, 7, swatch, 2) : QRect(0, 3, swatch, swatch);
    painter.fillRect(mark.translated(key.corner), key.colour);
    painter.drawText(key.corner + QPoint(swatch + 5, 12), key.text);
  }
}

}  // namespace ablate::app
