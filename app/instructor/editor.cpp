#include "app/instructor/editor.hpp"

#include <fmt/format.h>

#include <QDialogButtonBox>
#include <QGuiApplication>
#include <QPushButton>
#include <QShortcut>
#include <QTabBar>
#include <QTabWidget>

#include "app/instructor/event_page.hpp"
#include "app/instructor/history_page.hpp"
#include "app/instructor/saving.hpp"
#include "app/instructor/scoring_pages.hpp"
#include "app/machine/explanation.hpp"
#include "app/machine/preferences.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/dialogs.hpp"
#include "app/widgets/key_pointer.hpp"
#include "engine/base/ready.hpp"
#include "engine/base/text.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/scenario/cases.hpp"
#include "engine/io/scenario/scenario_file.hpp"
#include "engine/patient/nodule.hpp"
#include "engine/patient/physique.hpp"

namespace ablate::app {
namespace {

QWidget* page_of(std::initializer_list<QWidget*> parts) {
  auto* page = new QWidget;
  auto* column = new QVBoxLayout(page);
  for (QWidget* part : parts) column->addWidget(part);
  column->setStretch(column->count() - 1, 1);
  return page;
}

}  // namespace

CaseSource new_scenario() {
  return {"exercise", R"(format = 2
title = "A new exercise"
anatomy = { patient = "adult", seed = 3, tumour = [{ centre_mm = [102, 14, -4], diameter_mm = 12 }] }
)"};
}

Editor::Editor(QWidget* parent, CaseSource source, SharedScenario scenario,
               const std::function<void(CaseSource)>& try_out, const std::optional<Import>& import)
    : QDialog(parent),
      source_(std::move(source)),
      draft_(source_.text),
      changed_([this] { is_checked_ = false; }),
      series_(std::make_shared<CtSeries>(CtScan::planning(std::move(scenario)))),
      tabs_(new QTabWidget),
      verdict_(make_note("", "verdict")) {
  setAttribute(Qt::WA_DeleteOnClose);
  setWindowFlags(Qt::Window);  // Lets a case come in front of the editor.
  setObjectName("editor");
  setWindowTitle(import ? Tr::tr("Import a patient") : Tr::tr("Scenario editor"));
  resize(1180, 690);

  flatten(*tabs_);
  if (import) {
    import_ = new ImportPage(
        import->survey, source_.file.parent_path(), draft_, changed_,
        [this, add = import->add_files](bool is_folder) {
          add(is_folder, import_->survey(), edited());
        },
        [this, choose = import->choose_scan](const std::string& series) {
          choose(series, import_->survey(), edited());
        });
    tabs_->addTab(import_, Tr::tr("Structures"));
  }
  tabs_->addTab(patient_page_ = scrolling(make_patient_page()),
                import ? Tr::tr("Tumours") : Tr::tr("Patient"));
  tabs_->addTab(scrolling(make_sheet_page()), Tr::tr("Briefing and aids"));
  if (series_->scan().scenario->problem.anatomy.is_patient())
    tabs_->addTab(scrolling(make_history_page(draft_, changed_)), Tr::tr("History"));
  tabs_->addTab(scrolling(make_objectives_page(draft_, changed_)), Tr::tr("Objectives"));
  tabs_->addTab(scrolling(make_critical_errors_page(draft_, changed_)), Tr::tr("Critical errors"));
  tabs_->addTab(scrolling(make_event_page(
                    draft_, [this] { return series_->scan().scenario; }, changed_)),
                Tr::tr("Events"));

  auto* grid = new QGridLayout(this);
  grid->addWidget(tabs_, 0, 0);
  grid->addLayout(make_scans(), 0, 1, 1, 2);
  grid->addWidget(verdict_, 1, 0, 1, 2);
  grid->addWidget(make_buttons(try_out), 1, 2);
  grid->setColumnMinimumWidth(0, 610);
  grid->setColumnStretch(1, 1);
  grid->setRowStretch(0, 1);
  auto* pointer = new KeyPointer(*this);
  connect(new QShortcut(KeyPointer::key(), this), &QShortcut::activated, pointer,
          &KeyPointer::next_picture);
  saved_text_ = tidy_text(draft_);
  look_at(draft_.get("anatomy.tumour.0.centre_mm",
                     series_->scan().scenario->problem.anatomy.subject_bounds().centre()));
  connect(&timer_, &QTimer::timeout, this, [this] { poll(); });
  timer_.start(100);
}

QWidget* Editor::make_patient_page() {
  auto* form = new Form(draft_, changed_);
  form->add_line("title", Tr::tr("Title"));
  form->add_choice("laws", Tr::tr("Laws"), {"calibrated", "classic"},
                   enum_name(series_->scan().scenario->problem.laws));
  if (series_->scan().scenario->problem.anatomy.is_generated) {
    form->add_choice("anatomy.patient", Tr::tr("Patient"), {"adult", "cirrhotic"});
    form->add_keys("anatomy.", keys_of(Physique()));
  }
  const auto fill = [this](const std::string& prefix) {
    draft_.set(prefix + "centre_mm", glm::round(look_.through_mm));
    draft_.set(prefix + "diameter_mm", 12.0);
  };
  const auto describe = [this](const std::string& prefix) {
    return Tr::tr("%1 mm at %2")
        .arg(draft_.get(prefix + "diameter_mm", 0.0))
        .arg(to_qt(to_text(draft_.get<Vec3>(prefix + "centre_mm", {}))));
  };
  const auto add_rows = [this](const std::string& prefix, Form& rows) {
    rows.add_keys(prefix, keys_of(Nodule()));
    look_at(draft_.get(prefix + "centre_mm", look_.through_mm));
  };
  tumours_ = new ItemList(draft_, {"anatomy.tumour", fill, describe, add_rows}, changed_);
  echoes_ = new EchoChoices(draft_, changed_);
  QLabel* hint = make_note(Tr::tr("To outline a tumour that the CT shows, press on its centre and "
                                  "drag to its edge. A click alone adds one that is not there."),
                           "remarks");

  hint->setHidden(!series_->scan().scenario->problem.anatomy.ct);
  QWidget* page =
      page_of({form, make_label(Tr::tr("TUMOURS"), "heading"), echoes_, hint, tumours_});
  echoes_->show_tumours(series_->scan().scenario->problem);
  return page;
}

QWidget* Editor::make_sheet_page() {
  auto* form = new Form(draft_, changed_);
  form->add_line("diagnosis", Tr::tr("Diagnosis"));
  form->add_text("briefing", Tr::tr("Briefing"));
  form->add_text("advice", Tr::tr("Advice, in practice"));
  form->add_flag("exam", Tr::tr("Only as an exam"));
  form->add_number("pass_points", Tr::tr("Points to pass"), "0");
  const auto levels = enum_names(Handling());
  form->add_choice("handling", Tr::tr("Handling"), {levels.begin(), levels.end()}, unset_choice);
  form->add_names("allow.probes", Tr::tr("Probes"), names_of(series_->scan().scenario->models));
  form->add_names("allow.aids", Tr::tr("Aids"), {aid_names.begin(), aid_names.end()});
  return page_of({form});
}

QLayout* Editor::make_scans() {
  const CtView::Handlers handlers{
      [this](const CtLook& look) {
        look_ = look;
        look_at(look.through_mm);
      },
      [this](const CtView&, const Vec3& point_mm, CtView::Stroke stroke) {
        if (stroke != CtView::Stroke::release)
          place_tumour(point_mm, stroke == CtView::Stroke::press);
      }};
  views_ = {new LabelledCtView(handlers), new LabelledCtView(handlers),
            new LabelledCtView(handlers)};
  auto* grid = new QGridLayout;
  grid->setSpacing(2);
  grid->addWidget(views_[0], 0, 0, 1, 2);
  grid->addWidget(views_[1], 1, 0);
  grid->addWidget(views_[2], 1, 1);
  auto* overlay = new QCheckBox(Tr::tr("Outline the labels"));
  overlay->setObjectName("outlines");
  connect(overlay, &QCheckBox::toggled, this, [this](bool on) {
    for (LabelledCtView* view : views_) view->show_labels(on);
  });
  grid->addWidget(overlay, 2, 0, 1, 2);
  overlay->setChecked(series_->scan().scenario->problem.anatomy.ct != nullptr);
  if (!overlay->isChecked() && import_ == nullptr) overlay->hide();
  grid->setRowStretch(0, 3);
  grid->setRowStretch(1, 2);
  return grid;
}

QWidget* Editor::make_buttons(const std::function<void(CaseSource)>& try_out) {
  auto* buttons = new QDialogButtonBox;
  const auto confirmed = [this](const std::function<void()>& act) {
    return [this, act] {
      if (import_ == nullptr || import_->is_confirmed()) return act();
      tabs_->setCurrentWidget(import_);
      show_message(this, windowTitle(),
                   Tr::tr("Answer the question under the structures first, and tick the box."));
    };
  };
  add_button(buttons, import_ != nullptr ? Tr::tr("Rehearse") : Tr::tr("Try it"),
             confirmed([this, try_out] { try_out(edited()); }));
  add_button(buttons, Tr::tr("Save…"), confirmed([this] { save(); }));
  add_button(buttons, Tr::tr("Close"), [this] { close(); });
  return buttons;
}

CaseSource Editor::edited() const {
  CaseSource source = source_;
  source.text = tidy_text(draft_);
  source.seed = source.fallback_seed = std::nullopt;
  source.plays_solution = source.is_generated = false;
  source.warnings.clear();
  source.guesses.clear();
  if (import_ != nullptr) source.answered = import_->survey().to_ask();
  return source;
}

void Editor::place_tumour(const Vec3& point_mm, bool is_click) {
  const bool is_placing = tabs_->currentWidget() == patient_page_;
  if (is_placing && !is_click && series_->scan().scenario->problem.anatomy.ct)
    return outline_tumour(point_mm);
  look_at(glm::round(point_mm));
  if (!is_placing) return;
  if (tumours_->chosen().empty()) return tumours_->add();
  draft_.set(tumours_->chosen() + "centre_mm", look_.through_mm);
  tumours_->rebuild_form();
  changed_();
}

void Editor::outline_tumour(const Vec3& edge_mm) {
  // A hand that trembles in a click outlines nothing.
  constexpr double min_radius_mm = 2;
  const double radius_mm = std::min(glm::distance(edge_mm, look_.through_mm), 50.0);
  if (tumours_->chosen().empty() || radius_mm < min_radius_mm) return;
  draft_.set(tumours_->chosen() + "diameter_mm", std::round(2 * radius_mm));
  draft_.set(tumours_->chosen() + "outlined", true);
  for (LabelledCtView* view : views_) view->show_ball(look_.through_mm, radius_mm);
  tumours_->rebuild_form();
  changed_();
}

void Editor::look_at(const Vec3& point_mm) {
  look_.through_mm = point_mm;
  for (std::size_t index = 0; index < views_.size(); ++index) {
    const auto plane = static_cast<CtPlane>(index);
    views_[index]->show_slice({series_, ct_axes(plane), title_of(plane), nullptr, index == 0},
                              look_);
  }
}

void Editor::poll() {
  if (!checking_.valid()) {
    if (is_checked_ || QGuiApplication::mouseButtons() != Qt::NoButton) return;
    is_checked_ = true;
    checking_ = std::async(std::launch::async, [source = edited()]() mutable {
      const SharedScenario scenario = load_scenario(source);
      return std::pair(source, scenario);
    });
  }
  if (!has_finished(checking_)) return;
  try {
    const auto [checked, scenario] = checking_.get();
    source_.imports = checked.imports;
    series_ = std::make_shared<CtSeries>(CtScan::planning(scenario));
    const Box subject = scenario->problem.anatomy.subject_bounds();
    look_at(subject.grown(60).contains(look_.through_mm) ? look_.through_mm : subject.centre());
    if (is_checked_) {
      echoes_->show_tumours(scenario->problem);
      for (LabelledCtView* view : views_) view->show_ball({}, 0);
    }
    verdict_->setText(
        Tr::tr("The scenario is sound. Where tumours are listed, a click on the CT places the "
               "chosen one."));
    set_warning(verdict_, false);
  } catch (const std::exception& error) {
    verdict_->setText(Tr::tr("Not yet: %1.").arg(to_qt(without_line_number(error.what()))));
    set_warning(verdict_, true);
  }
}

void Editor::save() {
  if (save_scenario(this, edited())) saved_text_ = tidy_text(draft_);
}

std::optional<CaseSource> Editor::unsaved() const {
  if (!isVisible() || tidy_text(draft_) == saved_text_) return std::nullopt;
  return edited();
}

void Editor::reject() {
  if (tidy_text(draft_) == saved_text_) return QDialog::reject();
  const QMessageBox* box = ask_whether_to_save(this, Tr::tr("Scenario editor"));
  connect(box, &QDialog::finished, this, [this](int answer) {
    if (answer == QMessageBox::Save) save();
    if (answer == QMessageBox::Discard || tidy_text(draft_) == saved_text_) QDialog::reject();
  });
}

}  // namespace ablate::app
