#include "app/widgets/key_pointer.hpp"

#include <QApplication>
#include <QLabel>
#include <QPainter>
#include <map>

#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

constexpr const char* target_name = "pointer_target";
constexpr int pointer_size = 31;
constexpr int step_points = 8;

std::optional<QPoint> direction_of(int key) {
  const std::map<int, QPoint> directions{{Qt::Key_Left, {-1, 0}},
                                         {Qt::Key_Right, {1, 0}},
                                         {Qt::Key_Up, {0, -1}},
                                         {Qt::Key_Down, {0, 1}}};
  return directions.contains(key) ? std::optional(directions.at(key)) : std::nullopt;
}

bool is_click(const QKeyEvent& event) {
  // With Shift, Return goes on to the next picture, and with Ctrl it finishes the case.
  return (event.key() == Qt::Key_Return || event.key() == Qt::Key_Enter) &&
         (event.modifiers() & (Qt::ShiftModifier | Qt::ControlModifier)) == 0;
}

bool is_pointers_key(const QKeyEvent& event) {
  return direction_of(event.key()) || is_click(event) || event.key() == Qt::Key_PageUp ||
         event.key() == Qt::Key_PageDown;
}

}  // namespace

/// A child of a picture that can be pointed in. It remembers where the pointer last was.
class KeyPointer::Target final : public QObject {
 public:
  Target(QWidget& in, QObject& to, ShowPointer shows)
      : QObject(&in), picture(in), input(to), show(std::move(shows)) {
    setObjectName(target_name);
  }

  [[nodiscard]] QPoint at() const { return picture.rect().center() + from_centre; }
  [[nodiscard]] int area() const { return picture.width() * picture.height(); }

  QWidget& picture;
  QObject& input;
  ShowPointer show;
  QPoint from_centre;
};

QImage pointer_image(double scale) {
  QImage image(scale * QSize(pointer_size, pointer_size), QImage::Format_ARGB32_Premultiplied);
  image.setDevicePixelRatio(scale);
  image.fill(Qt::transparent);
  QPainter painter(&image);
  painter.translate(pointer_size / 2.0, pointer_size / 2.0);
  for (const QPen& pen : {QPen(Qt::black, 3), QPen(Qt::white, 1)}) {
    painter.setPen(pen);
    for (const QPointF& arm : {QPointF(1, 0), {-1, 0}, {0, 1}, {0, -1}})
      painter.drawLine(4 * arm, 13 * arm);
  }
  painter.end();
  return image;
}

void make_pointable(QWidget& picture, QObject& input, ShowPointer show) {
  new KeyPointer::Target(picture, input, std::move(show));
}

void make_pointable(QWidget& picture) {
  auto* cross = new QLabel(&picture);
  cross->setAttribute(Qt::WA_TransparentForMouseEvents);
  cross->hide();
  make_pointable(picture, picture, [cross](const std::optional<QPoint>& at) {
    cross->setVisible(at.has_value());
    if (!at) return;
    cross->setPixmap(QPixmap::fromImage(pointer_image(cross->devicePixelRatioF())));
    cross->setGeometry(at->x() - pointer_size / 2, at->y() - pointer_size / 2, pointer_size,
                       pointer_size);
  });
}

KeyPointer::~KeyPointer() {
  if (is_pointing()) target().show(std::nullopt);
}

QString KeyPointer::instructions() {
  return Tr::tr(
      "Arrows move, finely with Shift · Return clicks · Ctrl+arrows drag · Alt for the right "
      "button · PgUp, PgDown scroll · Esc ends");
}

KeyPointer::Target& KeyPointer::target() const {
  return static_cast<Target&>(*target_);
}

void KeyPointer::next_picture() {
  std::vector<Target*> visible;
  for (QObject* each : window_.findChildren<QObject*>(target_name)) {
    if (auto* found = static_cast<Target*>(each); found->picture.isVisible())
      visible.push_back(found);
  }
  std::ranges::stable_sort(visible, std::greater(), &Target::area);
  const auto present = std::ranges::find(visible, target_.data());
  const std::size_t next = present == visible.end() ? 0 : present - visible.begin() + 1;
  stop();
  if (visible.empty()) return;
  target_ = visible[next % visible.size()];
  qApp->installEventFilter(this);
  move_by({}, Qt::NoButton);
}

