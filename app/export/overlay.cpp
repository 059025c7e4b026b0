#include "app/export/overlay.hpp"

#include <QImage>
#include <QPainter>
#include <functional>

#include "app/export/legend.hpp"
#include "app/export/plain_font.hpp"
#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

constexpr int margin = 14;
constexpr QRgb ink = 0xdfe6ee;
constexpr QRgb faint_ink = 0x8e9bab;
constexpr QRgb warning_ink = 0xffc35c;

/// Paints sprites, in units of points, and pins each to a corner of the frame.
class Canvas {
 public:
  using Paint = std::function<void(QPainter&)>;

  Canvas(gpu::Frame& frame, double scale) : frame_(frame), scale_(scale), room_(frame.size) {}

  [[nodiscard]] double width() const { return frame_.size.x / scale_; }
  [[nodiscard]] double height() const { return frame_.size.y / scale_; }

  /// Adds a strip along the frame's foot, above which later sprites then stay.
  void add_footer(int points, const Paint& paint) {
    if (points == 0) return;
    const auto picture = painted({(frame_.size.x + 0.5) / scale_, points}, paint);
    room_.y -= picture->size.y;
    frame_.add_sprite(picture, {0, room_.y});
  }

  /// `corner` is (0, 0) for top left and (1, 1) for bottom right.
  void add(const glm::ivec2& size, const glm::ivec2& corner, const Paint& paint) {
    const auto picture = painted(size, paint);
    const auto gap = static_cast<int>(margin * scale_);
    frame_.add_sprite(picture, gap + corner * (room_ - picture->size - 2 * gap));
  }

  /// Adds a sprite that hangs from a pixel, unless it would not fit in the frame.
  void add_below(const glm::ivec2& size, const glm::ivec2& pixel, const Paint& paint) {
    const auto picture = painted(size, paint);
    const glm::ivec2 corner = pixel - glm::ivec2(picture->size.x / 2, 0);
    if (corner == glm::min(glm::max(corner, 0), room_ - picture->size))
      frame_.add_sprite(picture, corner);
  }

 private:
  [[nodiscard]] std::shared_ptr<gpu::Picture> painted(const glm::dvec2& size,
                                                      const Paint& paint) const {
    auto picture = std::make_shared<gpu::Picture>(gpu::Picture{size * scale_});
    picture->pixels.resize(std::size_t(picture->size.x) * picture->size.y);
    QImage image(reinterpret_cast<uchar*>(picture->pixels.data()), picture->size.x, picture->size.y,
                 QImage::Format_ARGB32_Premultiplied);
    QPainter painter(&image);
    painter.scale(scale_, scale_);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(plain_font(12));
    painter.setPen(ink);
    paint(painter);
    painter.end();
    return picture;
  }

  gpu::Frame& frame_;
  double scale_;
  glm::ivec2 room_;
};

void paint_plate(QPainter& painter, const QRectF& area) {
  painter.save();
  painter.setPen(Qt::NoPen);
  painter.setBrush(QColor(12, 15, 19, 205));
  painter.drawRoundedRect(area, 6, 6);
  painter.restore();
}

/// Adds a compass that shows the patient's right, anterior and superior, and their opposites.
void add_compass(Canvas& canvas, const gpu::Camera& camera) {
  constexpr int size = 84;
  canvas.add({size, size}, {0, 1}, [&](QPainter& painter) {
    painter.translate(size / 2.0, size / 2.0);
    for (int index = 0; index < 6; ++index) {
      Vec3 direction{};
      direction[index / 2] = index % 2 == 0 ? 1 : -1;
      const QPointF end(glm::dot(direction, camera.right()), -glm::dot(direction, camera.up()));
      const double length = std::hypot(end.x(), end.y());
      const bool is_near = glm::dot(direction, camera.backward()) > -0.2;
      if (length < 0.5 && !is_near) continue;
      painter.setPen(is_near ? ink : faint_ink);
      if (length >= 0.5) painter.drawLine(9 * end / length, 25 * end);
      painter.drawText(QRectF(-8, -8, 16, 16).translated(34 * end), Qt::AlignCenter,
                       QString("RLAPSI").mid(index, 1));
    }
  });
}

void add_scale_bar(Canvas& canvas, const gpu::Camera& camera) {
  constexpr int width = 130;
  const double points_per_mm = canvas.height() / (2 * camera.radius_mm);
  const double length_mm = gpu::round_up(50 / points_per_mm);
  const double length = length_mm * points_per_mm;
  canvas.add({width, 26}, {1, 1}, [&](QPainter& painter) {
    painter.drawText(QRectF(width - length, 0, length, 16), Qt::AlignCenter,
                     QString("%1 mm").arg(length_mm));
    painter.fillRect(QRectF(width - length, 20, length, 2), ink);
  });
}

