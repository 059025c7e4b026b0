#include "app/instructor/event_page.hpp"

#include <QVBoxLayout>

#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/item_list.hpp"
#include "engine/base/text.hpp"
#include "engine/io/scenario/event_table.hpp"

namespace ablate::app {
namespace {

constexpr double example_time_s = 60;

class EventPage final : public QWidget {
 public:
  EventPage(Draft& draft, std::function<SharedScenario()> latest, const Form::Changed& changed)
      : draft_(draft), latest_(std::move(latest)), changed_(changed) {
    const ItemList::Kind events{
        .key = "event",
        .fill =
            [this](const std::string& at) {
              draft_.set(at + "at_s", example_time_s);
              draft_.set(at + "do", std::string("cough"));
            },
        .describe = [this](const std::string& at) { return summary(at); },
        .add_rows = [this](const std::string& at, Form& form) { add_rows(at, form); }};
    list_ = new ItemList(draft, events, changed);
    (new QVBoxLayout(this))->addWidget(list_);
  }

 private:
  /// The conditions that an event can be made to wait for.
  [[nodiscard]] std::vector<KeyInfo> cues() const {
    std::vector<KeyInfo> keys = keys_of(Condition(), vocabulary_of(*latest_()));
    std::erase_if(keys, [](const KeyInfo& key) { return key.rule.caption.empty(); });
    return keys;
  }

  /// Returns those that the event has; none if it waits only for a time.
  [[nodiscard]] std::vector<KeyInfo> cues_of(const std::string& at) const {
    std::vector<KeyInfo> keys = cues();
    std::erase_if(keys, [&](const KeyInfo& key) { return !draft_.has(at + "when." + key.name); });
    return keys;
  }

  [[nodiscard]] std::string verb(const std::string& at) const {
    return lower_case(draft_.get<std::string>(at + "do", ""));
  }

  [[nodiscard]] std::vector<KeyInfo> action_keys(const std::string& at) const {
    return keys_of_verb(verb(at), vocabulary_of(*latest_()));
  }

  [[nodiscard]] QString summary(const std::string& at) const {
    const std::vector<KeyInfo> own = cues_of(at);
    const std::string when = own.empty() ? "At " + clock_text(draft_.get(at + "at_s", 0.0))
                                         : std::string(own.front().rule.caption);
    return to_qt(when + ":  " + verb(at) + "  " + draft_.get<std::string>(at + "text", ""))
        .simplified();
  }

  /// The first choice is a time, and the others are `cues`.
  void choose_cue(const std::string& at, int choice) {
    for (const char* old : {"when", "after_s", "at_s"}) draft_.erase(at + old);
    if (choice == 0) return draft_.set(at + "at_s", example_time_s);
    const KeyInfo cue = cues().at(choice - 1);
    draft_.set(at + "when." + cue.name, cue.type == KeyInfo::Type::flag ? true : example_of(cue));
  }

  /// Gives a value to each key that the action needs. Places start at the first tumour.
  void choose_verb(const std::string& at, const std::string& chosen) {
    for (const KeyInfo& key : action_keys(at)) draft_.erase(at + key.name);
    draft_.set(at + "do", chosen);
    const Vec3 tumour_mm = draft_.get<Vec3>("anatomy.tumour.0.centre_mm", {});
    for (const KeyInfo& key : action_keys(at)) {
      if (key.type == KeyInfo::Type::point && key.name.ends_with("_mm")) {
        draft_.set(at + key.name, tumour_mm + (key.name == "entry_mm" ? Vec3(60, 100, 0) : Vec3()));
      } else if (key.rule.is_required) {
        draft_.set(at + key.name, example_of(key));
      }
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

  void add_timing_rows(const std::string& at, Form& form) {
    QStringList texts{"At a time"};
    for (const KeyInfo& cue : cues()) texts << to_qt(std::string(cue.rule.caption));
    const std::vector<KeyInfo> own = cues_of(at);
    const int current = own.empty() ? 0 : texts.indexOf(to_qt(std::string(own[0].rule.caption)));
    add_picker(form, "cue", "When", texts, current,
               [this, at](int index) { choose_cue(at, index); });
    if (own.empty()) return form.add_number(at + "at_s", "Time, s");
    for (KeyInfo cue : own) {
      cue.rule.caption = {};  // The picker shows it, so the row takes its caption from the key.
      form.add_key(at + "when.", cue);
    }
    form.add_number(at + "after_s", "Then wait, s", "0");
  }

  void add_rows(const std::string& at, Form& form) {
    add_timing_rows(at, form);
    QStringList verbs;
    for (const std::string& name : verb_names()) verbs << to_qt(name);
    add_picker(form, "verb", "Do", verbs, verbs.indexOf(to_qt(verb(at))),
               [this, at](int index) { choose_verb(at, verb_names().at(index)); });
    form.add_keys(at, action_keys(at));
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
