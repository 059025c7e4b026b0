#include "app/bench/setup_page.hpp"

#include <fmt/format.h>

#include <QHBoxLayout>
#include <QPointer>
#include <QScopedValueRollback>
#include <QTabBar>
#include <QToolButton>

#include "app/instructor/saving.hpp"
#include "app/machine/qt_text.hpp"
#include "app/widgets/dialogs.hpp"
#include "engine/base/text.hpp"
#include "engine/io/patient/placing.hpp"
#include "engine/io/scenario/bench_tables.hpp"
#include "engine/io/scenario/tissue_table.hpp"
#include "engine/mesh/faces.hpp"

namespace ablate::app {
namespace {

/// Lists those of `keys` that the table sets, for example ", temperature_c 50, free".
std::string keys_text(const Draft& draft, const std::string& prefix, const Names& keys) {
  std::string text;
  for (const std::string& key : keys) {
    const Draft::Value value = draft.get(prefix + key);
    if (const auto* number = std::get_if<double>(&value))
      text += fmt::format(", {} {:g}", key, *number);
    if (value == Draft::Value(true)) text += ", " + key;
  }
  return text;
}

/// Returns the smallest group that contains the boundary face nearest to the point, or null if no
/// group contains it.
const MeshGroup* group_at(const MeshBody& body, const Vec3& point_mm) {
  const std::vector<Vec3>& nodes_mm = body.mesh.nodes_mm;
  const Triangle face = sorted(std::ranges::min(body.surface, {}, [&](const Triangle& each) {
    return glm::distance(nodes_mm[each[0]] + nodes_mm[each[1]] + nodes_mm[each[2]], 3.0 * point_mm);
  }));
  const MeshGroup* best = nullptr;
  for (const MeshGroup& group : body.groups) {
    if (std::ranges::binary_search(group.faces, face) &&
        (best == nullptr || group.faces.size() < best->faces.size()))
      best = &group;
  }
  return best;
}

}  // namespace

SetupPage::SetupPage(Session& session, Aiming& aiming, QMenu* menu,
                     const std::function<void(CaseSource)>& run)
    : session_(session),
      aiming_(aiming),
      anatomy_(session.scenario().problem.anatomy),
      draft_(session.source().text),
      changed_([this] {
        is_changed_ = true;
        state_->setText(Tr::tr("Changed. Run it to see."));
      }),
      state_(make_label("", "fact")),
      tabs_(new QTabWidget) {
  flatten(*tabs_);
  tabs_->addTab(scrolling(make_model_page()), Tr::tr("Model"));
  tabs_->addTab(with_picker(make_boundaries(), menu,
                            {"pick_boundary",
                             Tr::tr("Pick a boundary"),
                             {"Alt+1"},
                             Tr::tr("Click the face that it is to lie on")},
                            true),
                Tr::tr("Boundaries"));
  tabs_->addTab(with_picker(make_sources(), menu,
                            {"pick_source",
                             Tr::tr("Pick a source"),
                             {"Alt+2"},
                             Tr::tr("Click its place, on the cut or the skin")},
                            false),
                Tr::tr("Sources"));
  tabs_->addTab(with_picker(make_sensors(), menu,
                            {"pick_sensor",
                             Tr::tr("Pick a sensor"),
                             {"Alt+3"},
                             Tr::tr("Click its place, on the cut or the skin")},
                            false),
                Tr::tr("Sensors"));

  auto* row = new QHBoxLayout;
  row->setSpacing(6);
  row->addWidget(state_, 1);
  row->addWidget(make_button(add_action(
      this, menu,
      {"save_bench", Tr::tr("Save…"), {"Alt+4"}, Tr::tr("Keep this set-up as a scenario")},
      [this] { save(); })));
  row->addWidget(make_button(add_action(
      this, menu,
      {"run_bench", Tr::tr("Run"), {"Alt+5"}, Tr::tr("From the start, with this set-up")},
      [this, run] {
        const QScopedValueRollback skip_save_prompt(is_changed_, false);
        run(edited());
      })));
  auto* column = new QVBoxLayout(this);
  column->setContentsMargins(12, 4, 12, 8);
  column->addWidget(tabs_, 1);
  column->addLayout(row);
}

QWidget* SetupPage::make_model_page() {
  auto* form = new Form(draft_, [this] {
    if (lower_case(draft_.get<std::string>("solver.conduction", "")) != "alpha")
      draft_.erase("solver.alpha");
    changed_();
  });
  form->add_line("title", Tr::tr("Title"));
  form->add_number("duration_s", Tr::tr("Duration, s"), "720");
  form->add_number("start_c", Tr::tr("Start, °C"), "37");
  if (anatomy_.mesh) form->add_choice("anatomy.units", Tr::tr("The mesh's units"), unit_names);
  form->add_number("solver.theta", Tr::tr("θ, 0 explicit to 1 implicit"), "0");
  form->add_choice("solver.conduction", Tr::tr("Smoothed conduction"), conduction_names);
  form->add_number("solver.alpha", Tr::tr("Alpha's plain share"), "0.5");
  const Problem& problem = session_.scenario().problem;
  form->add_choice("laws", Tr::tr("Laws"), {"classic", "calibrated"}, enum_name(problem.laws));
  form->add_choice("mechanics.law", Tr::tr("Stress law"),
                   {"liver", "thermal", "nonlinear", "linear", "off"},
                   enum_name(problem.mechanics.law));
  for (const TissueId id : anatomy_.tissues_used()) {
    const std::string& name = problem.tissues[id].name;
    const std::string prefix = "tissue." + name + ".";
    form->add_row("", make_label(to_qt(name).toUpper(), "heading"));
    form->add_choice(prefix + "thermal", Tr::tr("Properties"), thermal_presets);
    form->add_choice(prefix + "arrhenius", Tr::tr("Damage set"), damage_presets);
    form->add_number(prefix + "perfusion_kg_m3_s", Tr::tr("Perfusion, kg/(m³ s)"),
                     Tr::tr("its own"));
    form->add_number(prefix + "metabolic_w_m3", Tr::tr("Metabolism, W/m³"), Tr::tr("its own"));
  }
  return form;
}

Vec3 SetupPage::picked_mm() const {
  if (click_mm_) return *click_mm_;
  const Vec3 centre = anatomy_.domain.centre();
  return anatomy_.mesh ? anatomy_.mesh->mesh.locator.locate(centre).position_mm(anatomy_.mesh->mesh)
                       : centre;
}

/// Puts a new boundary condition on the clicked mesh group, or else on the clicked side of the
/// bounding box, or else on a patch round the click. Without a click it covers the whole surface.
void SetupPage::place_boundary(const std::string& prefix) {
  draft_.set(prefix + "where", std::string("all"));
  draft_.set(prefix + "temperature_c", 50.0);
  if (!click_mm_) return;
  if (const MeshGroup* group = anatomy_.mesh ? group_at(*anatomy_.mesh, *click_mm_) : nullptr)
    return draft_.set(prefix + "where", group->name);
  const Box& box = anatomy_.domain;
  for (int side = 0; side < 6; ++side) {
    const double gap_mm =
        std::abs((side % 2 == 0 ? box.low : box.high)[side / 2] - (*click_mm_)[side / 2]);
    if (gap_mm < 1e-3 * largest(box.size())) return draft_.set(prefix + "where", side_names[side]);
  }
  draft_.set(prefix + "centre_mm", *click_mm_);
  draft_.set(prefix + "radius_mm", gpu::round_up(0.08 * largest(box.size())));
}

ItemList* SetupPage::make_boundaries() {
  const auto describe = [this](const std::string& prefix) {
    return to_qt(
        draft_.get<std::string>(prefix + "where", "") +
        keys_text(draft_, prefix,
                  {"radius_mm", "temperature_c", "flux_w_m2", "ambient_c", "free", "slide_mm"}));
  };
  const auto add_rows = [this](const std::string& prefix, Form& rows) {
    rows.add_choice(prefix + "where", Tr::tr("Where"), boundary_locations(anatomy_));
    if (draft_.get(prefix + "centre_mm").index() != 0) {
      rows.add_point(prefix + "centre_mm", Tr::tr("Only round, mm"));
      rows.add_number(prefix + "radius_mm", Tr::tr("Within, mm"));
    }
    rows.add_number(prefix + "temperature_c", Tr::tr("Held at, °C"));
    rows.add_number(prefix + "flux_w_m2", Tr::tr("or a flux in, W/m²"));
    rows.add_number(prefix + "ambient_c", Tr::tr("Ambient, °C"));
    rows.add_number(prefix + "film_w_m2_k", Tr::tr("Film, W/(m² K)"));
    rows.add_number(prefix + "emissivity", Tr::tr("Emissivity"));
    rows.add_flag(prefix + "free", Tr::tr("Free to move"));
    rows.add_number(prefix + "slide_mm", Tr::tr("or moved outward, mm"));
  };
  return new ItemList(draft_,
                      {"boundary", [this](const std::string& prefix) { place_boundary(prefix); },
                       describe, add_rows},
                      changed_);
}

ItemList* SetupPage::make_sources() {
  const auto fill = [this](const std::string& prefix) {
    draft_.set(prefix + "at_mm", picked_mm());
    draft_.set(prefix + "temperature_c", 60.0);
  };
  const auto describe = [this](const std::string& prefix) {
    const Vec3 centre_mm =
        draft_.get(prefix + "at_mm",
                   draft_.get(prefix + "centre_mm", draft_.get<Vec3>(prefix + "min_mm", {})));
    return to_qt(draft_.get(prefix + "group", to_text(centre_mm)) +
                 keys_text(draft_, prefix, {"radius_mm", "temperature_c", "watts", "watts_m3"}));
  };
  const auto add_rows = [this](const std::string& prefix, Form& rows) {
    for (const auto& [key, caption] : {std::pair("at_mm", Tr::tr("At, mm")),
                                       {"centre_mm", Tr::tr("At, mm")},
                                       {"min_mm", Tr::tr("From, mm")},
                                       {"max_mm", Tr::tr("To, mm")}}) {
      if (draft_.get(prefix + key).index() != 0) rows.add_point(prefix + key, caption);
    }
    if (draft_.get(prefix + "min_mm").index() == 0)
      rows.add_number(prefix + "radius_mm", Tr::tr("Radius, mm"), Tr::tr("a point"));
    if (anatomy_.mesh && !anatomy_.mesh->groups.empty()) {
      Names groups = names_of(anatomy_.mesh->groups);
      groups.insert(groups.begin(), "");
      rows.add_choice(prefix + "group", Tr::tr("or the group"), groups);
    }
    rows.add_number(prefix + "temperature_c", Tr::tr("Held at, °C"));
    rows.add_number(prefix + "watts", Tr::tr("or heated by, W"));
    rows.add_number(prefix + "watts_m3", Tr::tr("or by, W/m³"));
  };
  return new ItemList(draft_, {"source", fill, describe, add_rows}, changed_);
}

ItemList* SetupPage::make_sensors() {
  const auto fill = [this](const std::string& prefix) {
    draft_.set(prefix + "name", Tr::tr("sensor %1").arg(draft_.count("sensor")).toStdString());
    draft_.set(prefix + "at_mm", picked_mm());
  };
  const auto describe = [this](const std::string& prefix) {
    return Tr::tr("%1 at %2")
        .arg(to_qt(draft_.get<std::string>(prefix + "name", "")),
             to_qt(to_text(draft_.get<Vec3>(prefix + "at_mm", {}))));
  };
  const auto add_rows = [](const std::string& prefix, Form& rows) {
    rows.add_line(prefix + "name", Tr::tr("Name"));
    rows.add_point(prefix + "at_mm", Tr::tr("At, mm"));
  };
  return new ItemList(draft_, {"sensor", fill, describe, add_rows}, changed_);
}

QWidget* SetupPage::with_picker(ItemList* list, QMenu* menu, const ActionText& text,
                                bool is_on_surface) {
  auto* page = new QWidget;
  QWidget* whole = scrolling(page);
  const auto add_at = [=, this](const Vec3& point_mm) {
    session_.view().bench.picked_mm = click_mm_ = point_mm;
    list->add();
    click_mm_.reset();
    tabs_->setCurrentWidget(whole);
  };
  auto* column = new QVBoxLayout(page);
  column->setContentsMargins(0, 8, 0, 0);
  column->addWidget(make_button(add_action(this, menu, text, [=, this] {
    aiming_.begin_picking(text.tip + ".", is_on_surface, add_at);
  })));
  column->addWidget(list, 1);
  return whole;
}

/// Returns the edited scenario. A source's form offers a point, a ball and a group at once, but a
/// scenario accepts only one of them, so the keys of the others are removed.
CaseSource SetupPage::edited() const {
  Draft draft(draft_.text());
  for (std::size_t index = 0; index < draft.count("source"); ++index) {
    const std::string prefix = fmt::format("source.{}.", index);
    const bool has_group = !draft.get<std::string>(prefix + "group", "").empty();
    const bool is_ball = draft.get(prefix + "radius_mm").index() != 0;
    const bool was_point = draft.get(prefix + "at_mm").index() != 0;
    const Draft::Value centre = draft.get(prefix + (was_point ? "at_mm" : "centre_mm"));
    for (const char* key : has_group
                               ? std::vector{"at_mm", "centre_mm", "radius_mm", "min_mm", "max_mm"}
                               : std::vector{"group", "at_mm", "centre_mm"})
      draft.erase(prefix + key);
    if (!has_group) draft.set(prefix + (is_ball ? "centre_mm" : "at_mm"), centre);
  }
  CaseSource source = session_.source();
  source.text = draft.text();
  source.warnings.clear();
  return source;
}

void SetupPage::save() {
  if (!save_scenario(this, edited())) return;
  is_changed_ = false;
  state_->setText(Tr::tr("Saved."));
}

bool SetupPage::may_close() {
  if (!is_changed_) return true;
  const QPointer<SetupPage> self(this);  // A case that finishes opening may delete this page.
  const int answer = ask_whether_to_save(window(), Tr::tr("The bench"))->exec();
  if (self.isNull()) return false;
  if (answer == QMessageBox::Save) save();
  return answer == QMessageBox::Discard || !is_changed_;
}

}  // namespace ablate::app
