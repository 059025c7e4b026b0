#include "tests/support/patience.hpp"

#include <cstdlib>

namespace ablate::test {

int patience_ms() {
  const char* given_s = std::getenv("ABLATE_PATIENCE_S");
  return 1000 * (given_s != nullptr ? std::atoi(given_s) : 180 * ABLATE_SLOWNESS);
}

}  // namespace ablate::test
