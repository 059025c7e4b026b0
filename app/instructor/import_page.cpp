#include "app/instructor/import_page.hpp"

#include <fmt/format.h>

#include <QHeaderView>
#include <QPushButton>
#include <QTreeWidget>

#include "app/instructor/scan_list.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/base/text.hpp"
#include "engine/io/patient/placing.hpp"
#include "engine/io/patient/survey_scenario.hpp"
#include "engine/io/scenario/tissue_table.hpp"

namespace ablate::app {
namespace {

QString as_lines(const std::vector<std::string>& lines) {
  return to_qt(fmt::format("{}", fmt::join(lines, "\n")));
}

QLabel* make_lines(const std::vector<std::string>& lines, bool is_warning) {
  QLabel* label = make_note(as_lines(lines), "remarks");
  label->setHidden(lines.empty());
  set_warning(label, is_warning);
  return label;
}

}  // namespace

ImportPage::ImportPage(Survey survey, Path folder, Draft& draft, Form::Changed changed,
                       const std::function<void(bool is_folder)>& add_files,
                       const std::function<void(const std::string&)>& choose_scan)
    : survey_(std::move(survey)),
      folder_(std::move(folder)),
      draft_(draft),
      changed_(std::move(changed)),
      confirmed_(new QCheckBox(Tr::tr("I have checked this against the pictures"))) {
  auto* row = new QHBoxLayout;
  row->addWidget(make_label(Tr::tr("Units")));
  row->addWidget(make_placement_picker("units", unit_names, survey_.units));
  row->addWidget(make_label(Tr::tr("Frame")));
  row->addWidget(survey_.can_set_frame ? make_placement_picker("frame", frame_names, survey_.frame)
                                       : make_label(Tr::tr("as stated"), "fact"));
  row->addStretch();
  for (const bool is_folder : {false, true}) {
    auto* button = new QPushButton(is_folder ? Tr::tr("Add folder…") : Tr::tr("Add files…"));
    button->setToolTip(is_folder ? Tr::tr("A DICOM CT, or masks")
                                 : Tr::tr("A CT, a label map, or more surfaces"));
    button->setAutoDefault(false);
    connect(button, &QPushButton::clicked, this, [=] { add_files(is_folder); });
    row->addWidget(button);
  }
  confirmed_->setObjectName("confirmed");
  confirmed_->setChecked(survey_.to_ask().empty());
  confirmed_->setHidden(survey_.to_ask().empty());
  auto* column = new QVBoxLayout(this);
  column->addWidget(make_table(), 3);
  column->addLayout(row);
  if (survey_.scans.size() > 1) column->addWidget(make_scan_list(survey_, choose_scan));
  if (survey_.ct && !survey_.structures.empty()) column->addWidget(make_scan_switch());
  column->addWidget(make_remarks(), 2);
  column->addWidget(confirmed_);
}

QWidget* ImportPage::make_remarks() {
  const bool has_tumour =
      std::ranges::count(survey_.structures, "tumour", &Survey::Entry::tissue) > 0;
  if (!has_tumour && survey_.ct && survey_.liver_ml > 0)
    survey_.other_guesses.emplace_back(
        Tr::tr("No tumour is labelled. Outline one on the CT under Tumours.").toStdString());
  survey_.other_guesses.emplace_back(
      Tr::tr(
          "The wall, the ribs and the lungs are taken from the CT, or generated if there is none.")
          .toStdString());
  auto* page = new QWidget;
  auto* column = new QVBoxLayout(page);
  column->setContentsMargins({});
  column->addWidget(questions_ = make_lines(survey_.to_ask(), true));
  column->addWidget(guesses_ = make_lines(survey_.guesses(), false));
  column->addStretch();
  return scrolling(page);
}

QComboBox* ImportPage::make_picker(const char* name, const Names& names, std::string& value) {
  QComboBox* choice = make_choice(name, Tr::tr("How it is read"));
  for (const std::string& each : names)
    choice->addItem(each.empty() ? Tr::tr("leave out") : to_qt(each));
  choice->setCurrentIndex(static_cast<int>(find_name(value, names).value_or(0)));
  connect(choice, qOverload<int>(&QComboBox::currentIndexChanged), this,
          [this, choice, names, &value](int index) {
            const std::string before = std::exchange(value, names.at(index));
            if (attempt(this, Tr::tr("It cannot be read so"), [this] { write_choices(); })) return;
            choice->setCurrentIndex(static_cast<int>(find_name(before, names).value_or(0)));
          });
  return choice;
}

QWidget* ImportPage::make_placement_picker(const char* name, const Names& names,
                                           std::string& value) {
  QComboBox* choice = make_picker(name, names, value);
  connect(choice, qOverload<int>(&QComboBox::currentIndexChanged), this,
          &ImportPage::reconfirm_placement);
  return choice;
}

QWidget* ImportPage::make_scan_switch() {
  auto* box = new QCheckBox(Tr::tr("Use the CT"));
  box->setObjectName("uses_ct");
  box->setChecked(true);
  connect(box, &QCheckBox::toggled, this, [this, ct = survey_.ct](bool on) {
    survey_.ct = on ? ct : std::nullopt;
    write_choices();
  });
  return box;
}

void ImportPage::write_choices() {
  write_anatomy(survey_, folder_, draft_);
  changed_();
}

/// Asks for a new confirmation after the units or the frame change, and drops the earlier guesses
/// and doubts about them.
void ImportPage::reconfirm_placement() {
  guesses_->setText(as_lines(survey_.other_guesses));
  std::vector<std::string> asked = survey_.questions;
  asked.emplace_back(Tr::tr("You have changed the units or the frame. Is the liver of the right "
                            "size, and on the patient's right?")
                         .toStdString());
  questions_->setText(as_lines(asked));
  questions_->show();
  confirmed_->setChecked(false);
  confirmed_->show();
}

QWidget* ImportPage::make_table() {
  Names tissues = names_of(built_in_tissues());
  tissues.insert(tissues.begin(), "");
  auto* table = new QTreeWidget;
  table->setAccessibleName(Tr::tr("Structures"));
  table->setRootIsDecorated(false);
  table->setSelectionMode(QAbstractItemView::NoSelection);
  table->setHeaderLabels({Tr::tr("Structure"), Tr::tr("Volume"), Tr::tr("Read as")});
  table->header()->setStretchLastSection(false);
  table->header()->setSectionResizeMode(0, QHeaderView::Stretch);
  table->setColumnWidth(2, 130);
  for (Survey::Entry& each : survey_.structures) {
    const QString label = each.label > 0 ? QString("%1   ").arg(each.label) : "";
    auto* item = new QTreeWidgetItem(
        table, {label + to_qt(each.name), QString("%1 ml  ").arg(each.volume_ml, 0, 'f', 1)});
    item->setTextAlignment(1, Qt::AlignRight | Qt::AlignVCenter);
    QComboBox* picker = make_picker("tissue", tissues, each.tissue);
    picker->setAccessibleName(Tr::tr("The tissue of %1").arg(item->text(0)));
    table->setItemWidget(item, 2, picker);
  }
  return table;
}

}  // namespace ablate::app
