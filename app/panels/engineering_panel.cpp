#include "app/panels/engineering_panel.hpp"

#include <QVBoxLayout>

#include "app/machine/qt_text.hpp"

namespace ablate::app {
namespace {

constexpr std::array<double, 12> exaggerations{0, 1, 2, 3, 5, 10, 20, 50, 100, 200, 500, 1000};

}  // namespace

EngineeringPanel::EngineeringPanel(Session& session, const Menus& menus)
    : session_(session),
      exaggeration_text_(make_label("", "fact")),
      exaggeration_(make_slider("exaggeration", 0, exaggerations.size() - 1,
                                Tr::tr("Draw the tissue's displacement this many times as large"))),
      facts_(make_label("", "fact")) {
  exaggeration_->setValue(1);
  exaggeration_->setPageStep(1);
  connect(exaggeration_, &QSlider::valueChanged, this,
          [this](int index) { session_.view().exaggeration = exaggerations.at(index); });
  menus.view->addSeparator();
  add_action(this, menus.view,
             {"exaggerate", Tr::tr("Exaggerate deformation"), Qt::Key_E,
              Tr::tr("Draw displacement larger")},
             [this] { exaggeration_->setValue(exaggeration_->value() + 1); });
  add_action(this, menus.view,
             {"exaggerate_less",
              Tr::tr("Exaggerate less"),
              {"Shift+E"},
              Tr::tr("Draw displacement smaller")},
             [this] { exaggeration_->setValue(exaggeration_->value() - 1); });
  facts_->setWordWrap(true);
  facts_->setAlignment(Qt::AlignTop);
  facts_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  setMinimumSize(200, 220);

  auto* column = new QVBoxLayout(this);
  column->addWidget(exaggeration_text_);
  column->addWidget(exaggeration_);
  column->addSpacing(10);
  column->addWidget(facts_, 1);
}

void EngineeringPanel::refresh(double frame_ms) {
  if (!isVisible()) return;
  if (session_.is_blind()) return facts_->setText(Tr::tr("Not shown in an exam or a blind drill."));
  const Snapshot& snapshot = session_.snapshot();
  const FieldSet& fields = *snapshot.fields;
  exaggeration_text_->setText(Tr::tr("Deformation %1 ×").arg(session_.view().exaggeration));

  QStringList lines{Tr::tr("Heat mesh: %L1 nodes").arg(fields.mesh->nodes_mm.size()),
                    Tr::tr("Tetrahedra: %L1").arg(fields.mesh->tets.size())};
  if (fields.stress) {
    lines << Tr::tr("Stress mesh: %L1 nodes").arg(fields.stress->strain.size())
          << Tr::tr("Stress residual: %1 %").arg(100 * snapshot.status.stress_error, 0, 'f', 1);
  }
  lines << Tr::tr("Hottest: %1 °C").arg(std::ranges::max(fields.temperature_c), 0, 'f', 1)
        << Tr::tr("Frame: %1 ms").arg(frame_ms, 0, 'f', 0) << "";
  for (const Sensor& sensor : session_.scenario().sensors) {
    const std::string value =
        gpu::reading_text(*session_.view().field, read_at(fields, sensor.at_mm));
    lines << to_qt(sensor.name + ": " + value);
  }
  facts_->setText(lines.join('\n'));
}

}  // namespace ablate::app
