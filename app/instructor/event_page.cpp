#include "app/instructor/event_page.hpp"

#include <fmt/format.h>

#include <QVBoxLayout>

#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "app/widgets/item_list.hpp"
#include "engine/base/text.hpp"
#include "engine/io/scenario/event_table.hpp"

namespace ablate::app {
namespace {

constexpr double example_time_s = 60;

/// Returns a condition's key and value as they stand in the file, such as "breath_held = false".
std::string condition_text(const std::string& key, const Draft::Value& value) {
  if (const auto* flag = std::get_if<bool>(&value)) return fmt::format("{} = {}", key, *flag);
  if (const auto* number = std::get_if<double>(&value)) return fmt::format("{} = {}", key, *number);
  if (const auto* text = std::get_if<std::string>(&value)) return key + " = " + *text;
  return key;
}

class EventPage final : public QWidget {
 public:
  EventPage(Draft& draft, std::function<SharedScenario()> latest, const Form::Changed& changed)
      : draft_(draft), latest_(std::move(latest)), changed_(changed) {
    const ItemList::Kind events{
        .key = "event",
        .fill =
            [this](const std::string& prefix) {
              draft_.set(prefix + "at_s", example_time_s);
              draft_.set(prefix + "do", std::string("cough"));
            },
        .describe = [this](const std::string& prefix) { return summary(prefix); },
        .add_rows = [this](const std::string& prefix, Form& form) { add_rows(prefix, form); }};
    list_ = new ItemList(draft, events, changed);
    (new QVBoxLayout(this))->addWidget(list_);
  }

 private:
  /// Returns the conditions that an event can wait for.
  [[nodiscard]] std::vector<KeyInfo> conditions() const {
    std::vector<KeyInfo> keys = keys_of(Condition(), vocabulary_of(*latest_()));
    std::erase_if(keys, [](const KeyInfo& key) { return key.rule.caption.empty(); });
    return keys;
  }

  /// Returns the conditions that the event has; the list is empty if it waits only for a time.
  [[nodiscard]] std::vector<KeyInfo> conditions_of(const std::string& prefix) const {
    std::vector<KeyInfo> keys = conditions();
    std::erase_if(keys,
                  [&](const KeyInfo& key) { return !draft_.has(prefix + "when." + key.name); });
    return keys;
  }

  [[nodiscard]] std::string verb(const std::string& prefix) const {
    return lower_case(draft_.get<std::string>(prefix + "do", ""));
  }

  [[nodiscard]] std::vector<KeyInfo> action_keys(const std::string& prefix) const {
    return keys_of_verb(verb(prefix), vocabulary_of(*latest_()));
  }

  [[nodiscard]] QString summary(const std::string& prefix) const {
    QStringList parts;
    for (const KeyInfo& key : conditions_of(prefix))
      parts << to_qt(condition_text(key.name, draft_.get(prefix + "when." + key.name)));
    const QString when =
        parts.empty() ? Tr::tr("At %1").arg(to_qt(clock_text(draft_.get(prefix + "at_s", 0.0))))
                      : Tr::tr("When %1").arg(parts.join(" " + Tr::tr("and") + " "));
    return (when +
            to_qt(":  " + verb(prefix) + "  " + draft_.get<std::string>(prefix + "text", "")))
        .simplified();
  }

  /// Sets what the event waits for: choice 0 is a time, and choice n is `conditions()[n - 1]`.
  void choose_condition(const std::string& prefix, int choice) {
    for (const char* old : {"when", "after_s", "at_s"}) draft_.erase(prefix + old);
    if (choice == 0) return draft_.set(prefix + "at_s", example_time_s);
    const KeyInfo condition = conditions().at(choice - 1);
    draft_.set(prefix + "when." + condition.name,
               condition.type == KeyInfo::Type::flag ? true : example_of(condition));
  }

  /// Sets the event's action and fills in the keys that it needs. Positions default to the first
  /// tumour's centre, with an offset for the entry point.
  void choose_verb(const std::string& prefix, const std::string& chosen) {
    for (const KeyInfo& key : action_keys(prefix)) draft_.erase(prefix + key.name);
    draft_.set(prefix + "do", chosen);
    const Vec3 tumour_mm = draft_.get<Vec3>("anatomy.tumour.0.centre_mm", {});
    for (const KeyInfo& key : action_keys(prefix)) {
      if (key.type == KeyInfo::Type::point && key.name.ends_with("_mm")) {
        draft_.set(prefix + key.name,
                   tumour_mm + (key.name == "entry_mm" ? Vec3(60, 100, 0) : Vec3()));
      } else if (key.rule.is_required) {
        draft_.set(prefix + key.name, example_of(key));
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

  void add_timing_rows(const std::string& prefix, Form& form) {
    QStringList texts{Tr::tr("At a time")};
    for (const KeyInfo& condition : conditions()) texts << to_qt(condition.rule.caption);
    const std::vector<KeyInfo> own = conditions_of(prefix);
    const int current = own.empty() ? 0 : texts.indexOf(to_qt(std::string(own[0].rule.caption)));
    add_picker(form, "cue", Tr::tr("When"), texts, current,
               [this, prefix](int index) { choose_condition(prefix, index); });
    if (own.empty()) return form.add_number(prefix + "at_s", Tr::tr("Time, s"));
    for (KeyInfo condition : own) {
      // The picker already shows the caption, so the row makes its own from the key's name.
      condition.rule.caption = {};
      form.add_key(prefix + "when.", condition);
    }
    form.add_number(prefix + "at_s", Tr::tr("Not before, s"), "0");
    form.add_number(prefix + "after_s", Tr::tr("Then wait, s"), "0");
  }

  void add_rows(const std::string& prefix, Form& form) {
    add_timing_rows(prefix, form);
    QStringList verbs;
    for (const std::string& name : verb_names()) verbs << to_qt(name);
    add_picker(form, "verb", Tr::tr("Do"), verbs, verbs.indexOf(to_qt(verb(prefix))),
               [this, prefix](int index) { choose_verb(prefix, verb_names().at(index)); });
    form.add_keys(prefix, action_keys(prefix));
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
