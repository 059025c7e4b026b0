#include "app/instructor/scoring_pages.hpp"

#include <fmt/format.h>

#include "app/machine/qt_text.hpp"
#include "app/widgets/controls.hpp"
#include "engine/assess/critical_errors.hpp"
#include "engine/base/text.hpp"

namespace ablate::app {
namespace {

QString by_case() {
  return Tr::tr("by the case");
}

/// Returns the key prefix of the table in `list` whose `key` is `name`, adding one if it is
/// missing.
std::string entry_of(Draft& draft, const std::string& list, const char* key,
                     std::string_view name) {
  for (std::size_t index = 0; index < draft.count(list); ++index) {
    std::string prefix = fmt::format("{}.{}.", list, index);
    if (lower_case(draft.get<std::string>(prefix + key, "")) == name) return prefix;
  }
  const std::string prefix = draft.append(list);
  draft.set(prefix + key, std::string(name));
  return prefix;
}

void erase_bare_entries(Draft& draft, const std::string& list, const Names& settings) {
  for (std::size_t index = draft.count(list); index-- > 0;) {
    const std::string entry = fmt::format("{}.{}", list, index);
    const auto is_set = [&](const std::string& key) {
      return draft.has(fmt::format("{}.{}", entry, key));
    };
    if (std::ranges::none_of(settings, is_set)) draft.erase(entry);
  }
}

using Headings = std::array<QString, 3>;

void add_row(Form& form, const QString& caption, const std::array<QWidget*, 3>& cells,
             const Headings& headings) {
  auto* row = new QWidget;
  auto* layout = new QHBoxLayout(row);
  layout->setContentsMargins({});
  for (QWidget* cell : cells) {
    if (!caption.isEmpty()) cell->setAccessibleName(headings.at(layout->count()));
    cell->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    layout->addWidget(cell, 1);
  }
  form.add_row(caption, row);
}

void add_headings(Form& form, const Headings& headings) {
  add_row(form, "", {make_label(headings[0]), make_label(headings[1]), make_label(headings[2])},
          headings);
}

QWidget* page_of(Form* form) {
  auto* page = new QWidget;
  (new QVBoxLayout(page))->addWidget(form);
  return page;
}

}  // namespace

QWidget* make_objectives_page(Draft& draft, const Form::Changed& changed) {
  auto* form = new Form(draft, changed);
  const Headings headings{Tr::tr("Threshold"), Tr::tr("Weight"), Tr::tr("Needed to pass")};
  add_headings(*form, headings);
  for (const Measure& measure : measures()) {
    const std::string prefix = entry_of(draft, "objective", "measure", measure.name);
    const Goal& fallback = measure.default_goal;
    add_row(*form,
            (measure.wants_more ? Tr::tr("%1, at least %2") : Tr::tr("%1, at most %2"))
                .arg(to_qt(measure.title),
                     measure.highest_mark == 1 ? Tr::tr("(0 to 1)") : to_qt(measure.unit)),
            {form->make_number(prefix + "mark",
                               fallback.mark ? QString::number(*fallback.mark) : by_case()),
             form->make_number(prefix + "weight", QString::number(fallback.weight)),
             form->make_flag(prefix + "required", fallback.is_required)},
            headings);
  }
  return page_of(form);
}

QWidget* make_critical_errors_page(Draft& draft, const Form::Changed& changed) {
  auto* form = new Form(draft, changed);
  const Headings headings{Tr::tr("Fails the attempt"), Tr::tr("Limit"), ""};
  add_headings(*form, headings);
  for (const CriticalError& error : critical_errors()) {
    const std::string prefix = entry_of(draft, "critical", "error", error.name);
    QWidget* limit =
        error.limit_caption.empty()
            ? make_label("")
            : form->make_number(prefix + "limit", error.default_limit
                                                      ? QString::number(*error.default_limit)
                                                      : by_case());
    add_row(
        *form, to_qt(error.title),
        {form->make_flag(prefix + "fails", true), limit, make_label(to_qt(error.limit_caption))},
        headings);
  }
  return page_of(form);
}

std::string tidy_text(const Draft& whole) {
  Draft draft(whole.text());
  erase_bare_entries(draft, "objective", {"mark", "weight", "required"});
  erase_bare_entries(draft, "critical", {"limit", "fails"});
  return draft.text();
}

}  // namespace ablate::app
