#pragma once

#include <QImage>
#include <QKeyEvent>
#include <QPointer>
#include <QWidget>
#include <functional>
#include <optional>

namespace ablate::app {

/// Shows the pointer at a place in a picture, or hides it.
using ShowPointer = std::function<void(const std::optional<QPoint>&)>;

/// Lets a `KeyPointer` point in the picture.
void make_pointable(QWidget& picture);
/// The same, for a picture that draws the pointer itself, and whose mouse events go to `input`.
void make_pointable(QWidget& picture, QObject& input, ShowPointer show);

/// Returns the pointer's cross, with premultiplied alpha, at `scale` pixels to the point.
[[nodiscard]] QImage pointer_image(double scale);

/// A pointer that the keys move over a window's pictures. It sends them the events of a mouse, so
/// whatever a mouse can do there, the keys can do too.
class KeyPointer final : public QObject {
 public:
  /// The window owns it, unless it is deleted first.
  explicit KeyPointer(QWidget& window) : QObject(&window), window_(window) {}
  ~KeyPointer() override;
  KeyPointer(const KeyPointer&) = delete;
  KeyPointer& operator=(const KeyPointer&) = delete;

  /// The key that a window gives to `next_picture`.
  [[nodiscard]] static QKeySequence key() { return {"Shift+Return"}; }
  [[nodiscard]] static QString instructions();

  /// Points in the largest visible picture, or, if it is pointing already, in the next smaller.
  void next_picture();
  [[nodiscard]] bool is_pointing() const { return target_ != nullptr; }

  class Target;

 private:
  bool eventFilter(QObject* watched, QEvent* event) override;
  void stop();
  void press_key(const QKeyEvent& event);
  void move_by(const QPoint& step, Qt::MouseButton button);
  /// Releases the button that is held, if it is another, and presses this one.
  void hold(Qt::MouseButton button);
  void send(QEvent::Type type, Qt::MouseButton button) const;
  void scroll(int notches, Qt::KeyboardModifiers modifiers) const;
  [[nodiscard]] Target& target() const;

  QWidget& window_;
  QPointer<QObject> target_;
  Qt::MouseButton held_ = Qt::NoButton;
};

}  // namespace ablate::app
