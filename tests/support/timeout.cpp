#include "tests/support/timeout.hpp"

#include <cstdlib>

namespace ablate::test {

int timeout_ms() {
  const char* given_s = std::getenv("ABLATE_PATIENCE_S");
  return 1000 * (given_s != nullptr ? std::atoi(given_s) : 180 * ABLATE_SLOWNESS);
}

}  // namespace ablate::test
