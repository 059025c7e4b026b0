#pragma once

#include "engine/fields/sampling.hpp"
#include "engine/procedure/status.hpp"
#include "gpu/scene/colour_scale.hpp"
#include "gpu/scene/view.hpp"

namespace ablate::gpu {

/// A field as it is drawn: a value for each node of its mesh, and a scale that suits them.
struct ShownField {
  std::vector<float> values;  ///< Empty if the field has none, as while mechanics is off.
  ColourScale scale;
};

[[nodiscard]] ShownField shown_field(const Field& field, const FieldSet& fields,
                                     const Status& status, double start_c);

/// From the legend's unit to that of the values; damage is drawn by its logarithm.
[[nodiscard]] double drawn_value(const Field& field, const BenchView& bench, double value);

/// Takes the other run's field from it, and sets its colours, as the bench's view asks.
void adapt_to_bench(ShownField& shown, const Field& field, const FieldSet& fields,
                    const BenchView& bench);

/// "Temperature, °C".
[[nodiscard]] std::string field_title(const Field& field);
[[nodiscard]] double value_of(const Field& field, const Reading& reading);
/// "62.4 °C", for the field at one point.
[[nodiscard]] std::string reading_text(const Field& field, const Reading& reading);

}  // namespace ablate::gpu
