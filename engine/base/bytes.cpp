#include "engine/base/bytes.hpp"

namespace ablate {

// Out of line, because g++ 12 reports false overflows of a short string where this is inlined.
void ByteWriter::append(std::string_view bytes) {
  bytes_ += bytes;
}

}  // namespace ablate
