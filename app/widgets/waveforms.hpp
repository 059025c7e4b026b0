#pragma once

// What a patient monitor draws. `beats` counts the R waves, with its fraction.
namespace ablate::app {

/// Its R wave is 1 high.
[[nodiscard]] double ecg(double beats, double beat_s);
/// The pulse at a finger, from 0 to about 1.
[[nodiscard]] double pleth(double beats);

}  // namespace ablate::app
