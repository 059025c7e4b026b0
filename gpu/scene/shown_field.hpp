#pragma once

#include "engine/fields/sampling.hpp"
#include "engine/procedure/status.hpp"
#include "gpu/scene/colour_scale.hpp"
#include "gpu/scene/view.hpp"

namespace ablate::gpu {

/// A field as it is drawn: a value for each node of its mesh, and a scale that suits them.
struct ShownField {
  std::vector<float> values;  ///< Empty if the field has no values, as when mechanics is off.
  ColourScale scale;
};

[[nodiscard]] ShownField shown_field(const Field& field, const FieldSet& fields,
                                     const Status& status, double start_c);

/// Converts a value in the legend's unit to the unit of `ShownField::values`. Damage is drawn by
/// its logarithm.
[[nodiscard]] double drawn_value(const Field& field, const BenchView& bench, double value);

/// Applies the bench view to `shown`: subtracts the other run's field, if any, and sets the colour
/// scale.
void adapt_to_bench(ShownField& shown, const Field& field, const FieldSet& fields,
                    const BenchView& bench);

/// Returns a title such as "Temperature, °C".
[[nodiscard]] std::string field_title(const Field& field);
[[nodiscard]] double value_of(const Field& field, const Reading& reading);
/// Returns the field's value at one point as text, such as "62.4 °C".
[[nodiscard]] std::string reading_text(const Field& field, const Reading& reading);

}  // namespace ablate::gpu
