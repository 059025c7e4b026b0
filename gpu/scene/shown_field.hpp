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
  /// The `Material::live_colouring` that shows it, if live fields can.
  std::optional<glm::vec4> live_colouring;
};

/// The bench view may subtract another run's field, and set the colour scale.
[[nodiscard]] ShownField shown_field(const Field& field, const FieldSet& fields,
                                     const Status& status, const BenchView& bench);

/// Converts a value in the legend's unit to the unit of `ShownField::values`. Damage is drawn by
/// its logarithm.
[[nodiscard]] double drawn_value(const Field& field, const BenchView& bench, double value);

/// Returns a title such as "Temperature, °C".
[[nodiscard]] std::string field_title(const Field& field);
[[nodiscard]] double value_of(const Field& field, const Reading& reading);
/// Returns the field's value at one point as text, such as "62.4 °C".
[[nodiscard]] std::string reading_text(const Field& field, const Reading& reading);

}  // namespace ablate::gpu
