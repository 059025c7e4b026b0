#include "app/care/equipment_panel.hpp"

#include <QGridLayout>

#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

/// A finding from before the latest fault says nothing of it, and is not shown.
QString finding_text(const CareLog& care, Part part, double now_s) {
  const auto look = std::find_if(care.inspections.rbegin(), care.inspections.rend(),
                                 [&](const auto& each) { return each.part == part; });
  const auto is_newer = [&](const CareLog::Defect& each) {
    return !each.is_silent && each.at_s > look->at_s;
  };
  if (look == care.inspections.rend() || std::ranges::any_of(care.defects, is_newer)) return {};
  if (look == care.inspections.rbegin() && care.is_inspecting(now_s)) return Tr::tr("Looking…");
  if (look->is_faulty && !care.is_known_faulty(part, now_s))
    return Tr::tr("It has been put right.");
  return to_qt(look->is_faulty ? text_of(part).if_faulty : text_of(part).if_sound);
}

}  // namespace

EquipmentPanel::EquipmentPanel(Session& session, QMenu* menu) : session_(session) {
  auto* grid = new QGridLayout(this);
  grid->setColumnStretch(1, 1);
  grid->addWidget(make_label(Tr::tr("LOOK AT"), "heading"), 0, 0);
  QMenu* looks = menu->addMenu(Tr::tr("Look at"));
  for (const Part part : all_parts) {
    const int row = static_cast<int>(rows_.size()) + 1;
    const std::string name = fmt::format("inspect_{}", enum_name(part));
    QAction* look = add_action(this, looks,
                               {name.c_str(),
                                to_qt(text_of(part).title),
                                {QString("Alt+L, %1").arg(row)},
                                Tr::tr("Look at it, which takes a few seconds")},
                               [=, this] { session_.send_to_all(action::Inspect{part}); });
    rows_.emplace_back(look, make_note("", "finding"));
    grid->addWidget(make_button(look), row, 0);
    grid->addWidget(rows_.back().second, row, 1);
  }
  repair_ = add_action(this, menu,
                       {"repair",
                        Tr::tr("Put it right"),
                        {"Ctrl+J"},
                        Tr::tr("Put right the fault that you have found")},
                       [this] { session_.send_to_all(action::Repair{found_fault()}); });
  const int last = grid->rowCount();
  grid->setRowMinimumHeight(last, 6);
  grid->addWidget(make_button(repair_), last + 1, 0);
  grid->setRowStretch(last + 2, 1);
}

std::optional<Part> EquipmentPanel::found_fault() const {
  const Status& status = session_.status();
  const auto* const found = std::ranges::find_if(
      all_parts, [&](Part part) { return status.log.care.is_known_faulty(part, status.time_s); });
  return found != all_parts.end() ? std::optional(*found) : std::nullopt;
}

void EquipmentPanel::refresh() {
  const Status& status = session_.status();
  const CareLog& care = status.log.care;
  for (const Part part : all_parts) {
    const auto& [look, finding] = rows_[static_cast<std::size_t>(part)];
    look->setEnabled(session_.can_treat() && !care.is_inspecting(status.time_s));
    finding->setText(finding_text(care, part, status.time_s));
    set_warning(finding, care.is_known_faulty(part, status.time_s));
  }
  const std::optional<Part> fault = found_fault();
  repair_->setEnabled(session_.can_treat() && fault);
  repair_->setText(fault ? to_qt(text_of(*fault).repair) : Tr::tr("Put it right"));
}

}  // namespace ablate::app
