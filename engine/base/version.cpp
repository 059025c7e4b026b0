#include "engine/base/version.hpp"

namespace ablate {

std::string_view program_version() {
  return ABLATE_VERSION;
}

}  // namespace ablate