/// Names each haematoma at its edge, on the side away from the middle of the view.
void label_haematomas(Canvas& canvas, const gpu::Camera& camera, const Complications& complications,
                      const glm::ivec2& size) {
  constexpr int width = 90;
  constexpr int height = 22;
  for (const Complications::Bleed& bleed : complications.bleeds) {
    const double side = glm::dot(bleed.at_mm - camera.target_mm, camera.up()) > 0 ? 1 : -1;
    const Vec3 edge_mm = bleed.at_mm + side * bleed.radius_mm * camera.up();
    canvas.add_below({width, height}, camera.to_screen(edge_mm, size), [&](QPainter& painter) {
      paint_plate(painter, QRectF(0, 0, width, height));
      painter.setPen(QColor(0xff7a6e));
      painter.drawText(QRectF(0, 0, width, height), Qt::AlignCenter, Tr::tr("Haematoma"));
    });
  }
}

void add_labels(Canvas& canvas, const std::vector<gpu::Scene::Label>& labels,
                const gpu::Camera& camera, const glm::ivec2& size, double scale) {
  constexpr int height = 18;
  const QFontMetrics font(plain_font(12));
  for (const gpu::Scene::Label& label : labels) {
    const QRectF plate(0, 0, font.horizontalAdvance(to_qt(label.text)) + 10, height);
    canvas.add_below({plate.width(), height},
                     camera.to_screen(label.at_mm, size) - glm::dvec2(0, scale * height / 2),
                     [&](QPainter& painter) {
                       paint_plate(painter, plate);
                       painter.drawText(plate, Qt::AlignCenter, to_qt(label.text));
                     });
  }
}

/// Adds the notices at the top left.
void add_notices(Canvas& canvas, const QStringList& lines) {
  constexpr QMargins padding(10, 4, 10, 4);
  const int room = std::max(120, static_cast<int>(canvas.width()) - 2 * margin);
  const QFontMetrics font(plain_font(12));
  std::vector<QRect> plates;
  QRect all;
  for (const QString& line : lines) {
    const QRect free = QRect(0, plates.empty() ? 0 : all.height() + 4, room, 200) - padding;
    all |= plates.emplace_back(font.boundingRect(free, Qt::TextWordWrap, line) + padding);
  }
  if (lines.empty()) return;
  canvas.add({all.width(), all.height()}, {0, 0}, [&](QPainter& painter) {
    painter.setPen(warning_ink);
    for (int index = 0; index < lines.size(); ++index) {
      paint_plate(painter, plates[index]);
      painter.drawText((plates[index] - padding).adjusted(0, 0, 2, 0),
                       Qt::TextWordWrap | Qt::TextDontClip, lines[index]);
    }
  });
}

}  // namespace

QStringList notices(const gpu::View& view, const Status& status, const FieldSet& fields) {
  QStringList lines;
  if (view.mode != gpu::ViewMode::practice) return lines;
  if (status.complications.pneumothorax_mm > 0)
    lines << Tr::tr("Pneumothorax: the lung is falling away from the wall");
  if (!status.complications.bleeds.empty())
    lines << Tr::tr("Haematoma (dark red): a puncture bleeds");
  if (!fields.stress) {
    if (view.field->is_mechanical()) lines << Tr::tr("Mechanics is off in this scenario");
    return lines;
  }
  if (status.is_stress_lagging)
    lines << Tr::tr("Stress and deformation lag: the solver has not converged");
  if (view.exaggeration == 0) {
    lines << Tr::tr("Deformation is not shown");
  } else if (view.exaggeration != 1) {
    lines << Tr::tr("Deformation is exaggerated %1 times").arg(view.exaggeration);
  }
  return lines;
}

gpu::Frame compose_with_overlay(gpu::Scene& scene, const gpu::View& view, const Status& status,
                                const std::shared_ptr<const FieldSet>& fields,
                                const glm::ivec2& size, double scale, const gpu::Running& running) {
  gpu::Frame frame = scene.compose(view, status, fields, size, running);
  Canvas canvas(frame, scale);
  const Legend legend(view, scene.findings(), scene.plane(view, status).has_value(),
                      static_cast<int>(canvas.width()));
  canvas.add_footer(legend.height(), [&](QPainter& painter) { legend.paint(painter); });
  if (view.mode == gpu::ViewMode::debrief)
    label_haematomas(canvas, view.camera, status.complications, size);
  add_labels(canvas, scene.findings().labels, view.camera, size, scale);
  add_compass(canvas, view.camera);
  add_scale_bar(canvas, view.camera);
  add_notices(canvas, notices(view, status, *fields));
  return frame;
}

}  // namespace ablate::app
