#include "app/window/compare_dialog.hpp"

#include <QHBoxLayout>

#include "app/export/output_guard.hpp"
#include "app/export/picture_file.hpp"
#include "app/export/report_text.hpp"
#include "app/export/zone_picture.hpp"
#include "app/machine/explanation.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/base/text.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/plan/plan_step.hpp"

namespace ablate::app {
namespace {

constexpr int picture_side = 220;

QString view_title(std::size_t view) {
  return view == 0 ? Tr::tr("Along the probe") : Tr::tr("Across it");
}

/// Returns the held probe's model, and the first that is allowed of another kind.
std::array<std::string, 2> first_models(Session& session) {
  ProbeModels allowed = session.scenario().models;
  std::erase_if(allowed, [&](const ProbeModel& model) {
    return !session.scenario().exercise.allows(model.name);
  });
  const ProbeStatus* shown = session.status().shown_probe();
  const ProbeModel& own = shown != nullptr ? shown->probe.model : allowed.front();
  const std::string_view rival = own.energy == "microwave" ? "rf" : "microwave";
  const auto other = std::ranges::find(session.scenario().models, rival, &ProbeModel::energy);
  return {own.name, other != session.scenario().models.end() ? other->name : own.name};
}

Facts facts_of(const Consequence& result, const Alternative& alternative) {
  Facts facts{{Tr::tr("Generator"), to_qt(setting_text(alternative.setting))}};
  const Debrief& debrief = result.debrief;
  const QString zone = extent_text(debrief.zones.empty() ? Extent() : debrief.zones.front().extent);
  facts.emplace_back(Tr::tr("Zone"), debrief.zones.size() > 1
                                         ? Tr::tr("%1 (the largest of several)").arg(zone)
                                         : zone);
  for (const TumourResult& tumour : debrief.tumours) {
    facts.emplace_back(Tr::tr("Tumour"),
                       tumour.coverage >= complete_coverage
                           ? Tr::tr("Destroyed, with a margin of %1 mm")
                                 .arg(std::floor(10 * tumour.margin_mm.value_or(0)) / 10, 0, 'f', 1)
                           : Tr::tr("%1 % destroyed").arg(std::floor(100 * tumour.coverage)));
  }
  facts.emplace_back(Tr::tr("Liver lost"), QString("%1 ml").arg(debrief.liver_lost_ml, 0, 'f', 1));
  facts.emplace_back(Tr::tr("Took"), Tr::tr("%1 min and %2 kJ")
                                         .arg(to_qt(clock_text(result.duration_s)))
                                         .arg(1e-3 * result.energy_j, 0, 'f', 1));
  facts.emplace_back(Tr::tr("Mishaps"),
                     result.mishaps.empty()
                         ? Tr::tr("None")
                         : to_qt(fmt::format("{}.", fmt::join(result.mishaps, ". "))));
  return facts;
}

/// Returns a plane along the probe, and one across it through the nearest tumour's centre. The
/// first holds two probes if there are, and else that centre or the weakest point of the tumour's
/// margin.
std::array<ZonePlane, 2> planes_for(const std::vector<Consequence>& results) {
  const Rod& site = results.front().site;
  const Vec3 axis = site.to - site.from;
  double half_width_mm = 25;
  for (const Consequence& result : results) {
    if (result.debrief.zones.empty()) continue;
    const Extent& zone = result.debrief.zones.front().extent;
    half_width_mm = std::max({half_width_mm, 0.7 * zone.short_axis_mm, 0.7 * zone.long_axis_mm});
  }
  Vec3 centre_mm = site.from;
  Vec3 aside_mm{};
  double nearest_mm = half_width_mm;
  for (const TumourResult& tumour : results.front().debrief.tumours) {
    const Vec3 off_mm = tumour.centre_mm - site.from;
    if (glm::length(off_mm) > nearest_mm) continue;
    nearest_mm = glm::length(off_mm);
    centre_mm = site.from + glm::dot(off_mm, axis) * axis;
    aside_mm = lateral(
        glm::length(lateral(off_mm, axis)) > 3 ? off_mm : tumour.weakest_mm - site.from, axis);
  }
  for (const Consequence& result : results) {
    const std::vector<ProbeStatus>& probes = result.status.probes;
    if (probes.size() == 2)
      aside_mm = lateral(probes[1].probe.tip_mm() - probes[0].probe.tip_mm(), axis);
  }
  const Vec3 right = glm::length(aside_mm) > 1 ? glm::normalize(aside_mm) : perpendicular(axis);
  return {{{site.from, right, axis, half_width_mm},
           {centre_mm, right, glm::cross(axis, right), half_width_mm}}};
}

}  // namespace

CompareDialog::CompareDialog(QWidget* parent, Session& session, const Machine& machine)
    : QDialog(parent),
      session_(session),
      machine_(machine),
      remark_(make_note(
          Tr::tr("Both treatments start from this moment, where the probes now lie, and leave the "
                 "case as it is. Pulses and bipolar current need two needles: one alone becomes a "
                 "pair 15 mm apart. Pulses are given in their usual dose."),
          "remarks")) {
  setAttribute(Qt::WA_DeleteOnClose);
  setObjectName("compare_dialog");
  setWindowTitle(Tr::tr("Compare two treatments"));
  const std::array<std::string, 2> models = first_models(session);
  auto* halves = new QHBoxLayout;
  halves->setSpacing(22);
  halves->addLayout(make_side(sides_[0], "A", models[0]));
  halves->addLayout(make_side(sides_[1], "B", models[1]));
  auto* page = new QVBoxLayout(sheet_);
  page->addLayout(halves);
  page->addWidget(legend_);
  sheet_->setAutoFillBackground(true);
  legend_->setWordWrap(true);

  bar_->setTextVisible(false);
  bar_->hide();

  auto* buttons = new QDialogButtonBox;
  run_ = add_button(buttons, Tr::tr("Compare"), [this] { start(); });
  save_ = add_button(buttons, Tr::tr("Save picture…"), [this] { save(); });
  save_->setEnabled(false);
  add_button(buttons, Tr::tr("Close"), [this] { close(); });
  auto* column = new QVBoxLayout(this);
  for (QWidget* part : std::initializer_list<QWidget*>{sheet_, bar_, remark_, buttons})
    column->addWidget(part);
  connect(&timer_, &QTimer::timeout, this, [this] { poll(); });
}

QLayout* CompareDialog::make_side(Side& side, const std::string& letter, const std::string& model) {
  const std::string prefix = "compare_" + lower_case(letter) + "_";
  side.model = make_choice((prefix + "model").c_str(), Tr::tr("The probe"));
  for (const ProbeModel& each : session_.scenario().models) {
    side.model->addItem(to_qt(each.title));
    if (each.name == model) side.model->setCurrentIndex(side.model->count() - 1);
  }
  side.setting = new SettingControls(prefix);
  side.setting->offer_switching(true);
  const auto suit = [this, &side] {
    side.setting->suit(session_.scenario().models.at(side.model->currentIndex()));
  };
  connect(side.model, qOverload<int>(&QComboBox::currentIndexChanged), this, suit);
  suit();
  side.setting->setFixedHeight(2 * side.model->sizeHint().height() + 10);
  side.setting->layout()->setAlignment(Qt::AlignTop);
  side.clamp = new QCheckBox(Tr::tr("Clamp the inflow"));
  side.facts = new QLabel;
  side.facts->setObjectName(to_qt(prefix + "facts"));
  side.facts->setWordWrap(true);
  side.facts->setAlignment(Qt::AlignTop);
  side.facts->setMinimumHeight(150);

  auto* top = new QHBoxLayout;
  top->addWidget(make_label(to_qt(letter), "fact"));
  top->addWidget(side.model, 1);
  top->addWidget(side.clamp);
  auto* pictures = new QHBoxLayout;
  for (QLabel*& picture : side.pictures) {
    picture = make_label(view_title(&picture - side.pictures.data()));
    picture->setAlignment(Qt::AlignCenter);
    picture->setFixedSize(picture_side, picture_side);
    picture->setStyleSheet("background: #0c0f13");
    pictures->addWidget(picture);
  }
  auto* column = new QVBoxLayout;
  column->addLayout(top);
  column->addWidget(side.setting);
  column->addLayout(pictures);
  column->addWidget(side.facts, 1);
  return column;
}

void CompareDialog::start() {
  alternatives_.clear();
  for (const Side& side : sides_) {
    alternatives_.push_back({session_.scenario().models.at(side.model->currentIndex()).name,
                             side.setting->setting(), side.clamp->isChecked()});
    side.facts->clear();
    for (QLabel* picture : side.pictures) picture->clear();
  }
  from_s_ = session_.status().time_s;
  PlanStart from;
  if (!attempt(this, Tr::tr("It cannot be compared"),
               [&] { from = {session_.recording(), to_ticks(from_s_)}; }))
    return;
  work_ = std::make_unique<Background<std::vector<Consequence>>>(
      [from, alternatives = alternatives_, &machine = machine_](const ProgressFraction& report) {
        return compare(from, alternatives, *machine.make_backend(), report);
      });
  for (QWidget* part : std::initializer_list<QWidget*>{sheet_, run_, save_})
    part->setEnabled(false);
  legend_->clear();
  remark_->setText(Tr::tr("Simulating both…"));
  set_warning(remark_, false);
  bar_->show();
  timer_.start(100);
}

void CompareDialog::poll() {
  bar_->setValue(work_->percent());
  if (!work_->is_ready()) return;
  timer_.stop();
  bar_->hide();
  sheet_->setEnabled(true);
  run_->setEnabled(true);
  try {
    show_results(std::exchange(work_, nullptr)->take());
  } catch (const std::exception&) {
    remark_->setText(
        Tr::tr("It cannot be compared: %1.").arg(to_qt(explanation(std::current_exception()))));
    set_warning(remark_, true);
  }
}

void CompareDialog::show_results(const std::vector<Consequence>& results) {
  const std::array<ZonePlane, 2> planes = planes_for(results);

  for (std::size_t index = 0; index < sides_.size(); ++index) {
    const Consequence& result = results.at(index);
    for (std::size_t view = 0; view < planes.size(); ++view) {
      sides_[index].pictures[view]->setPixmap(
          QPixmap::fromImage(zone_picture(result.status, *result.fields, planes[view],
                                          view_title(view), picture_side, devicePixelRatioF())));
    }
    sides_[index].facts->setText(facts_html(facts_of(result, alternatives_.at(index)), 80));
  }
  legend_->setText(zone_legend_html(results.front().status.present->problem, planes));
  remark_->setText(
      Tr::tr("From %1, after cooling, at rest and to one scale. The case itself is as it was.")
          .arg(to_qt(clock_text(from_s_))));
  save_->setEnabled(true);
}

void CompareDialog::save() {
  const auto path = ask_where_to_save(this, Tr::tr("Save the comparison"),
                                      bare_name(session_.source().file) + "-comparison.png",
                                      Tr::tr("Picture (*.png)"));
  if (!path) return;
  attempt(this, Tr::tr("It cannot be saved"), [&] {
    require_not_in_use(*path, session_.input_files());
    write_png(*path, sheet_->grab().toImage());
  });
}

}  // namespace ablate::app
