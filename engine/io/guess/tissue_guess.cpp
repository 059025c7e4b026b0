#include "engine/io/guess/tissue_guess.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "engine/io/guess/anatomy_check.hpp"
#include "engine/io/guess/numberings.hpp"
#include "engine/io/guess/tissue_names.hpp"

namespace ablate {
namespace {

using Indices = std::vector<std::size_t>;

std::string listed(std::vector<std::string> items) {
  constexpr std::size_t max_listed = 12;
  const bool is_cut = items.size() > max_listed;
  if (is_cut) items.resize(max_listed);
  return fmt::format("{}{}", fmt::join(items, ", "), is_cut ? ", ..." : "");
}

class Guesser {
 public:
  explicit Guesser(const Segmentation& segmentation)
      : segmentation_(segmentation),
        all_(segmentation.structures),
        tissues_(all_.size()),
        is_checked_(all_.size()) {
    for (std::size_t index = 0; index < all_.size(); ++index)
      files_[all_[index].origin.file].push_back(index);
  }

  TissueGuess guess() && {
    read_names();
    if (all_.size() == 1) read_lone_structure();
    for (const auto& [file, indices] : files_) read_numbers(indices);
    if (liver().runs.empty()) find_liver();
    if (const Structure found = liver(); !found.runs.empty()) {
      const AnatomyCheck check(segmentation_, found);
      check_names(check);
      read_forms(check);
      report_left_out(check);
      check_for_second_liver();
      check_liver_parts(found);
    }
    for (std::string& tissue : tissues_) {
      if (!is_modelled(tissue)) tissue.clear();
    }
    return {std::move(tissues_), std::move(remarks_), is_liver_in_doubt_};
  }

 private:
  [[nodiscard]] Structure liver() const { return liver_of(segmentation_, tissues_); }
  [[nodiscard]] bool is_unnamed(std::size_t index) const {
    return is_placeholder(all_[index].origin.name);
  }
  [[nodiscard]] std::string title(std::size_t index) const {
    const double ml = segmentation_.volume_ml(all_[index]);
    return fmt::format("{} ({:.{}f} ml)", all_[index].title(), ml, ml < 10 ? 1 : 0);
  }

  void take_names(const Indices& indices, std::string Structure::Origin::* name) {
    std::vector<std::string> names;
    for (const std::size_t index : indices) names.push_back(all_[index].origin.*name);
    const std::vector<std::string> found = tissues_for_names(names);
    for (std::size_t at = 0; at < indices.size(); ++at) {
      if (tissues_[indices[at]].empty()) tissues_[indices[at]] = found[at];
    }
  }

  /// A structure's own name comes first, then its coded meaning, then the name of a file that holds
  /// nothing else.
  void read_names() {
    Indices masks;
    for (const auto& [file, indices] : files_) {
      take_names(indices, &Structure::Origin::name);
      for (const std::size_t index : indices) take_names({index}, &Structure::Origin::meaning);
      if (indices.size() == 1) masks.push_back(indices[0]);
    }
    take_names(masks, &Structure::Origin::file_name);
    if (std::ranges::count(tissues_, "") < std::ssize(all_))
      remarks_.guesses.emplace_back("The tissues are guessed from their names.");
  }

  void read_lone_structure() {
    // A liver's file is often named after the disease.
    const bool is_misnamed = tissues_[0] == "tumour" && is_unnamed(0) &&
                             segmentation_.volume_ml(all_[0]) >= min_liver_ml;
    if (!tissues_[0].empty() && !is_misnamed) return;
    tissues_[0] = "liver";
    if (is_misnamed || !is_unnamed(0)) {
      remarks_.questions.push_back(
          fmt::format("The only structure, {}, is taken as the liver. Is it?", title(0)));
    } else {
      remarks_.guesses.emplace_back("The only structure is taken as the liver.");
    }
  }

