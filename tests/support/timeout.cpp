#include "tests/support/timeout.hpp"

#include <cstdlib>

namespace ablate::test {

int timeout_ms() {
  const char* override_s = std::getenv("ABLATE_PATIENCE_S");
  return 1000 * (override_s != nullptr ? std::atoi(override_s) : 180 * ABLATE_SLOWNESS);
}

}  // namespace ablate::test
