#include "app/widgets/readout.hpp"

#include <QGridLayout>
#include <cmath>

#include "app/widgets/controls.hpp"

namespace ablate::app {

Readout::Readout(const QString& caption, const QString& unit, QRgb colour)
    : value_(make_label("", "value")) {
  setObjectName("readout");
  value_->setAccessibleName(caption);
  value_->setStyleSheet("color: " + QColor(colour).name());
  value_->setAlignment(Qt::AlignRight | Qt::AlignBottom);
  value_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  QLabel* unit_label = make_label(unit);
  unit_label->setFixedWidth(26);
  unit_label->setContentsMargins(5, 0, 0, 5);

  auto* grid = new QGridLayout(this);
  grid->setContentsMargins(10, 5, 6, 2);
  grid->setSpacing(0);
  grid->addWidget(make_label(caption), 0, 0, 1, 2);
  grid->addWidget(value_, 1, 0);
  grid->addWidget(unit_label, 1, 1, Qt::AlignBottom);
}

void Readout::show_number(const std::optional<double>& value) {
  show_text(value ? QString::number(std::lround(*value)) : "– –");
}

}  // namespace ablate::app
