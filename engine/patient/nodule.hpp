#pragma once

#include <array>

#include "engine/anatomy/anatomy.hpp"
#include "engine/base/description.hpp"

namespace ablate {

/// How a tumour appears on ultrasound, relative to the liver.
enum class Echo : std::uint8_t { dark, bright, faint, isoechoic };

constexpr std::array<std::string_view, 4> enum_names(Echo /*echo*/) {
  return {"dark", "bright", "faint", "isoechoic"};
}

/// Returns the strength of a tumour's echo, as a multiple of its tissue's.
[[nodiscard]] double echo_strength(Echo echo);

enum class TumourKind : std::uint8_t { metastasis, hcc, neuroendocrine };

constexpr std::array<std::string_view, 3> enum_names(TumourKind /*kind*/) {
  return {"metastasis", "hcc", "neuroendocrine"};
}

/// A kind of place at which a seed puts a tumour. access/tumour_site.cpp says what each is.
enum class TumourSite : std::uint8_t {
  central,
  capsule,
  vein,
  dome,
  bowel,
  hilum,
  segment,
  anywhere,
  lobe
};

constexpr std::array<std::string_view, 9> enum_names(TumourSite /*site*/) {
  return {"central", "capsule", "vein", "dome", "bowel", "hilum", "segment", "anywhere", "lobe"};
}

struct Nodule {
  Vec3 centre_mm{};
  double diameter_mm = 0;
  Echo echo = Echo::dark;
  std::optional<TumourKind> kind;  ///< Without one it is nearly round, and all of one texture.
  bool is_outlined = false;  ///< It is on the patient's own CT, where the user has drawn round it.
  /// The maximum random changes to the centre and the diameter, which a seed determines.
  double vary_centre_mm = 0;
  double vary_diameter_mm = 0;
  std::optional<TumourSite> site;  ///< If it is set, the centre is drawn.
};

void describe(auto& visit, Nodule& nodule) {
  visit("site", nodule.site, {.caption = "Drawn at a site"});
  visit("centre_mm", nodule.centre_mm, {.range = position_range, .is_required = !nodule.site});
  visit("diameter_mm", nodule.diameter_mm, {.range = {2, 100}, .is_required = true});
  visit("kind", nodule.kind);
  visit("echo", nodule.echo, {.caption = "On ultrasound"});
  visit("outlined", nodule.is_outlined, {.caption = "It is on the patient's own CT"});
  visit("vary_centre_mm", nodule.vary_centre_mm,
        {.range = {0, 50}, .caption = "Vary its place by up to, mm"});
  visit("vary_diameter_mm", nodule.vary_diameter_mm,
        {.range = {0, nodule.diameter_mm - 1}, .caption = "Vary its size by up to, mm"});
}

/// Adds a tumour, which is a ball if it is outlined. It stays within the liver, and vessels stay
/// open in it.
void add_nodule(Anatomy& anatomy, const Tissues& tissues, const Nodule& nodule);

}  // namespace ablate
