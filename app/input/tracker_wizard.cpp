#include "app/input/tracker_wizard.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <QFormLayout>
#include <QSettings>

#include "app/machine/qt_text.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/base/assign.hpp"
#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate::app {
namespace {

constexpr const char* address_key = "tracker_address";
constexpr double swing_s = 5;
constexpr double touch_s = 0.5;

/// Returns the mean of poses that were taken at rest, at the point that `offset` gives.
Transform mean_at_rest(const std::vector<Transform>& poses, const Transform& offset) {
  constexpr double max_tremor_mm = 4;
  if (poses.empty()) throw InputError("no pose came; check that the tracker sees the instrument");
  Transform sum{glm::dmat3(0)};
  for (const Transform& marker : poses) {
    const Transform pose = marker * offset;
    if (glm::distance(pose.origin_mm, poses.front()(offset.origin_mm)) > max_tremor_mm)
      throw InputError("it moved; hold it still, and press the button again");
    sum = {sum.rotation + pose.rotation, sum.origin_mm + pose.origin_mm};
  }
  return Transform::from_axes(sum.origin_mm / static_cast<double>(poses.size()), sum.z(), sum.x());
}

}  // namespace

TrackerWizard::TrackerWizard(QWidget* parent, Link& link, SharedScenario scenario,
                             Calibration calibration)
    : QWizard(parent),
      link_(link),
      scenario_(std::move(scenario)),
      calibration_(std::move(calibration)),
      connection_(make_note("", "remarks")),
      landmark_(make_note("", "landmark")),
      stage_(make_choice("stage", Tr::tr("What stands for the patient"))) {
  setObjectName("tracker_wizard");
  setWindowTitle(Tr::tr("Set up a tracker"));
  setAttribute(Qt::WA_DeleteOnClose);
  setWizardStyle(ClassicStyle);
  setOptions(NoBackButtonOnStartPage | HaveFinishButtonOnEarlyPages);
  setMinimumSize(560, 420);
  add_connection_page();
  add_needle_page();
  add_patient_page();
  if (scenario_->problem.anatomy.is_patient()) add_transducer_page();
  connect(&timer_, &QTimer::timeout, this, [this] { poll(); });
  timer_.start(10);
}

QLayout* TrackerWizard::add_page(const QString& title, const QString& text) {
  auto* page = new QWizardPage;
  page->setFinalPage(true);
  auto* column = new QVBoxLayout(page);
  column->setSpacing(10);
  column->setAlignment(Qt::AlignTop);
  column->addWidget(make_label(title, "page_title"));
  column->addWidget(make_note(text, "instruction"));
  addPage(page);
  return column;
}

void TrackerWizard::add_connection_page() {
  QLayout* page =
      add_page(Tr::tr("Connect"),
               Tr::tr("Start the tracker's OpenIGTLink server, such as PLUS or 3D Slicer. This "
                      "case takes the needle from the transform %1, and the transducer from %2.")
                   .arg(to_qt(scenario_->tracker.needle), to_qt(scenario_->tracker.transducer)));
  const LinkChoice& choice = link_.choice();
  address_->setObjectName("tracker_address");
  address_->setToolTip(Tr::tr("The tracker's server, as HOST:PORT. Leave it empty for no tracker"));
  address_->setText(choice.tracker ? to_qt(choice.tracker->text())
                                   : QSettings().value(address_key, "localhost:18944").toString());
  served_->setObjectName("served_address");
  served_->setToolTip(Tr::tr(
      "A port alone serves only this machine. HOST:PORT serves whoever can reach that host"));
  served_->setPlaceholderText(Tr::tr("Off; or a port, such as 18945"));
  served_->setText(choice.serve ? to_qt(choice.serve->text()) : "");
  auto* rows = new QWidget;
  auto* form = new QFormLayout(rows);
  form->setContentsMargins({});
  form->addRow(Tr::tr("Take poses from"), address_);
  form->addRow(Tr::tr("Send picture, poses and force on"), served_);
  page->addWidget(rows);
  auto* button = new QPushButton(Tr::tr("Connect"));
  button->setObjectName("connect");
  connect(button, &QPushButton::clicked, this, [this] { choose_link(); });
  page->addWidget(button);
  page->setAlignment(button, Qt::AlignLeft);
  page->addWidget(connection_);
}

