#pragma once

namespace ablate::test {

/// How long to wait for something that must happen. It is longer under a sanitizer.
[[nodiscard]] int patience_ms();

}  // namespace ablate::test
