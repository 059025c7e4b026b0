#pragma once

namespace ablate {

/// Call first in `main`. If this process was started as a `ReaderProcess`, serves requests and
/// never returns; otherwise returns at once.
void serve_if_reader(int argc, const char* const* argv);

}  // namespace ablate
