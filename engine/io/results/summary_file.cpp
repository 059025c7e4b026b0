#include "engine/io/results/summary_file.hpp"

#include <nlohmann/json.hpp>

namespace ablate {
namespace {

using Json = nlohmann::ordered_json;

Json to_json(const Vec3& v) {
  return {v.x, v.y, v.z};
}

Json to_json(const std::optional<double>& value) {
  return value ? Json(*value) : Json();
}

Json to_json(const Extent& extent) {
  return {{"volume_ml", extent.volume_ml},
          {"short_axis_mm", extent.short_axis_mm},
          {"long_axis_mm", extent.long_axis_mm}};
}

Json to_json(const std::optional<Extent>& extent) {
  return extent ? to_json(*extent) : Json();
}

Json to_json(const Uncertainty& uncertainty) {
  Json tumours = Json::array();
  for (const Uncertainty::Tumour& each : uncertainty.tumours)
    tumours.push_back({{"covered", each.covered}, {"margin_met", each.margin_met}});
  return {{"samples", uncertainty.samples},
          {"volume_ml",
           {{"p10", uncertainty.p10_ml}, {"p50", uncertainty.p50_ml}, {"p90", uncertainty.p90_ml}}},
          {"tumours", tumours},
          {"harmed", uncertainty.harmed}};
}

Json to_json(const Reading& reading, bool has_stress) {
  Json json{{"temperature_c", reading.temperature_c()}, {"damage", reading.damage()}};
  if (const auto field_v_cm = reading.find(field::electric)) json["field_v_cm"] = *field_v_cm;
  if (has_stress) {
    json["von_mises_pa"] = reading.mechanics.stress_pa.von_mises();
    json["pressure_pa"] = reading.mechanics.stress_pa.pressure();
    json["displacement_mm"] = to_json(Vec3(reading.mechanics.displacement_mm));
  }
  return json;
}

Json to_json(const TumourResult& tumour) {
  return {{"volume_ml", tumour.volume_ml},
          {"centre_mm", to_json(tumour.centre_mm)},
          {"coverage", tumour.coverage},
          {"margin_mm", to_json(tumour.margin_mm)},
          {"least_margin_at_mm", tumour.margin_mm ? to_json(tumour.weakest_mm) : Json()},
          {"surviving_ml", tumour.surviving_ml()}};
}

Json to_json(const Zone& zone) {
  Json json = to_json(zone.extent);
  json["centre_mm"] = to_json(zone.centre_mm);
  json["shrunken"] = to_json(zone.shrunken);
  return json;
}

Json score_json(const Score& score, const Circumstances& circumstances) {
  Json items = Json::array();
  for (const Score::Item& item : score.items) {
    items.push_back({{"id", item.measure},
                     {"points", item.points},
                     {"max", item.max_points},
                     {"at_s", item.at_s},
                     {"message", item.message},
                     {"value", item.value},
                     {"mark", item.mark},
                     {"met", item.is_met},
                     {"required", item.is_required}});
  }
  Json critical = Json::array();
  Json errors = Json::array();
  for (const Score::Error& error : score.critical) {
    critical.push_back(error.name);
    errors.push_back({{"id", error.name}, {"at_s", error.at_s}, {"message", error.message}});
  }
  return {{"total", score.total},
          {"passed", score.has_passed},
          {"pass_points", score.pass_points},
          {"critical", critical},
          {"critical_details", errors},
          {"finished_s", to_json(circumstances.finished_s)},
          {"items", items}};
}

Json procedure_json(const Debrief& debrief, const Tissues& tissues) {
  const Logbook& log = debrief.log;
  Json incidents = Json::array();
  for (const Incident& each : log.incidents) {
    incidents.push_back({{"structure", tissues[each.tissue].name},
                         {"what", enum_name(each.injury)},
                         {"at_s", each.at_s},
                         {"at_mm", to_json(each.at_mm)}});
  }
  Json alarms = Json::array();
  for (const Logbook::Alarm& each : log.alarms) {
    alarms.push_back({{"what", enum_name(each.kind)},
                      {"at_s", each.at_s},
                      {"response_s", to_json(each.response_s)},
                      {"ignored_s", each.ignored_s}});
  }
  Json cutoffs = Json::array();
  for (const Logbook::Cutoff& each : log.cutoffs)
    cutoffs.push_back({{"why", enum_name(each.reason)}, {"at_s", each.at_s}});
  Json calls = Json::array();
  for (const Logbook::MarginCall& each : log.margin_calls) {
    calls.push_back({{"at_s", each.at_s},
                     {"short", each.says_short},
                     {"right", each.is_right},
                     {"least_mm", each.least_mm}});
  }
  return {{"healthy_liver_lost_ml", debrief.liver_lost_ml},
          {"wall_destroyed_ml", log.wall_destroyed_ml},
          {"track_sealed", to_json(debrief.track_sealed())},
          {"burns", log.burns.size()},
          {"scans", log.scans_s.size()},
          {"quick_checks", log.checks_s.size()},
          {"dose_mgy_cm", log.dose_mgy_cm},
          {"margin_calls", calls},
          {"skin_punctures", log.skin_punctures_s.size()},
          {"tip_path_mm", log.tip_path_mm},
          {"swept_area_mm2", log.swept_mm2},
          {"advance_mm", log.advance_mm},
          {"advance_in_view_mm", log.advance_in_view_mm},
          {"advance_under_ct_mm", log.advance_under_ct_mm},
          {"incidents", incidents},
          {"alarms", alarms},
          {"cutoffs", cutoffs}};
}

Json care_json(const Debrief& debrief) {
  const CareLog& care = debrief.log.care;
  Json complications = Json::array();
  for (const Complication& each : care.complications) {
    complications.push_back({{"what", enum_name(each.kind)},
                             {"at_s", each.at_s},
                             {"shown_s", to_json(each.shown_s)},
                             {"recognised_s", to_json(each.recognised_s)},
                             {"treated_s", to_json(each.treated_s)},
                             {"crisis_s", to_json(each.crisis_s)},
                             {"lost_ml", each.lost_ml}});
  }
  Json faults = Json::array();
  for (const CareLog::Defect& each : care.defects) {
    faults.push_back({{"part", enum_name(each.part)},
                      {"at_s", each.at_s},
                      {"repaired_s", to_json(each.repaired_s)}});
  }
  Json missed = Json::array();
  for (const CheckItem item : care.missed) missed.push_back(enum_name(item));
  const std::optional<Reason>& declined = debrief.circumstances.declined;
  return {{"anaesthesia", enum_name(care.anaesthesia)},
          {"missed_checks", missed},
          {"complications", complications},
          {"faults", faults},
          {"declined", declined ? Json(enum_name(*declined)) : Json()}};
}

Json generator_json(const Status& status) {
  const GeneratorReadout& record = status.generator;
  const ProbeStatus* probe = status.shown_probe();
  Json json{{"initial_impedance_ohm", to_json(record.initial_impedance_ohm)},
            {"impedance_ohm", probe != nullptr ? to_json(probe->impedance_ohm) : Json()},
            {"energy_j", record.energy_j},
            {"rolloffs", record.rolloffs},
            {"first_rolloff_s", to_json(record.first_rolloff_s)},
            {"end_temperature_c", to_json(record.end_temperature_c)}};
  if (record.absorbed_j) {
    json["initial_reflected_share"] = to_json(record.initial_reflected_share);
    json["reflected_share"] = to_json(record.reflected_share);
    json["absorbed_j"] = *record.absorbed_j;
  }
  return json;
}

Json pulses_json(const Logbook& log) {
  Json all = Json::array();
  for (const Logbook::Train& each : log.trains) {
    all.push_back({{"pair", {each.asked.pair[0], each.asked.pair[1]}},
                   {"volts", each.asked.volts},
                   {"count", each.given()},
                   {"first_amps", each.amps.front()},
                   {"last_amps", each.amps.back()},
                   {"length_us", each.asked.length_us},
                   {"at_s", each.at_s},
                   {"spacing_mm", each.geometry.spacing_mm},
                   {"angle_deg", each.geometry.angle_deg},
                   {"stopped", each.was_stopped}});
  }
  return all;
}

}  // namespace

std::string summary_json(const Scenario& scenario, const Backend& backend, const Outcome& outcome,
                         const Timing& timing) {
  const FieldSet& fields = *outcome.fields;
  Json json{{"format", 1},
            {"title", scenario.title},
            {"laws", enum_name(scenario.problem.laws)},
            {"handling", enum_name(outcome.debrief.log.handling)},
            {"tracked", outcome.debrief.log.was_tracked},
            {"backend", backend.name()},
            {"device", backend.device()},
            {"nodes", fields.mesh->nodes_mm.size()},
            {"tetrahedra", fields.mesh->tets.size()},
            {"simulated_s", outcome.status.time_s},
            {"wall_s", timing.wall_s},
            {"setup_s", timing.setup_s},
            {"tick_ms",
             {{"median", timing.tick_quantile_ms(0.5)},
              {"p99", timing.tick_quantile_ms(0.99)},
              {"max", timing.tick_quantile_ms(1)}}},
            {"peak_c", outcome.peak_c},
            {"energy_error", outcome.energy_error},
            {"tissue_ml", outcome.tissue_ml},
            {"sensors", Json::object()}};
  if (fields.stress) json["stress_error"] = outcome.status.stress_error;
  json["solver"] = {{"theta", outcome.theta}, {"steps_per_tick", outcome.heat_steps}};
  for (std::size_t index = 0; index < scenario.sensors.size(); ++index) {
    json["sensors"][scenario.sensors[index].name] =
        to_json(outcome.sensors[index], fields.stress != nullptr);
  }
  if (!outcome.status.probes.empty() || outcome.status.generator.initial_impedance_ohm ||
      outcome.status.generator.energy_j > 0) {
    json["generator"] = generator_json(outcome.status);
  }
  if (!outcome.debrief.log.trains.empty()) {
    json["pulses"] = pulses_json(outcome.debrief.log);
    json["heat_killed_ml"] = outcome.debrief.heat_killed_ml;
  }
  json["probes"] = Json::array();
  for (const ProbeStatus& each : outcome.status.probes) {
    json["probes"].push_back(
        {{"model", each.probe.model.name}, {"tip_mm", to_json(each.probe.tip_mm())}});
  }
  json["lesion"] = to_json(outcome.lesion);
  json["lesion_shrunken"] = to_json(outcome.shrunken_lesion.value_or(outcome.lesion));
  if (outcome.cooled_lesion) json["lesion_cooled"] = to_json(*outcome.cooled_lesion);
  json["zones"] = Json::array();
  for (const Zone& zone : outcome.debrief.zones) json["zones"].push_back(to_json(zone));
  json["ice"] = to_json(outcome.ice);
  json["tumours"] = Json::array();
  for (const TumourResult& tumour : outcome.debrief.tumours)
    json["tumours"].push_back(to_json(tumour));
  if (const auto& score = outcome.debrief.score)
    json["score"] = score_json(*score, outcome.debrief.circumstances);
  if (const auto& uncertainty = outcome.debrief.uncertainty)
    json["uncertainty"] = to_json(*uncertainty);
  if (const Variation& drawn = scenario.problem.variation; drawn != Variation()) {
    json["tissue_draw"] = {
        {"perfusion", drawn.perfusion}, {"sigma", drawn.sigma}, {"death_rate", drawn.death_rate}};
  }
  json["procedure"] = procedure_json(outcome.debrief, scenario.problem.tissues);
  json["procedure"]["injected_ml"] = outcome.status.injected_ml;
  if (scenario.problem.anatomy.is_patient()) json["care"] = care_json(outcome.debrief);
  json["warnings"] = outcome.warnings;
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace ablate
