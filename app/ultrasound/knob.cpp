#include "app/ultrasound/knob.hpp"

#include <QVBoxLayout>
#include <cmath>

namespace ablate::app {

Knob::Knob(const Text& text, double minimum, double maximum, QMenu* menu,
           const std::function<double()>& value, const std::function<void(double)>& set)
    : text_(text),
      value_(value),
      caption_(make_label("", "knob")),
      slider_(make_slider(text.name, qRound(minimum / text.resolution),
                          qRound(maximum / text.resolution), text.tip)) {
  setMinimumWidth(75);
  setToolTip(text.tip);
  slider_->setAccessibleName(text.caption);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins({});
  column->setSpacing(0);
  column->addWidget(caption_);
  column->addWidget(slider_);
  caption_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
  connect(slider_, &QSlider::valueChanged, this,
          [this, set](int steps) { set(steps * text_.resolution); });
  for (const std::size_t direction : {0, 1}) {
    const std::string name = text.name + std::string(direction == 0 ? "_less" : "_more");
    const double step = direction == 0 ? -text.step : text.step;
    keys_.at(direction) = add_action(
        this, menu,
        {name.c_str(), text.menu_texts.at(direction), {text.keys.at(direction)}, text.tip},
        [=] { set(value() + step); });
  }
}

void Knob::refresh(bool applies) {
  setVisible(applies);
  for (QAction* key : keys_) key->setEnabled(applies && isEnabled());
  const double value = value_();
  follow(slider_, qRound(value / text_.resolution));
  const int decimals = text_.resolution * text_.to_unit < 1 ? 1 : 0;
  const QString number = QString::number(
      std::round(value / text_.resolution) * text_.resolution * text_.to_unit + 0.0, 'f', decimals);
  caption_->setText(
      QString("%1 %2%3").arg(text_.caption, QString(number).replace('-', "−"), text_.unit));
}

}  // namespace ablate::app
