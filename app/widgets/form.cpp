#include "app/widgets/form.hpp"

#include <QCheckBox>
#include <QGridLayout>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <map>

#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "engine/base/text.hpp"

namespace ablate::app {
namespace {

template <class Widget>
Widget* named(Widget* widget, const std::string& key) {
  widget->setObjectName(to_qt(key));
  return widget;
}

/// Returns a choice in the clinic's words, where its released name is not.
QString title_of_choice(const std::string& name) {
  const std::map<std::string, QString> titles{{"dark", Tr::tr("hypoechoic")},
                                              {"bright", Tr::tr("hyperechoic")},
                                              {"faint", Tr::tr("nearly isoechoic")},
                                              {unset_choice, Tr::tr("as usual")}};
  return titles.contains(name) ? titles.at(name) : to_qt(name);
}

/// Makes a caption from the key if it has none: "speed_mm_s" becomes "Speed, mm/s".
QString caption_of(const KeyInfo& key) {
  if (!key.rule.caption.empty()) return to_qt(key.rule.caption);
  QString caption = to_qt(key.name);
  for (const auto& [ending, unit] : {std::pair("_mm_s", ", mm/s"),
                                     {"_mm", ", mm"},
                                     {"_deg", ", °"},
                                     {"_db", ", dB"},
                                     {"_s", ", s"},
                                     {"_c", ", °C"}}) {
    if (caption.endsWith(ending)) caption = caption.chopped(QString(ending).size()) + unit;
  }
  return caption.left(1).toUpper() + caption.mid(1).replace('_', ' ');
}

/// Returns the text that a number's box shows while it is empty.
QString placeholder_of(const KeyInfo& key) {
  if (key.rule.is_required) return {};
  const auto* fixed = std::get_if<double>(&key.value);
  return fixed != nullptr && !key.rule.fallback ? QString::number(*fixed) : Tr::tr("as usual");
}

}  // namespace

Draft::Value example_of(const KeyInfo& key) {
  if (key.rule.example) return *key.rule.example;
  if (key.value.index() == 0 && !key.choices.empty()) return key.choices.front();
  return std::visit([](const auto& value) { return Draft::Value(value); }, key.value);
}

Form::Form(Draft& draft, Changed changed)
    : draft_(draft), changed_(std::move(changed)), rows_(new QFormLayout(this)) {
  rows_->setContentsMargins(0, 4, 0, 4);
  rows_->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
}

void Form::set(const std::string& key, const Draft::Value& value) {
  draft_.set(key, value);
  changed_();
}

void Form::add_row(const QString& caption, QWidget* widget) {
  rows_->addRow(caption, widget);
  if (caption.isEmpty()) return;
  widget->setAccessibleName(caption);
  for (QWidget* part : widget->findChildren<QWidget*>(QString(), Qt::FindDirectChildrenOnly)) {
    if (part->focusPolicy() != Qt::NoFocus && !part->accessibleName().isEmpty())
      part->setAccessibleName(caption + ": " + part->accessibleName());
  }
}

void Form::add_key(const std::string& table, const KeyInfo& key) {
  const std::string path = table + key.name;
  const QString caption = caption_of(key);
  switch (key.type) {
    case KeyInfo::Type::flag:
      return add_flag(path, caption, key.value == decltype(key.value)(true));
    case KeyInfo::Type::number:
      return add_number(path, caption, placeholder_of(key));
    case KeyInfo::Type::point:
      return add_point(path, caption, key.rule.range);
    case KeyInfo::Type::pair:
      return add_pair(path, caption, key.rule.range);
    case KeyInfo::Type::text:
      return add_line(path, caption);
    case KeyInfo::Type::choice:
      return add_choice(path, caption, key.choices,
                        key.value.index() == 0 && !key.rule.is_required ? unset_choice : "");
    case KeyInfo::Type::table:
      return;  // A table needs a form of its own.
  }
}

void Form::add_keys(const std::string& table, const std::vector<KeyInfo>& keys) {
  for (const KeyInfo& key : keys) add_key(table, key);
}

void Form::add_line(const std::string& key, const QString& caption) {
  auto* line = named(new QLineEdit(to_qt(draft_.get<std::string>(key, ""))), key);
  line->setCursorPosition(0);
  connect(line, &QLineEdit::textChanged, this, [=, this] { set(key, line->text().toStdString()); });
  add_row(caption, line);
}

void Form::add_text(const std::string& key, const QString& caption) {
  auto* text = named(new QPlainTextEdit(to_qt(draft_.get<std::string>(key, ""))), key);
  text->setTabChangesFocus(true);
  text->setMaximumHeight(110);
  connect(text, &QPlainTextEdit::textChanged, this,
          [=, this] { set(key, text->toPlainText().toStdString()); });
  add_row(caption, text);
}

QWidget* Form::make_number(const std::string& key, const QString& placeholder) {
  auto* line = named(new QLineEdit, key);
  line->setPlaceholderText(placeholder);
  if (const Draft::Value value = draft_.get(key); std::holds_alternative<double>(value)) {
    line->setText(QString::number(std::get<double>(value), 'g', 12));
  }
  connect(line, &QLineEdit::textChanged, this, [=, this](QString text) {
    bool is_number = false;
    const double number = text.replace(',', '.').toDouble(&is_number);
    if (text.trimmed().isEmpty()) return set(key, {});
    // Text that is not a number is stored unchanged, so that validating the scenario reports it.
    set(key, is_number ? Draft::Value(number) : text.toStdString());
  });
  return line;
}

void Form::add_number(const std::string& key, const QString& caption, const QString& placeholder) {
  add_row(caption, make_number(key, placeholder));
}

void Form::add_point(const std::string& key, const QString& caption, Range range, int decimals) {
  auto* row = named(new QWidget, key);
  auto* layout = new QHBoxLayout(row);
  layout->setContentsMargins({});
  const std::array tips{Tr::tr("To the patient's right"), Tr::tr("Anterior"), Tr::tr("Cranial")};
  for (int axis = 0; axis < 3; ++axis) {
    QDoubleSpinBox* box = app::make_number("coordinate", range.min, range.max, "", tips.at(axis));
    box->setDecimals(decimals);
    box->setRange(range.min, range.max);
    box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    box->setMinimumWidth(60);
    box->setValue(draft_.get<Vec3>(key, {})[axis]);
    connect(box, qOverload<double>(&QDoubleSpinBox::valueChanged), this, [=, this](double value) {
      Vec3 point = draft_.get<Vec3>(key, {});
      point[axis] = value;
      set(key, point);
    });
    layout->addWidget(box);
  }
  add_row(caption, row);
}

void Form::add_pair(const std::string& key, const QString& caption, Range range) {
  auto* row = named(new QWidget, key);
  auto* layout = new QHBoxLayout(row);
  layout->setContentsMargins({});
  for (const int place : {0, 1}) {
    QDoubleSpinBox* box =
        app::make_number("member", range.min, range.max, "", Tr::tr("Probes count from 0"));
    box->setValue(draft_.get<glm::ivec2>(key, {})[place]);
    connect(box, qOverload<double>(&QDoubleSpinBox::valueChanged), this, [=, this](double value) {
      auto pair = draft_.get<glm::ivec2>(key, {});
      pair[place] = static_cast<int>(value);
      set(key, pair);
    });
    layout->addWidget(box);
  }
  add_row(caption, row);
}

QWidget* Form::make_flag(const std::string& key, bool fallback) {
  auto* box = named(new QCheckBox, key);
  box->setChecked(draft_.get(key, fallback));
  connect(box, &QCheckBox::toggled, this, [=, this](bool on) { set(key, on); });
  return box;
}

void Form::add_flag(const std::string& key, const QString& caption, bool fallback) {
  add_row(caption, make_flag(key, fallback));
}

void Form::add_choice(const std::string& key, const QString& caption, const Names& names,
                      std::string_view fallback) {
  auto* choice = named(make_choice("", caption), key);
  Names listed = names;
  if (fallback == unset_choice) listed.insert(listed.begin(), unset_choice);
  for (const std::string& name : listed) choice->addItem(title_of_choice(name));
  choice->setCurrentIndex(
      static_cast<int>(find_name(draft_.get(key, std::string(fallback)), listed).value_or(0)));
  connect(choice, qOverload<int>(&QComboBox::currentIndexChanged), this, [=, this](int index) {
    const std::string& name = listed.at(index);
    set(key, name == unset_choice ? Draft::Value() : name);
  });
  add_row(caption, choice);
}

void Form::add_names(const std::string& key, const QString& caption, const Names& names,
                     Absent absent) {
  const Names usual = absent == Absent::all ? names : Names();
  auto* group = named(new QWidget, key);
  auto* grid = new QGridLayout(group);
  grid->setContentsMargins(0, 0, 0, 8);
  const auto chosen = draft_.get(key, usual);
  for (int index = 0; index < std::ssize(names); ++index) {
    auto* box = named(new QCheckBox(to_qt(names[index]).replace('&', "&&")), names[index]);
    box->setChecked(find_name(names[index], chosen).has_value());
    connect(box, &QCheckBox::toggled, this, [=, this] {
      Names ticked;
      for (const QCheckBox* each : group->findChildren<QCheckBox*>()) {
        if (each->isChecked()) ticked.push_back(each->objectName().toStdString());
      }
      set(key, ticked == usual ? Draft::Value() : ticked);
    });
    grid->addWidget(box, index / 3, index % 3);
  }
  add_row(caption, group);
}

}  // namespace ablate::app
