#include "app/instructor/echo_choices.hpp"

#include <fmt/format.h>

#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "engine/base/text.hpp"
#include "engine/patient/nodule.hpp"

namespace ablate::app {

EchoChoices::EchoChoices(Draft& draft, Form::Changed changed)
    : draft_(draft), changed_(std::move(changed)), rows_(new QFormLayout(this)) {}

void EchoChoices::show_tumours(const Problem& problem) {
  QStringList captions;
  std::vector<int> echoes;
  for (const Region& region : problem.anatomy.regions) {
    if (!region.is_labelled || problem.tissues[region.tissue].role != Role::tumour) continue;
    const Box& box = region.shape->bounds();
    captions << Tr::tr("Tumour of %1 ml at %2")
                    .arg(1e-3 * volume_within(*region.shape, box), 0, 'f', 1)
                    .arg(to_qt(rounded_text(box.centre())));
    int echo = 0;
    while (echo + 1 < std::ssize(enum_names(Echo())) &&
           echo_strength(static_cast<Echo>(echo)) != region.echo)
      ++echo;
    echoes.push_back(echo);
  }
  setHidden(captions.empty());
  if (captions == std::exchange(captions_, captions) && draft_.has("anatomy.echo")) return;
  while (rows_->rowCount() > 0) rows_->removeRow(0);
  for (int index = 0; index < captions.size(); ++index) {
    QComboBox* choice =
        make_choice("tumour_echo", Tr::tr("How it looks on ultrasound, beside the liver"));
    choice->addItems({Tr::tr("Hypoechoic"), Tr::tr("Hyperechoic"), Tr::tr("Nearly isoechoic"),
                      Tr::tr("Isoechoic")});
    choice->setCurrentIndex(echoes[index]);
    connect(choice, qOverload<int>(&QComboBox::currentIndexChanged), this,
            &EchoChoices::write_choices);
    rows_->addRow(captions[index], choice);
  }
}

void EchoChoices::write_choices() {
  Names names;
  for (const QComboBox* choice : findChildren<QComboBox*>())
    names.emplace_back(enum_name(static_cast<Echo>(choice->currentIndex())));
  draft_.set("anatomy.echo", names);
  changed_();
}

}  // namespace ablate::app
