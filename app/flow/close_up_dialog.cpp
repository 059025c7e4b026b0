#include "app/flow/close_up_dialog.hpp"

#include <QCheckBox>
#include <QDialog>
#include <QFormLayout>
#include <QVBoxLayout>

#include "app/export/picture_file.hpp"
#include "app/flow/film_player.hpp"
#include "app/flow/vessel_sheet.hpp"
#include "app/machine/explanation.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/dialogs.hpp"
#include "app/widgets/job.hpp"
#include "engine/base/text.hpp"
#include "engine/io/results/flow_files.hpp"

namespace ablate::app {
namespace {

class CloseUpDialog final : public QDialog {
 public:
  explicit CloseUpDialog(QWidget* parent)
      : QDialog(parent),
        player_(new FilmPlayer),
        briefing_(make_note("", "body")),
        side_(new QVBoxLayout) {
    setAttribute(Qt::WA_DeleteOnClose);
    setObjectName("close_up");
    setWindowTitle(Tr::tr("Vessel close-up"));
    resize(1240, 700);
    briefing_->setFixedWidth(290);
    side_->addWidget(briefing_);
    side_->addStretch(1);
    side_->addWidget(make_save_button());
    auto* row = new QHBoxLayout(this);
    row->setSpacing(14);
    row->addWidget(player_, 1);
    row->addLayout(side_);
    connect(&polling_, &QTimer::timeout, this, [this] { finish_job(); });
    polling_.start(100);
  }

  void open_source(const CaseSource& source, bool compares) {
    source_ = source;
    const flow::FlowCase vessel = parse_flow_case(source.text, source.file);
    briefing_->setText(to_qt(vessel.briefing));
    player_->begin(vessel, compares);
  }

  void open_lesson(const std::string& name, const LessonVessel& vessel) {
    lesson_ = make_choice("close_up_lesson", Tr::tr("The lesson"));
    for (const BuiltInCase& each : vessel_lessons())
      lesson_->addItem(to_qt(each.title), to_qt(each.name));
    lesson_->setCurrentIndex(lesson_->findData(to_qt(name)));
    width_ = make_number("close_up_width", 1, 25, " mm", Tr::tr("The width of the lumen"));
    width_->setDecimals(1);
    width_->setValue(vessel.width_mm);
    speed_ = make_number("close_up_speed", 1, 100, " cm/s", Tr::tr("The blood's mean speed"));
    speed_->setDecimals(1);
    speed_->setMinimum(0.1);
    speed_->setValue(100 * vessel.speed_m_s);
    shape_ = make_choice("close_up_shape", Tr::tr("The vessel's shape opposite the hot core"));
    for (const auto& [title, waist] :
         {std::pair{Tr::tr("Straight"), 1.0}, {Tr::tr("Narrowed"), 0.75}, {Tr::tr("Bulging"), 1.5}})
      shape_->addItem(title, waist);
    galerkin_ = new QCheckBox(Tr::tr("Plain Galerkin, for engineers"));
    galerkin_->setToolTip(
        Tr::tr("Leave out the upwinding, to see the false wiggles that it prevents"));
    auto* form = new QFormLayout;
    form->addRow(Tr::tr("Lesson"), lesson_);
    form->addRow(Tr::tr("Width"), width_);
    form->addRow(Tr::tr("Speed"), speed_);
    form->addRow(Tr::tr("Shape"), shape_);
    side_->insertLayout(0, form);
    side_->insertSpacing(1, 8);
    side_->insertWidget(side_->count() - 1, galerkin_);
    connect(lesson_, &QComboBox::currentTextChanged, this, [this] { solve_lesson(false); });
    connect(shape_, &QComboBox::currentTextChanged, this, [this] { solve_lesson(true); });
    connect(galerkin_, &QCheckBox::toggled, this, [this] { solve_lesson(true); });
    for (QDoubleSpinBox* box : {width_, speed_})
      connect(box, &QDoubleSpinBox::textChanged, this, [this] { solve_lesson(true); });
    solve_lesson(false);
  }

