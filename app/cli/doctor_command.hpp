#pragma once

namespace ablate::app {

/// Implements `ablate doctor`. Its report names no user, host or path, so it can be passed on as it
/// is. Throws after the report if anything is faulty.
void run_doctor();

}  // namespace ablate::app
