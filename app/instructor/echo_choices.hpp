#pragma once

#include "app/widgets/form.hpp"
#include "engine/physics/problem.hpp"

namespace ablate::app {

/// Lets the user choose how each tumour of a patient's files looks on ultrasound.
class EchoChoices final : public QWidget {
 public:
  EchoChoices(Draft& draft, Form::Changed changed);

  /// Lists the labelled tumours of the patient as it was last loaded.
  void show_tumours(const Problem& problem);

 private:
  void write_choices();

  Draft& draft_;
  Form::Changed changed_;
  QFormLayout* rows_;
  QStringList captions_;
};

}  // namespace ablate::app
