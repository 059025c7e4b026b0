#include "tests/support/patience.hpp"

namespace ablate::test {

int patience_ms() {
  return 180'000 * ABLATE_SLOWNESS;
}

}  // namespace ablate::test
