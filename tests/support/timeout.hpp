#pragma once

namespace ablate::test {

/// Returns how long to wait for something that must happen. The timeout is longer under a
/// sanitizer. ABLATE_PATIENCE_S overrides it, in seconds, which helps when debugging a test.
[[nodiscard]] int timeout_ms();

}  // namespace ablate::test
