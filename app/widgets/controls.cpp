#include "app/widgets/controls.hpp"

#include <QRegularExpression>
#include <QScrollArea>
#include <QStyle>
#include <QTabBar>

namespace ablate::app {
namespace {

QAction* make_action(QWidget* owner, QMenu* menu, const ActionText& text) {
  auto* action = new QAction(text.text, owner);
  action->setObjectName(text.name);
  action->setShortcut(text.key);

  action->setToolTip(QString("%1 (%2)").arg(text.tip, text.key.toString(QKeySequence::NativeText)));
  menu->setToolTipsVisible(true);
  menu->addAction(action);
  return action;
}

template <class Control>
Control* named(Control* control, const char* name, const QString& tip) {
  control->setObjectName(name);
  control->setToolTip(tip);
  static const QRegularExpression end_of_clause("[;:] |\\. ");
  control->setAccessibleName(tip.section(end_of_clause, 0, 0));
  control->setAccessibleDescription(tip);
  return control;
}

}  // namespace

QAction* add_action(QWidget* owner, QMenu* menu, const ActionText& text,
                    const std::function<void()>& act) {
  QAction* action = make_action(owner, menu, text);
  QObject::connect(action, &QAction::triggered, owner, act);
  return action;
}

QAction* add_switch(QWidget* owner, QMenu* menu, const ActionText& text, bool is_on,
                    const std::function<void(bool)>& act) {
  QAction* action = make_action(owner, menu, text);
  action->setCheckable(true);
  action->setChecked(is_on);
  action->setAutoRepeat(false);
  QObject::connect(action, &QAction::triggered, owner, act);
  return action;
}

QToolButton* make_button(QAction* action) {
  auto* button = new QToolButton;
  button->setObjectName(action->objectName());
  button->setDefaultAction(action);
  button->setFocusPolicy(Qt::NoFocus);
  button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
  return button;
}

void add_to_bar(QToolBar& bar, QAction* action, QAction* before) {
  bar.insertAction(before, action);
  bar.widgetForAction(action)->setObjectName(action->objectName());
  auto* overflow = bar.findChild<QToolButton*>("qt_toolbar_ext_button");
  overflow->setText("»");  // The default icon is black, and the theme is dark.
  overflow->setToolButtonStyle(Qt::ToolButtonTextOnly);
}

QLabel* make_label(const QString& text, const char* role) {
  auto* label = new QLabel;
  label->setTextFormat(Qt::PlainText);
  label->setText(text);
  label->setObjectName(role);
  return label;
}

QLabel* make_note(const QString& text, const char* role) {
  QLabel* label = make_label(text, role);
  label->setWordWrap(true);
  return label;
}

void set_warning(QLabel* label, bool is_warning) {
  if (label->property("is_warning").toBool() == is_warning) return;
  label->setProperty("is_warning", is_warning);
  label->style()->polish(label);
}

QComboBox* make_choice(const char* name, const QString& tip) {
  auto* choice = named(new QComboBox, name, tip);
  choice->setFocusPolicy(Qt::TabFocus);
  choice->setMaxVisibleItems(20);
  return choice;
}

QDoubleSpinBox* make_number(const char* name, double minimum, double maximum, const QString& unit,
                            const QString& tip) {
  auto* box = named(new QDoubleSpinBox, name, tip);
  box->setRange(minimum, maximum);
  box->setDecimals(0);
  box->setSuffix(unit);
  box->setKeyboardTracking(false);
  box->setFocusPolicy(Qt::StrongFocus);
  QObject::connect(box, &QDoubleSpinBox::editingFinished, box, &QWidget::clearFocus);
  return box;
}

QSlider* make_slider(const char* name, int minimum, int maximum, const QString& tip) {
  auto* slider = named(new QSlider(Qt::Horizontal), name, tip);
  slider->setRange(minimum, maximum);
  slider->setFocusPolicy(Qt::TabFocus);
  return slider;
}

void follow(QDoubleSpinBox* box, double value) {
  const QSignalBlocker quiet(box);
  if (!box->hasFocus()) box->setValue(value);
}

void follow(QSlider* slider, int value) {
  const QSignalBlocker quiet(slider);
  if (!slider->isSliderDown()) slider->setValue(value);
}

QLineEdit* make_line(const char* name, const QString& placeholder, const QString& tip) {
  auto* line = named(new QLineEdit, name, tip);
  line->setPlaceholderText(placeholder);
  return line;
}

void flatten(QTabWidget& tabs) {
  tabs.setDocumentMode(true);
  tabs.tabBar()->setDrawBase(false);
  tabs.tabBar()->setFocusPolicy(Qt::TabFocus);
  tabs.tabBar()->setAccessibleName(Tr::tr("Pages"));
}

void prepare_for_reading(QTextBrowser& text, const char* name, const QString& title) {
  text.setObjectName(name);
  text.setAccessibleName(title);
  text.setFocusPolicy(Qt::TabFocus);
  text.document()->setDocumentMargin(14);
}

QWidget* scrolling(QWidget* page) {
  auto* area = new QScrollArea;
  area->setWidget(page);
  area->setWidgetResizable(true);
  area->setFrameShape(QFrame::NoFrame);
  area->setFocusPolicy(Qt::NoFocus);  // It follows the focus of what it holds.
  return area;
}

}  // namespace ablate::app
