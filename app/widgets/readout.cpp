#include "app/widgets/readout.hpp"

#include <QGridLayout>
#include <cmath>

#include "app/widgets/controls.hpp"

namespace ablate::app {

Readout::Readout(const QString& caption, const QString& unit, QRgb colour)
    : value_(make_label("", "value")), caption_(make_label("")), unit_(make_label("")) {
  setObjectName("readout");
  set_caption(caption, unit);
  value_->setStyleSheet("color: " + QColor(colour).name());
  value_->setAlignment(Qt::AlignRight | Qt::AlignBottom);
  value_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

  unit_->setFixedWidth(26);
  unit_->setContentsMargins(5, 0, 0, 5);

  auto* grid = new QGridLayout(this);
  grid->setContentsMargins(10, 5, 6, 2);
  grid->setSpacing(0);
  grid->addWidget(caption_, 0, 0, 1, 2);
  grid->addWidget(value_, 1, 0);
  grid->addWidget(unit_, 1, 1, Qt::AlignBottom);
}

void Readout::set_caption(const QString& caption, const QString& unit) {
  if (caption == caption_->text()) return;
  value_->setAccessibleName(caption);
  caption_->setText(caption);
  unit_->setText(unit);
}

void Readout::show_number(const std::optional<double>& value) {
  show_text(value ? QString::number(std::lround(*value)) : "– –");
}

}  // namespace ablate::app