  void read_numbers(const Indices& indices) {
    const bool is_numbered = std::ranges::all_of(indices, [&](std::size_t index) {
      return is_unnamed(index) && tissues_[index].empty() && all_[index].origin.label > 0;
    });
    if (!is_numbered || indices.size() < 2) return;
    const std::optional<NumberedGuess> guess = guess_from_numbers(segmentation_, indices, liver());
    if (!guess) return;
    const std::string subject = files_.size() == 1 ? "The tissues"
                                                   : fmt::format("The tissues of \"{}\"",
                                                                 all_[indices[0]].origin.file_name);
    if (guess->is_sure) {
      remarks_.guesses.push_back(fmt::format("{} are guessed from {}.", subject, guess->basis));
    } else {
      remarks_.questions.push_back(fmt::format(
          "{} are guessed from {}, but the labels could mean something else. Is each one right?",
          subject, guess->basis));
    }
    for (const auto& [index, tissue] : guess->tissues) {
      is_checked_[index] = true;
      tissues_[index] = guess->misfits.contains(index) ? "" : tissue;
    }
    for (const auto& [index, misfit] : guess->misfits) {
      const std::string& tissue = guess->tissues.at(index);
      remarks_.questions.push_back(
          fmt::format("By its number, {} would be {}, but it {}, so it is left out. What is it?",
                      title(index), tissue == no_tissue ? "a distant organ" : tissue, misfit));
    }
  }

  /// Takes the largest unknown structure that has a liver's size, and is in one piece.
  void find_liver() {
    std::optional<std::size_t> best;
    for (std::size_t index = 0; index < all_.size(); ++index) {
      const double ml = segmentation_.volume_ml(all_[index]);
      if (tissues_[index].empty() && ml >= min_liver_ml && ml <= max_liver_ml &&
          (!best || all_[index].voxels() > all_[*best].voxels()) &&
          AnatomyCheck(segmentation_, all_[index]).is_liver_in_one_piece())
        best = index;
    }
    if (!best) return;
    tissues_[*best] = "liver";
    is_liver_in_doubt_ = !is_unnamed(*best);
    remarks_.questions.push_back(fmt::format(
        "Nothing says which structure is the liver, and {} is taken for its size. Is it the liver?",
        title(*best)));
  }

  void check_names(const AnatomyCheck& check) {
    for (std::size_t index = 0; index < all_.size(); ++index) {
      std::string& tissue = tissues_[index];
      if (is_checked_[index] || !is_modelled(tissue)) continue;
      const std::string misfit = check.misfit(all_[index], tissue, false);
      if (misfit.empty()) continue;
      const bool is_dropped = tissue == "tumour" && !check.touches_liver(all_[index]);
      remarks_.questions.push_back(fmt::format("By its name, {} is {}, but it {}{}. What is it?",
                                               title(index), tissue, misfit,
                                               is_dropped ? ", so it is left out" : ""));
      if (is_dropped) tissue.clear();
      is_checked_[index] = true;
    }
  }

  /// Offers tumour or vein for what has no name and lies in the liver.
  void read_forms(const AnatomyCheck& check) {
    std::vector<std::string> offered;
    for (std::size_t index = 0; index < all_.size(); ++index) {
      if (is_checked_[index] || !tissues_[index].empty() || !is_unnamed(index) ||
          check.enclosure(all_[index]) < 0.7)
        continue;
      const bool is_compact = check.misfit(all_[index], "tumour", true).empty();
      if (!is_compact && !check.misfit(all_[index], "hepatic-vein", true).empty()) continue;
      tissues_[index] = is_compact ? "tumour" : "hepatic-vein";
      offered.push_back(fmt::format("{} as {}", title(index), tissues_[index]));
    }
    if (offered.empty()) return;
    remarks_.questions.push_back(fmt::format(
        "What lies in the liver without a known name is read by its form: {}. Is that right?",
        listed(offered)));
  }