void TrackerWizard::choose_link() {
  const auto address_in = [](const QLineEdit* line, std::string_view default_host) {
    const std::string text = line->text().trimmed().toStdString();
    return text.empty() ? std::nullopt : std::optional(Address::parse(text, default_host));
  };
  refusal_.clear();
  try {
    link_.choose({address_in(address_, {}), address_in(served_, LinkChoice::loopback)});
    if (link_.tracker() != nullptr) QSettings().setValue(address_key, address_->text().trimmed());
  } catch (const InputError& error) {
    refusal_ = sentence_of(error.what());
  }
}

QLabel* TrackerWizard::add_recorder(QLayout* page, const char* name, const QString& text,
                                    Recording recording) {
  auto* button = new QPushButton(text);
  button->setObjectName(name);
  QLabel* result = recording.result = make_note("", "remarks");
  result->setProperty("result_of", name);
  connect(button, &QPushButton::clicked, this, [this, recording] {
    if (recording_) return;
    recording_ = recording;
    recording_->elapsed = {};
  });
  page->addWidget(button);
  page->setAlignment(button, Qt::AlignLeft);
  page->addWidget(result);
  return result;
}

void TrackerWizard::add_needle_page() {
  QLayout* page =
      add_page(Tr::tr("Calibrate the needle"),
               Tr::tr("Skip this if the server already gives the tip. Otherwise rest the tip in a "
                      "dimple, press Pivot, and lead the hub round a wide circle for 5 seconds."));
  const std::string& needle = scenario_->tracker.needle;
  add_recorder(page, "pivot", Tr::tr("Pivot"),
               {.tool = needle, .seconds = swing_s, .evaluate = [this](const auto& poses) {
                  const Fit fit = calibrate_pivot(poses);
                  calibration_.needle = fit.transform;
                  return Tr::tr("The tip is %1 mm from the marker, and kept its place to %2 mm.")
                      .arg(glm::length(fit.transform.origin_mm), 0, 'f', 1)
                      .arg(fit.error_mm, 0, 'f', 1);
                }});
  page->addWidget(make_note(Tr::tr("If the marker sits beside the shaft, lay the needle in a "
                                   "groove, press Spin, and roll it to and fro for 5 seconds."),
                            "instruction"));
  add_recorder(page, "spin", Tr::tr("Spin"),
               {.tool = needle, .seconds = swing_s, .evaluate = [this](const auto& poses) {
                  const Transform before = std::exchange(
                      calibration_.needle, calibrate_spin(calibration_.needle, poses));
                  const double chord = glm::distance(before.z(), calibration_.needle.z());
                  return Tr::tr("The shaft's direction was corrected by %1°.")
                      .arg(glm::degrees(2 * std::asin(chord / 2)), 0, 'f', 1);
                }});
}

void TrackerWizard::add_patient_page() {
  QLayout* page = add_page(
      Tr::tr("Register the patient"),
      Tr::tr(
          "Say what stands for the patient. Then rest the needle's tip on each point that is asked "
          "for, and press Touch. The top of a block of foam or gel counts as a table top."));
  stage_->addItems({Tr::tr("Nothing: the server gives the patient's own coordinates"),
                    Tr::tr("A table top"), Tr::tr("A phantom of the trunk")});
  stage_->setCurrentIndex(static_cast<int>(calibration_.stage));
  page->addWidget(stage_);
  page->addWidget(landmark_);
  QLabel* result = add_recorder(page, "touch", Tr::tr("Touch"),
                                {.tool = scenario_->tracker.needle,
                                 .seconds = touch_s,
                                 .evaluate = [this](const auto& poses) { return touch(poses); }});
  connect(stage_, qOverload<int>(&QComboBox::currentIndexChanged), this, [this, result](int index) {
    touched_mm_.clear();
    if (static_cast<Calibration::Stage>(index) == Calibration::Stage::none)
      calibration_ = {calibration_.needle, calibration_.transducer};
    result->clear();
    prompt_for_landmark();
  });
  prompt_for_landmark();
}