 private:
  void solve_lesson(bool compares) {
    const LessonVessel vessel{width_->value(), speed_->value() / 100,
                              shape_->currentData().toDouble(), !galerkin_->isChecked()};
    try {
      open_source(lesson_source(lesson_->currentData().toString().toStdString(), vessel), compares);
    } catch (const InputError& error) {
      player_->refuse(without_line_number(error.what()));
    }
  }

  QPushButton* make_save_button() {
    using Film = flow::Film;
    auto* menu = new QMenu(this);
    add_saving(menu, Tr::tr("Picture"), "png",
               [](const Path& path, const Film& film, std::size_t frame, auto&) {
                 write_png(path, vessel_sheet(film, frame, {1920, 1080}));
               });
    add_saving(menu, Tr::tr("Video"), "mp4",
               [](const Path& path, const Film& film, std::size_t, auto& report) {
                 write_vessel_video(path, film, {1280, 720}, report);
               });
    add_saving(menu, Tr::tr("Curves"), "csv",
               [](const Path& path, const Film& film, std::size_t, auto&) {
                 write_text(path, flow_trace_csv(film.trace));
               });
    add_saving(menu, Tr::tr("Fields"), "vtu",
               [](const Path& path, const Film& film, std::size_t frame, auto&) {
                 write_flow_vtu(path, *film.frames.at(frame));
               });
    add_saving(menu, Tr::tr("Scenario"), "toml",
               [this](const Path& path, const Film&, std::size_t, auto&) {
                 write_text(path, source_.text);
               });
    save_ = new QPushButton(Tr::tr("Save"));
    save_->setAutoDefault(false);
    save_->setMenu(menu);
    return save_;
  }

  using Writer = std::function<void(const Path&, const flow::Film&, std::size_t frame,
                                    const ProgressFraction&)>;

  void add_saving(QMenu* menu, const QString& what, const QString& ending, const Writer& write) {
    menu->addAction(what + "…", this, [=, this] {
      const auto path = ask_where_to_save(this, Tr::tr("Save"), to_path("vessel." + ending),
                                          QString("%1 (*.%2)").arg(what, ending));
      if (!path || !player_->is_complete()) return;
      job_ = std::make_unique<Job>(Tr::tr("Saving"), this,
                                   [=, film = player_->film(), frame = player_->frame()](
                                       const Progress&, const ProgressFraction& report) {
                                     write(*path, film, frame, report);
                                   });
    });
  }

  void finish_job() {
    save_->setEnabled(player_->is_complete() && !job_);
    if (!job_ || !job_->poll()) return;
    attempt(this, Tr::tr("It cannot be saved"),
            [&] { static_cast<void>(std::exchange(job_, nullptr)->finish()); });
  }

  FilmPlayer* player_;
  QLabel* briefing_;
  QVBoxLayout* side_;
  QPushButton* save_ = nullptr;
  QComboBox* lesson_ = nullptr;  ///< This and the next four are null unless it shows a lesson.
  QDoubleSpinBox* width_ = nullptr;
  QDoubleSpinBox* speed_ = nullptr;
  QComboBox* shape_ = nullptr;
  QCheckBox* galerkin_ = nullptr;
  CaseSource source_;
  QTimer polling_;
  std::unique_ptr<Job> job_;
};

}  // namespace

QString close_up_title(const BuiltInCase& lesson) {
  return Tr::tr("Vessel close-up: %1").arg(to_qt(lesson.title).toLower());
}

void show_lesson(QWidget* parent, const std::string& name, const LessonVessel& vessel) {
  auto* dialog = new CloseUpDialog(parent);
  dialog->open_lesson(name, vessel);
  dialog->show();
}

void show_close_up(QWidget* parent, const CaseSource& source) {
  if (std::error_code ignored; !std::filesystem::is_regular_file(source.file, ignored))
    return show_lesson(parent, source.file.string(), {});
  auto dialog = std::make_unique<CloseUpDialog>(parent);
  dialog->open_source(source, false);
  dialog.release()->show();
}

}  // namespace ablate::app
