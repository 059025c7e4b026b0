#include "app/instructor/event_page.hpp"

#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/item_list.hpp"
#include "engine/base/text.hpp"
#include "engine/io/scenario/event_table.hpp"

namespace ablate::app {
namespace {

struct Cue {
  const char* key;  ///< Under `when`.
  const char* text;
  const char* caption;
  double usual;
};

constexpr std::array<Cue, 5> cues{
    {{"", "At a time", "", 0},
     {"burning_s", "Once a burn has run so long", "Burning, s", 90},
     {"rolloffs", "After so many roll-offs", "Roll-offs", 1},
     {"temperature_c", "When a temperature is reached", "Reached, °C", 60},
     {"touched", "When a needle touches a tissue", "Tissue", 0}}};

/// "speed_mm_s" becomes "Speed, mm/s".
QString caption_of(const std::string& key) {
  QString caption = to_qt(key);
  for (const auto& [ending, unit] : {std::pair("_mm_s", ", mm/s"),
                                     {"_mm", ", mm"},
                                     {"_deg", ", °"},
                                     {"_db", ", dB"},
                                     {"_s", ", s"},
                                     {"_c", ", °C"}}) {
    if (caption.endsWith(ending)) caption = caption.chopped(QString(ending).size()) + unit;
  }
  return caption.left(1).toUpper() + caption.mid(1).replace('_', ' ');
}

class EventPage final : public QWidget {
 public:
  EventPage(Draft& draft, std::function<SharedScenario()> latest, const Form::Changed& changed)
      : draft_(draft), latest_(std::move(latest)), changed_(changed) {
    list_ = new ItemList(draft,
                         {"event",
                          [this](const std::string& at) {
                            draft_.set(at + "at_s", 60.0);
                            draft_.set(at + "do", std::string("cough"));
                          },
                          [this](const std::string& at) { return describe(at); },
                          [this](const std::string& at, Form& form) { add_rows(at, form); }},
                         changed);
    (new QVBoxLayout(this))->addWidget(list_);
  }

 private:
  [[nodiscard]] std::string verb(const std::string& at) const {
    return lower_case(draft_.get<std::string>(at + "do", ""));
  }

  [[nodiscard]] int cue_index(const std::string& at) const {
    for (int index = 1; index < std::ssize(cues); ++index) {
      if (draft_.get(at + "when." + cues.at(index).key).index() != 0) return index;
    }
    return 0;
  }

  [[nodiscard]] QString describe(const std::string& at) const {
    const int cue = cue_index(at);
    const std::string when =
        cue == 0 ? "At " + clock_text(draft_.get(at + "at_s", 0.0)) : cues.at(cue).text;
    return to_qt(when + ":  " + verb(at) + "  " + draft_.get<std::string>(at + "text", ""))
        .simplified();
  }

  void choose_cue(const std::string& at, const Cue& cue) {
    const std::string key = cue.key;
    for (const char* old : {"when", "after_s", "at_s"}) draft_.erase(at + old);
    if (key.empty()) return draft_.set(at + "at_s", 60.0);
    draft_.set(at + "when." + key,
               key == "touched" ? Draft::Value(std::string("liver")) : cue.usual);
  }

  /// With a value for each key that the action cannot do without.
  void choose_verb(const std::string& at, const std::string& chosen) {
    for (const std::string& key : keys_of_verb(verb(at))) draft_.erase(at + key);
    draft_.set(at + "do", chosen);
    const Vec3 tumour_mm = draft_.get<Vec3>("anatomy.tumour.0.centre_mm", {});
    const std::map<std::string, Draft::Value> usual{{"mode", std::string("pulsed")},
                                                    {"model", std::string("cooled-30")},
                                                    {"entry_mm", tumour_mm + Vec3(60, 100, 0)},
                                                    {"tip_mm", tumour_mm},
                                                    {"at_mm", tumour_mm},
                                                    {"direction", Vec3(0, -1, 0)},
                                                    {"by_mm", 10.0},
                                                    {"on", false},
                                                    {"ml", 100.0},
                                                    {"text", std::string()}};
    for (const std::string& key : keys_of_verb(chosen)) {
      if (usual.contains(key)) draft_.set(at + key, usual.at(key));
    }
  }

  void add_picker(Form& form, const char* name, const QString& caption, const QStringList& items,
                  int current, const std::function<void(int)>& choose) {
    QComboBox* choice = make_choice(name, caption);
    choice->addItems(items);
    choice->setCurrentIndex(current);
    connect(choice, qOverload<int>(&QComboBox::currentIndexChanged), this, [=, this](int index) {
      choose(index);
      list_->rebuild_form();
      changed_();
    });
    form.add_row(caption, choice);
  }

  void add_key(const std::string& at, const std::string& key, Form& form) const {
    const auto is_among = [&](const Draft::Names& keys) {
      return find_name(key, keys).has_value();
    };
    if (is_among({"entry_mm", "tip_mm", "at_mm", "direction"})) {
      form.add_point(at + key, caption_of(key));
    } else if (is_among({"on", "at_once", "by_hand", "contrast", "frozen", "doppler"})) {
      form.add_flag(at + key, caption_of(key));
    } else if (is_among({"mode", "model"})) {
      form.add_choice(at + key, caption_of(key),
                      key == "mode" ? names_of(modes) : names_of(latest_()->models));
    } else if (key == "text") {
      form.add_line(at + key, "Text");
    } else {
      form.add_number(at + key, caption_of(key), "as usual");
    }
  }

  void add_rows(const std::string& at, Form& form) {
    QStringList texts;
    for (const Cue& each : cues) texts << each.text;
    add_picker(form, "cue", "When", texts, cue_index(at),
               [this, at](int index) { choose_cue(at, cues.at(index)); });
    const Cue& cue = cues.at(cue_index(at));
    const std::string key = cue.key;
    if (key.empty()) {
      form.add_number(at + "at_s", "Time, s");
    } else {
      key == "touched"
          ? form.add_choice(at + "when.touched", cue.caption, names_of(latest_()->problem.tissues))
          : form.add_number(at + "when." + key, cue.caption);
      form.add_number(at + "after_s", "Then wait, s", "0");
    }
    QStringList verbs;
    for (const std::string& name : verb_names()) verbs << to_qt(name);
    add_picker(form, "verb", "Do", verbs, verbs.indexOf(to_qt(verb(at))),
               [this, at](int index) { choose_verb(at, verb_names().at(index)); });
    for (const std::string& each : keys_of_verb(verb(at))) add_key(at, each, form);
  }

  Draft& draft_;
  std::function<SharedScenario()> latest_;
  Form::Changed changed_;
  ItemList* list_ = nullptr;
};

}  // namespace

QWidget* make_event_page(Draft& draft, const std::function<SharedScenario()>& latest,
                         const Form::Changed& changed) {
  return new EventPage(draft, latest, changed);
}

}  // namespace ablate::app