void TrackerWizard::prompt_for_landmark() {
  const Names names =
      Calibration::landmarks_of(static_cast<Calibration::Stage>(stage_->currentIndex()));
  landmark_->parentWidget()->findChild<QPushButton*>("touch")->setEnabled(!names.empty());
  landmark_->setText(names.empty() ? ""
                                   : Tr::tr("Point %1 of %2: %3.")
                                         .arg(touched_mm_.size() + 1)
                                         .arg(names.size())
                                         .arg(to_qt(names[touched_mm_.size()])));
}

QString TrackerWizard::touch(const std::vector<Transform>& poses) {
  Calibration tried = calibration_;
  tried.stage = static_cast<Calibration::Stage>(stage_->currentIndex());
  const Transform tip = mean_at_rest(poses, calibration_.needle);
  if (touched_mm_.empty()) first_direction_ = tip.z();
  touched_mm_.push_back(tip.origin_mm);
  const bool is_complete = touched_mm_.size() >= Calibration::landmarks_of(tried.stage).size();
  if (is_complete) tried.touched_mm = std::exchange(touched_mm_, {});
  prompt_for_landmark();
  if (!is_complete) return Tr::tr("That point is taken.");
  const Fit fit = register_stage(tried, *scenario_);
  require_touched_from_outside(tried, *scenario_, first_direction_);
  calibration_ = tried;
  landmark_->setText(Tr::tr("All points are taken. Touch begins again."));
  return tried.stage == Calibration::Stage::phantom
             ? Tr::tr("The phantom is registered. Its landmarks lie %1 mm from this patient's.")
                   .arg(fit.error_mm, 0, 'f', 0)
             : Tr::tr("The table top is registered.");
}

void TrackerWizard::add_transducer_page() {
  QLayout* page =
      add_page(Tr::tr("Calibrate the transducer"),
               Tr::tr("Skip this if the server already gives the transducer's face. Otherwise "
                      "stand the transducer upright on the first point that you touched, across "
                      "the patient, with its mark to the patient's right. Then press Capture."));
  add_recorder(page, "capture", Tr::tr("Capture"),
               {.tool = scenario_->tracker.transducer,
                .seconds = touch_s,
                .evaluate = [this](const auto& poses) {
                  if (calibration_.stage == Calibration::Stage::none)
                    throw InputError("register a table top or a phantom first");
                  const Transform marker =
                      register_stage(calibration_, *scenario_).transform * mean_at_rest(poses, {});
                  calibration_.transducer =
                      marker.inverse() * upright_transducer(calibration_.stage, *scenario_);
                  return Tr::tr("The face is %1 mm from the marker.")
                      .arg(glm::length(calibration_.transducer.origin_mm), 0, 'f', 0);
                }});
}

void TrackerWizard::poll() {
  const TrackerClient* tracker = link_.tracker();
  const std::string problem = link_.problem();
  QString state = tracker == nullptr ? Tr::tr("No tracker is connected.") : Tr::tr("Connecting…");
  if (tracker != nullptr && !tracker->state().names.empty())
    state = Tr::tr("Receiving %1.")
                .arg(to_qt(printable(fmt::format("{}", fmt::join(tracker->state().names, ", ")))));
  if (!problem.empty()) state = sentence_of(problem);
  if (link_.server() != nullptr)
    state += " " + Tr::tr("Serving on port %1.").arg(link_.server()->port());
  connection_->setText(refusal_.isEmpty() ? state : refusal_);
  set_warning(connection_, !refusal_.isEmpty() || !problem.empty());
  if (!recording_) return;

  Recording& recording = *recording_;
  const auto sample = tracker != nullptr ? tracker->fresh(recording.tool) : std::nullopt;
  if (sample && assign_if_changed(recording.latest, sample->at))
    recording.poses.push_back(sample->raw);
  const double left_s = recording.seconds - recording.elapsed.seconds();
  set_warning(recording.result, false);
  if (left_s > 0)
    return recording.result->setText(Tr::tr("Recording, %1 s to go…").arg(std::ceil(left_s)));
  try {
    recording.result->setText(recording.evaluate(recording.poses));
  } catch (const InputError& error) {
    recording.result->setText(sentence_of(error.what()));
    set_warning(recording.result, true);
  }
  recording_.reset();
}

void TrackerWizard::accept() {
  if (attempt(this, Tr::tr("The calibration cannot be saved"),
              [this] { write_calibration(calibration_); }))
    QWizard::accept();
}

}  // namespace ablate::app
