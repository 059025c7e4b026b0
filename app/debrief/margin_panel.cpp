#include "app/debrief/margin_panel.hpp"

#include <QGridLayout>
#include <QPainter>
#include <QWheelEvent>

#include "app/machine/qt_text.hpp"
#include "app/widgets/key_pointer.hpp"
#include "app/widgets/theme.hpp"

namespace ablate::app {

class MarginPanel::Slice final : public QWidget {
 public:
  explicit Slice(CtPlane plane) : plane_(plane) {
    setObjectName(QString("margin_%1").arg(title_of(plane)).toLower());
    setToolTip(Tr::tr("Scroll through the slices"));
    setAccessibleName(Tr::tr("The margin, %1").arg(title_of(plane)));
    make_pointable(*this);
    setMinimumSize(110, 110);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
  }

  void show_slices(std::shared_ptr<const MarginSlices> slices) {
    slices_ = std::move(slices);
    offset_mm_ = 0;
    picture_ = {};
    update();
  }

 private:
  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    painter.fillRect(rect(), colour::well);
    if (!slices_) return;
    const int side = std::min(width(), height());
    const auto pixels = static_cast<int>(side * devicePixelRatioF());
    if (picture_.width() != pixels)
      picture_ = slices_->render(plane_, offset_mm_, pixels, devicePixelRatioF());
    painter.drawImage(QRect((width() - side) / 2, (height() - side) / 2, side, side), picture_);
  }

  void wheelEvent(QWheelEvent* event) override {
    if (!slices_) return;
    const double limit_mm = slices_->half_width_mm();
    offset_mm_ = std::clamp(offset_mm_ + event->angleDelta().y() / 120.0, -limit_mm, limit_mm);
    picture_ = {};
    update();
  }

  CtPlane plane_;
  std::shared_ptr<const MarginSlices> slices_;
  double offset_mm_ = 0;
  QImage picture_;
};

MarginPanel::MarginPanel(Session& session)
    : session_(session),
      choice_(make_choice("margin_tumour", Tr::tr("Which tumour to show"))),
      legend_(make_label("")) {
  legend_->setTextFormat(Qt::RichText);
  legend_->setWordWrap(true);
  connect(choice_, qOverload<int>(&QComboBox::activated), this, &MarginPanel::choose);
  auto* pictures = new QHBoxLayout;
  pictures->setSpacing(2);
  for (const CtPlane plane : {CtPlane::axial, CtPlane::coronal, CtPlane::sagittal})
    pictures->addWidget(slices_.emplace_back(new Slice(plane)));
  auto* key = new QHBoxLayout;
  key->setContentsMargins(8, 0, 8, 6);
  key->addWidget(legend_, 1);
  key->addWidget(choice_);
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(0, 2, 0, 0);
  column->addLayout(pictures, 1);
  column->addLayout(key);
}

void MarginPanel::show_tumours(std::vector<TumourResult> tumours) {
  tumours_ = std::move(tumours);
  tumours_.resize(std::min(tumours_.size(), session_.scene().tumours().size()));
  setVisible(!tumours_.empty());
  choice_->clear();
  for (std::size_t index = 0; index < tumours_.size(); ++index)
    choice_->addItem(Tr::tr("Tumour %1").arg(index + 1));
  choice_->setVisible(tumours_.size() > 1);
  if (!tumours_.empty()) choose(static_cast<int>(worst_tumour(tumours_)));
}

void MarginPanel::choose(int index) {
  choice_->setCurrentIndex(index);
  const TumourResult& result = tumours_.at(index);
  const auto slices = std::make_shared<const MarginSlices>(
      session_.status(), session_.snapshot().fields, session_.scene().tumours().at(index), result);
  for (Slice* slice : slices_) slice->show_slices(slices);
  legend_->setText(slices->legend_html());
  if (session_.shows_debrief()) session_.view().camera = gpu::margin_camera({result});
}

}  // namespace ablate::app
