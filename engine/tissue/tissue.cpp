#include "engine/tissue/tissue.hpp"

#include <algorithm>
#include <stdexcept>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate {

TissueId tissue_id(const Tissues& tissues, std::string_view name) {
  const std::vector<std::string> known = names_of(tissues);
  const auto found = find_name(name, known);
  if (!found) throw InputError(unknown_name_message("tissue", name, known));
  return static_cast<TissueId>(*found);
}

TissueId tissue_id(const Tissues& tissues, Role role) {
  const auto found = std::ranges::find(tissues, role, &Tissue::role);
  if (found == tissues.end()) throw std::logic_error("no tissue has that role");
  return static_cast<TissueId>(found - tissues.begin());
}

}  // namespace ablate
