#pragma once

#include "engine/anatomy/anatomy.hpp"
#include "engine/anatomy/vessel_tree.hpp"
#include "engine/patient/physique.hpp"

namespace ablate {

struct Patient {
  Anatomy anatomy;
  VesselTrees vessels;
};

/// The upper abdomen of an adult at the end of a breath out, without a tumour.
[[nodiscard]] Patient generate_patient(const Physique& physique, const Tissues& tissues);

/// How a tumour shows on ultrasound, against the liver.
enum class Echo : std::uint8_t { dark, bright, faint };

struct Nodule {
  Vec3 centre_mm{};
  double diameter_mm = 0;
  Echo echo = Echo::dark;
};

/// Adds a slightly lobed tumour. It stays within the liver, and vessels stay open in it.
void add_nodule(Anatomy& anatomy, const Tissues& tissues, const Nodule& nodule);

}  // namespace ablate
