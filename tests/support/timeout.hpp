#pragma once

namespace ablate::test {

/// How long to wait for something that must happen. It is longer under a sanitizer, and
/// ABLATE_PATIENCE_S shortens it while a test is being mended.
[[nodiscard]] int timeout_ms();

}  // namespace ablate::test
