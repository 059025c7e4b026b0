#pragma once

namespace ablate {

/// Call first in `main`. It returns at once, unless this process was started as a `ReaderProcess`,
/// and then it never does.
void serve_if_reader(int argc, const char* const* argv);

}  // namespace ablate
