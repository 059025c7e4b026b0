#include <gmock/gmock.h>

#include "engine/base/random.hpp"
#include "engine/energy/rf/rf_source.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

class CurrentOn : public testing::TestWithParam<std::string> {};

TEST_P(CurrentOn, StaysBetweenItsElectrodesInHalfDriedTissue) {
  Trial trial(scenario_of(block(60) + probe("cooled-10", {})), make_backend(GetParam()));
  const double wet_ohm = trial.tissue_ohm();

  Simulation::Checkpoint patchy = trial->save();
  const HeatModel& model = *patchy.solvers.host.heat_model;
  std::vector<float>& enthalpy = patchy.solvers.heat.state.enthalpy;
  Random random(1);
  for (std::size_t node = 0; node < enthalpy.size(); ++node)
    enthalpy[node] =
        model.laws.enthalpy_at(model.tissue[node], random.between(0, 1) < 0.7 ? 100 : 99);
  patchy.solvers.heat.field.clear();
  trial->restore(patchy);
  trial->apply({action::Start{{.mode = "power", .watts = 1}}});
  trial->run_for(4);

  const SourceState rf = trial->save().solvers.sources.sources.at(energy_index("rf"));
  EXPECT_THAT(std::any_cast<RfSource::SavedState>(rf).solvers[0].value().potential,
              testing::Each(testing::FloatNear(0.5, 0.55)));
  EXPECT_GT(trial.tissue_ohm(), wet_ohm);
}

INSTANTIATE_TEST_SUITE_P(, CurrentOn, testing::Values("cpu", "vulkan"),
                         [](const auto& each) { return each.param; });

}  // namespace
}  // namespace ablate::test
