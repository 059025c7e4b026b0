#include "engine/io/guess/numberings.hpp"

#include <algorithm>

#include "engine/base/embedded.hpp"
#include "engine/io/files/toml_table.hpp"
#include "engine/io/guess/anatomy_check.hpp"
#include "engine/io/guess/tissue_names.hpp"

namespace ablate {
namespace {

struct Numbering {
  std::string name;
  std::size_t sure_from = 0;
  std::map<int, std::string> tissues;
};

std::vector<Numbering> read_numberings() {
  constexpr const char* file = "import/numberings.toml";
  std::vector<Numbering> all;
  for (const Table& table :
       Table::parse(embedded_assets().at(file), file).tables("numbering", 100)) {
    Numbering numbering{table.text("name"),
                        static_cast<std::size_t>(table.whole("sure_from", {1, 100}))};
    const Table labels = table.table("labels");
    for (const std::string& key : labels.keys()) {
      const int last = std::stoi(key.substr(key.find('-') + 1));
      for (int label = std::stoi(key); label <= last; ++label)
        numbering.tissues[label] = labels.text(key);
    }
    all.push_back(std::move(numbering));
  }
  return all;
}

/// Returns whether those parts can be the liver of a file whose largest other organ has `rival_ml`.
bool can_be_liver(const Segmentation& segmentation, const std::vector<const Structure*>& parts,
                  double rival_ml) {
  const Structure whole = union_of(parts);
  const double ml = segmentation.volume_ml(whole);
  // No segment is half of a liver.
  const bool has_segments =
      parts.size() >= 6 && std::ranges::all_of(parts, [&](const Structure* part) {
        return segmentation.volume_ml(*part) < 0.45 * ml;
      });
  return ml > rival_ml && (parts.size() == 1 || has_segments) &&
         AnatomyCheck(segmentation, whole).is_liver_in_one_piece();
}

/// Every segment reaches the liver's surface, and a tumour among them may not.
bool has_buried_part(const Segmentation& segmentation, std::vector<const Structure*> parts) {
  std::ranges::sort(parts, std::greater(), &Structure::voxels);
  const Structure& smallest_part = *parts.back();
  parts.pop_back();
  return AnatomyCheck(segmentation, union_of(parts)).enclosure(smallest_part) > 0.9;
}

std::optional<NumberedGuess> tried(const Numbering& numbering, const Segmentation& segmentation,
                                   const std::vector<std::size_t>& indices,
                                   const Structure& known_liver) {
  NumberedGuess guess{.basis = numbering.name, .is_sure = indices.size() >= numbering.sure_from};
  std::vector<const Structure*> parts;
  double rival_ml = 0;
  for (const std::size_t index : indices) {
    const Structure& each = segmentation.structures[index];
    if (!numbering.tissues.contains(each.origin.label)) return std::nullopt;
    const std::string& tissue = guess.tissues[index] = numbering.tissues.at(each.origin.label);
    if (tissue == "liver") parts.push_back(&each);
    if (tissue == "tumour" || tissue == "kidney" || tissue == "gallbladder" ||
        tissue.ends_with("-vein"))
      rival_ml = std::max(rival_ml, segmentation.volume_ml(each));
  }
  if (parts.empty() ? known_liver.runs.empty() : !can_be_liver(segmentation, parts, rival_ml))
    return std::nullopt;
  const Structure liver = parts.empty() ? known_liver : union_of(parts);
  if (!parts.empty() && !known_liver.runs.empty()) {
    const std::size_t together = union_of({&liver, &known_liver}).voxels();
    if (2 * together > 3 * std::min(liver.voxels(), known_liver.voxels())) return std::nullopt;
  }
  const AnatomyCheck check(segmentation, liver);
  for (const auto& [index, tissue] : guess.tissues) {
    const std::string misfit = check.misfit(segmentation.structures[index], tissue, true);
    if (!misfit.empty()) guess.misfits[index] = misfit;
    const std::size_t allowed = guess.is_sure ? std::max<std::size_t>(indices.size() / 4, 1) : 0;
    if (guess.misfits.size() > allowed) return std::nullopt;
  }
  if (parts.size() > 1) guess.is_sure = parts.size() == 8 && !has_buried_part(segmentation, parts);
  return guess;
}

/// A file such as "ribs.nii.gz" may number the pieces of one tissue.
std::optional<Numbering> numbering_by_file(const Segmentation& segmentation,
                                           const std::vector<std::size_t>& indices) {
  const std::string tissue = tissue_for_name(segmentation.structures[indices[0]].origin.file_name);
  if (!is_modelled(tissue)) return std::nullopt;
  Numbering numbering{"the name of their file"};
  for (const std::size_t index : indices)
    numbering.tissues[segmentation.structures[index].origin.label] = tissue;
  return numbering;
}

}  // namespace

std::optional<NumberedGuess> guess_from_numbers(const Segmentation& segmentation,
                                                const std::vector<std::size_t>& indices,
                                                const Structure& liver) {
  static const std::vector<Numbering> known = read_numberings();
  std::vector<Numbering> numberings = known;
  if (const auto own = numbering_by_file(segmentation, indices))
    numberings.insert(numberings.begin(), *own);
  std::optional<NumberedGuess> best;
  bool has_rival = false;
  for (const Numbering& numbering : numberings) {
    std::optional<NumberedGuess> guess = tried(numbering, segmentation, indices, liver);
    if (!guess) continue;
    if (!best || guess->misfits.size() < best->misfits.size()) {
      best = std::move(guess);
      has_rival = false;
    } else if (guess->misfits.size() == best->misfits.size() && guess->tissues != best->tissues) {
      has_rival = has_rival || guess->is_sure;
    }
  }
  if (best && has_rival) best->is_sure = false;
  return best;
}

}  // namespace ablate