void KeyPointer::stop() {
  qApp->removeEventFilter(this);
  if (!is_pointing()) return;
  hold(Qt::NoButton);
  QEvent leave(QEvent::Leave);
  QApplication::sendEvent(&target().input, &leave);
  target().show(std::nullopt);
  target_.clear();
}

void KeyPointer::send(QEvent::Type type, Qt::MouseButton button) const {
  const QPoint at = target().at();
  QMouseEvent event(type, at, target().picture.mapToGlobal(at), button, held_, Qt::NoModifier);
  QApplication::sendEvent(&target().input, &event);
}

void KeyPointer::scroll(int notches, Qt::KeyboardModifiers modifiers) const {
  constexpr int notch = 120;
  const QPoint at = target().at();
  QWheelEvent event(at, target().picture.mapToGlobal(at), {}, {0, notch * notches}, held_,
                    modifiers, Qt::NoScrollPhase, false);
  QApplication::sendEvent(&target().input, &event);
}

void KeyPointer::hold(Qt::MouseButton button) {
  if (button == held_) return;
  if (const Qt::MouseButton before = std::exchange(held_, Qt::NoButton); before != Qt::NoButton)
    send(QEvent::MouseButtonRelease, before);
  held_ = button;
  if (button != Qt::NoButton) send(QEvent::MouseButtonPress, button);
}

void KeyPointer::move_by(const QPoint& step, Qt::MouseButton button) {
  hold(button);
  const QRect area = target().picture.rect();
  const QPoint to = target().at() + step;
  target().from_centre =
      QPoint(std::clamp(to.x(), 0, area.right()), std::clamp(to.y(), 0, area.bottom())) -
      area.center();
  target().show(target().at());
  send(QEvent::MouseMove, Qt::NoButton);
}

void KeyPointer::press_key(const QKeyEvent& event) {
  const Qt::KeyboardModifiers modifiers = event.modifiers();
  const bool is_right = modifiers.testFlag(Qt::AltModifier);
  const Qt::MouseButton button = is_right ? Qt::RightButton : Qt::LeftButton;
  if (const std::optional<QPoint> direction = direction_of(event.key())) {
    const bool drags = is_right || modifiers.testFlag(Qt::ControlModifier);
    move_by(*direction * (modifiers.testFlag(Qt::ShiftModifier) ? 1 : step_points),
            drags ? button : Qt::NoButton);
  } else if (!is_click(event)) {
    scroll(event.key() == Qt::Key_PageUp ? 1 : -1, modifiers & Qt::ControlModifier);
  } else if (!event.isAutoRepeat()) {
    hold(button);
    hold(Qt::NoButton);
  }
}

bool KeyPointer::eventFilter(QObject* watched, QEvent* event) {
  const QEvent::Type type = event->type();
  if (!is_pointing()) return false;
  if ((type == QEvent::MouseButtonPress && event->spontaneous()) ||
      (type == QEvent::Hide && watched == &target().picture)) {
    stop();
    return false;
  }
  const bool is_key =
      type == QEvent::ShortcutOverride || type == QEvent::KeyPress || type == QEvent::KeyRelease;
  // A menu or another dialog keeps its keys.
  if (!is_key || QApplication::activePopupWidget() != nullptr ||
      (QApplication::activeWindow() != &window_ &&
       QApplication::activeWindow() != target().picture.window()))
    return false;
  const auto& key = static_cast<const QKeyEvent&>(*event);
  if (type == QEvent::KeyRelease) {
    if (key.key() == Qt::Key_Control || key.key() == Qt::Key_Alt) hold(Qt::NoButton);
    return false;
  }
  if (key.key() == Qt::Key_Escape || key.key() == Qt::Key_Tab || key.key() == Qt::Key_Backtab) {
    stop();
    return false;
  }
  if (!is_pointers_key(key)) return false;
  if (type == QEvent::KeyPress) press_key(key);
  event->accept();
  return true;
}

}  // namespace ablate::app
