// What a screen reader and a translator get of the window.
#include <QAccessible>
#include <QTranslator>

#include "tests/support/scripted_hand.hpp"

namespace ablate::test {
namespace {

/// Translates every text to itself in guillemets.
class Marker final : public QTranslator {
 public:
  [[nodiscard]] QString translate(const char* context, const char* text, const char* /*comment*/,
                                  int /*count*/) const override {
    return QString(context) == "Tr" ? "«" + QString(text) + "»" : QString();
  }
  [[nodiscard]] bool isEmpty() const override { return false; }
};

class WindowAccess : public ScriptedHand {
 protected:
  /// Opens a case and the dialogs, so that their widgets are the window's children.
  void open_everything(const std::string& name) {
    window->open(name);
    wait_for("the case", [&] { return window->session() != nullptr; });
    for (const char* action : {"compare", "edit_course", "tracker", "help", "edit_scenario"})
      trigger(action);
    wait_for("the editor", [&] { return window->findChild<QWidget*>("editor") != nullptr; });
  }

  static std::string path_of(const QObject& object) {
    return (object.parent() != nullptr ? path_of(*object.parent()) + "/" : "") +
           object.metaObject()->className() + " " + object.objectName().toStdString();
  }

  void expect_names() {
    int count = 0;
    for (QWidget* widget : window->findChildren<QWidget*>()) {
      const QWidget* parent = widget->parentWidget();
      const bool is_picture =
          widget->findChild<QObject*>("pointer_target", Qt::FindDirectChildrenOnly) != nullptr;
      const bool is_control =
          (widget->focusPolicy() & Qt::TabFocus) != 0 || widget->inherits("QToolButton");
      const bool is_inner_part =
          parent->inherits("QAbstractSpinBox") || parent->inherits("QComboBoxPrivateContainer") ||
          parent->inherits("QTabBar") || widget->focusProxy() != nullptr ||
          widget->objectName().startsWith("qt_") || widget->objectName().startsWith("__qt") ||
          widget->inherits("QMenu");
      if (!is_picture && (!is_control || is_inner_part)) continue;
      ++count;
      EXPECT_FALSE(QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty())
          << path_of(*widget);
    }
    EXPECT_GT(count, 200);
  }
};

TEST_F(WindowAccess, EveryControlAndPictureHasAName) {
  make_window("cpu");
  open_everything("case-1-central");
  expect_names();
}

TEST_F(WindowAccess, EveryControlOfTheBenchHasAName) {
  make_window("cpu");
  open_everything("thesis-thermal");
  expect_names();
}

TEST_F(WindowAccess, ItsOwnTextIsTranslatedAndStillWorks) {
  make_window("cpu");
  Marker marker;
  QCoreApplication::installTranslator(&marker);
  window.emplace(machine.value());
  open_everything("case-1-central");
  int count = 0;
  for (const QAction* action : window->findChildren<QAction*>()) {
    // The engine words the fields' buttons.
    const bool is_field =
        std::ranges::count(all_fields, action->objectName().toStdString(), &Field::name) > 0;
    if (action->shortcut().isEmpty() || is_field) continue;
    ++count;
    EXPECT_TRUE(action->toolTip().startsWith("«")) << action->text().toStdString();
  }
  EXPECT_GT(count, 150);
  for (const QLabel* heading : window->findChildren<QLabel*>("heading"))
    EXPECT_TRUE(heading->text().startsWith("«")) << heading->text().toStdString();
  for (const QWidget* part : window->findChildren<QWidget*>()) {
    if (part->inherits("QPushButton") && !part->parent()->inherits("QWizard") &&
        !part->objectName().contains("qt_")) {
      EXPECT_TRUE(part->property("text").toString().startsWith("«")) << path_of(*part);
    }
  }
  trigger("begin");
  wait_for_text("hint", "«Find the tumour");
  window.reset();
}

}  // namespace
}  // namespace ablate::test
