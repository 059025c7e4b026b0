#include <gtest/gtest.h>

#include "bench/proofs/proofs.hpp"
#include "tests/support/trial.hpp"

namespace ablate::test {
namespace {

using namespace proof;

class Convergence : public testing::TestWithParam<double> {
 protected:
  /// From so many cells a side to twice that, with the parameter's jitter.
  double order(const char* quantity, const std::function<Errors(Resolution)>& solve,
               int cells = 16) {
    return measured(quantity, observed_order(solve({cells, GetParam()}).at(quantity),
                                             solve({2 * cells, GetParam()}).at(quantity)));
  }

  std::unique_ptr<Backend> backend = make_backend("cpu");
};

TEST_P(Convergence, TemperatureIsOfSecondOrder) {
  EXPECT_NEAR(order("temperature", [&](Resolution at) { return pennes_mode(*backend, at); }), 2,
              0.15);
  EXPECT_NEAR(order("temperature", [&](Resolution at) { return two_layer_bar(*backend, at); }), 2,
              0.15);
}

TEST_P(Convergence, PotentialIsOfSecondOrder) {
  EXPECT_NEAR(
      order("potential", [&](Resolution at) { return spherical_electrode(*backend, at, true); }), 2,
      0.15);
}

TEST_P(Convergence, DisplacementIsOfSecondOrder) {
  EXPECT_GT(order("displacement", [&](Resolution at) { return hot_sphere(*backend, at); }), 1.8);
}

TEST_P(Convergence, SmoothedConductionIsOfSecondOrder) {
  // Node smoothing reaches twice as far, so it takes a finer mesh to show its order.
  for (const std::string method : {"face", "node", "alpha"}) {
    EXPECT_GT(order(
                  "temperature",
                  [&](Resolution at) {
                    return pennes_mode(*backend, at, "conduction = '" + method + "'");
                  },
                  method == "node" ? 24 : 16),
              1.8)
        << method;
  }
}

INSTANTIATE_TEST_SUITE_P(Meshes, Convergence, testing::Values(0, 0.2),
                         [](const auto& each) { return each.param == 0 ? "regular" : "jittered"; });

TEST(TimeSteps, CrankNicolsonIsOfSecondOrderAndImplicitEulerOfFirst) {
  for (const auto& [name, is_varying] :
       {std::pair("cpu", false), {"cpu", true}, {"vulkan", true}}) {
    const auto backend = make_backend(name);
    const auto order = [&, varies = is_varying](double theta) {
      return observed_order(time_steps(*backend, theta, 4, varies).at("temperature"),
                            time_steps(*backend, theta, 2, varies).at("temperature"));
    };
    EXPECT_NEAR(order(0.5), 2, 0.1) << name;
    EXPECT_NEAR(order(1), 1, 0.1) << name;
  }
}

TEST(ForkFlow, IsPoiseuilles) {
  EXPECT_LT(fork_flow(2).at("flow"), 1e-12);
}

}  // namespace
}  // namespace ablate::test
