#pragma once

#include <array>

#include "engine/anatomy/anatomy.hpp"
#include "engine/base/description.hpp"

namespace ablate {

/// Fluid that lies on the liver's surface as a lens.
struct Pool {
  Vec3 at_mm{};
  double ml = 1;

  bool operator==(const Pool&) const = default;
};

void describe(auto& visit, Pool& pool) {
  visit("at_mm", pool.at_mm, position_range);
  visit("ml", pool.ml, Range{1e-3, 1000});
}

/// Where the fluid from a needle's tip goes. Only beside the liver does it open a space.
enum class Outlet : std::uint8_t { beside_liver, liver, elsewhere };

constexpr std::array<std::string_view, 3> enum_names(Outlet /*outlet*/) {
  return {"beside-liver", "liver", "elsewhere"};
}

/// The fluid that needles have injected. It gathers at their tips, runs downhill over the liver and
/// is absorbed. It is a plain value.
class FreeFluid {
 public:
  static constexpr std::size_t max_pools = 4;

  /// `anatomy` includes the pools so far.
  Outlet pour(const Anatomy& anatomy, const Tissues& tissues, const Vec3& tip_mm, double ml);
  void drain(const Anatomy& anatomy, double span_s);

  /// A new anatomy is costly, so it follows the fluid in steps of a millimetre or two. Returns
  /// whether `shown` has changed.
  bool update_shown();
  [[nodiscard]] const std::vector<Pool>& shown() const { return shown_; }
  [[nodiscard]] bool empty() const { return pools_.empty() && shown_.empty(); }

 private:
  std::vector<Pool> pools_;
  std::vector<Pool> shown_;
};

}  // namespace ablate