  void report_left_out(const AnatomyCheck& check) {
    const bool has_tumour = std::ranges::count(tissues_, "tumour") > 0;
    std::vector<std::string> unknown;
    std::vector<std::string> harmless;
    for (std::size_t index = 0; index < all_.size(); ++index) {
      const std::string& tissue = tissues_[index];
      const bool is_known = tissue == no_tissue || (tissue == target_volume && has_tumour);
      if (!is_known && (is_checked_[index] || is_modelled(tissue))) continue;
      (!is_known && check.is_sizeable(all_[index]) ? unknown : harmless).push_back(title(index));
    }
    if (!harmless.empty())
      remarks_.guesses.push_back(fmt::format("These are left out: {}.", listed(harmless)));
    if (unknown.empty()) return;
    remarks_.questions.push_back(
        fmt::format("No tissue is known for {}. What is left out counts as what lies round it, and "
                    "is no obstacle. What {}?",
                    listed(unknown), unknown.size() == 1 ? "is it" : "are they"));
  }

  /// Beside a whole liver, a part that lies outside it is probably another organ.
  void check_liver_parts(const Structure& whole) {
    Indices parts;
    for (std::size_t index = 0; index < all_.size(); ++index) {
      if (tissues_[index] == "liver") parts.push_back(index);
    }
    const Structure& main =
        all_[std::ranges::max(parts, {}, [&](std::size_t index) { return all_[index].voxels(); })];
    if (parts.size() < 2 || 10 * main.voxels() < 9 * whole.voxels()) return;
    const AnatomyCheck check(segmentation_, main);
    for (const std::size_t index : parts) {
      if (segmentation_.volume_ml(all_[index]) < 5 || check.enclosure(all_[index]) > 0.4) continue;
      remarks_.questions.push_back(fmt::format(
          "By its name, {} is liver, but it lies beside the rest of the liver. What is it?",
          title(index)));
    }
  }

  void check_for_second_liver() {
    std::vector<std::size_t> livers;
    for (std::size_t index = 0; index < all_.size(); ++index) {
      if (tissues_[index] == "liver" && segmentation_.volume_ml(all_[index]) >= min_liver_ml)
        livers.push_back(index);
    }
    std::ranges::sort(livers, std::greater(),
                      [&](std::size_t index) { return all_[index].voxels(); });
    if (livers.size() < 2) return;
    const Structure& first = all_[livers[0]];
    const Structure& second = all_[livers[1]];
    // Two lobes differ in size, and two outlines of one liver coincide.
    if (4 * second.voxels() < 3 * first.voxels() ||
        20 * union_of({&first, &second}).voxels() < 21 * first.voxels())
      return;
    remarks_.questions.push_back(fmt::format(
        "Both {} and {} are read as liver, and they do not coincide. Are they of one patient and "
        "one scan?",
        title(livers[0]), title(livers[1])));
  }

  const Segmentation& segmentation_;
  const std::vector<Structure>& all_;
  std::map<int, Indices> files_;
  std::vector<std::string> tissues_;
  std::vector<bool> is_checked_;  ///< The structure has been held against the anatomy.
  Remarks remarks_;
  bool is_liver_in_doubt_ = false;
};

}  // namespace

TissueGuess guess_tissues(const Segmentation& segmentation) {
  return Guesser(segmentation).guess();
}

Structure liver_of(const Segmentation& segmentation, const std::vector<std::string>& tissues) {
  std::vector<const Structure*> parts;
  for (std::size_t index = 0; index < tissues.size(); ++index) {
    if (tissues[index] == "liver") parts.push_back(&segmentation.structures[index]);
  }
  return union_of(parts);
}

std::string structures_text(const Segmentation& segmentation) {
  std::vector<std::string> names;
  names.reserve(segmentation.structures.size());
  for (const Structure& each : segmentation.structures)
    names.push_back(each.name.empty() ? std::to_string(each.label) : each.name);
  return listed(names);
}

}  // namespace ablate
