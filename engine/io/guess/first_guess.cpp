// Frozen: a replay of release 0.1.0 gets its tissues from this code, right or wrong.
#include <algorithm>
#include <sstream>

#include "engine/base/text.hpp"
#include "engine/io/guess/tissue_guess.hpp"

namespace ablate {
namespace {

struct Rule {
  const char* tissue;
  const char* prefixes;  ///< Space-separated word prefixes; "_" matches a word boundary.
};

/// The tissue of a structure that is recognised but not modelled.
constexpr const char* ignored_tissue = "-";
/// The first matching rule wins.
constexpr std::array<Rule, 19> rules{{
    {"liver", "impression"},
    {ignored_tissue, "ligament pancrea adrenal brain prostat margin ablation"},
    {"lung", "lung pulmon"},
    {"gallbladder", "gall"},
    {"bile-duct", "bile biliary duct"},
    {"artery", "arter aorta celiac coeliac"},
    {"portal-vein", "portal splenic_vein mesenteric_vein"},
    {"hepatic-vein", "vein venous vena ivc_ vessel hepaticvein"},
    {"liver", "liver hepatis leber caudate parenchyma"},
    {"kidney", "kidney renal"},
    {"spleen", "spleen"},
    {"stomach", "stomach esophagus oesophagus"},
    {"bowel", "bowel colon duodenum intestine jejunum ileum"},

    {"heart", "heart"},
    {"diaphragm", "diaphragm"},
    {"muscle", "muscle psoas iliopsoas autochthon"},
    {"bone", "rib_ ribs vertebra spine_ sternum bone sacrum costal thoracic lumbar_ cervical"},
    {"skin", "skin"},
    {"fat", "fat_"},
}};

/// Returns the tissue for a label of TotalSegmentator's task "total", version 2.
std::string total_segmentator_tissue(int label) {
  constexpr std::array<std::tuple<int, int, const char*>, 16> spans{{{1, 1, "spleen"},
                                                                     {2, 3, "kidney"},
                                                                     {4, 4, "gallbladder"},
                                                                     {5, 5, "liver"},
                                                                     {6, 6, "stomach"},
                                                                     {10, 14, "lung"},
                                                                     {15, 15, "stomach"},
                                                                     {18, 20, "bowel"},
                                                                     {25, 50, "bone"},
                                                                     {51, 51, "heart"},
                                                                     {52, 52, "artery"},
                                                                     {63, 63, "hepatic-vein"},
                                                                     {64, 64, "portal-vein"},
                                                                     {69, 78, "bone"},
                                                                     {86, 89, "muscle"},
                                                                     {92, 117, "bone"}}};
  for (const auto& [first, last, tissue] : spans) {
    if (label >= first && label <= last) return tissue;
  }
  return {};
}

/// "LiverTumor2" becomes "_liver_tumor_".
std::string words_of(std::string_view name) {
  std::string words(1, '_');
  unsigned char last = 0;
  for (const unsigned char letter : name) {
    if (std::islower(last) != 0 && std::isupper(letter) != 0) words += '_';
    words += std::isalpha(letter) != 0 ? static_cast<char>(letter) : '_';
    last = letter;
  }
  words = lower_case(words) + "_";
  for (const std::string side : {"_left", "_right"}) {
    if (const std::size_t at = words.find(side); at != std::string::npos)
      words.insert(words.begin() + static_cast<std::ptrdiff_t>(at + side.size()), '_');
  }
  return words;
}

/// Returns whether `words` contains `before` followed by any of the space-separated `fragments`.
bool has_any(const std::string& words, const char* before, const char* fragments) {
  std::istringstream list(fragments);
  for (std::string fragment; list >> fragment;) {
    if (words.find(before + fragment) != std::string::npos) return true;
  }
  return false;
}

std::string tissue_for_name(std::string_view name) {
  const std::string words = words_of(name);
  if (has_any(words, "", "cyst_ cysts kyst")) return {};
  const auto* rule = std::ranges::find_if(
      rules, [&](const Rule& each) { return has_any(words, "_", each.prefixes); });
  const std::string organ = rule == rules.end() ? "" : rule->tissue;
  const bool is_tumour =
      has_any(words, "", "tumor tumour lesion metasta carcinoma neoplasm _hcc _nodule _mass_") &&
      !has_any(words, "_", "without_ no_ non_ minus_ with_");
  if (is_tumour) return organ.empty() || organ == "liver" ? "tumour" : "";
  return organ == ignored_tissue ? "" : organ;
}

}  // namespace

TissueGuess first_guess(const Segmentation& segmentation) {
  const std::vector<Structure>& all = segmentation.structures;
  const auto by = [&](const auto& tissue_of) {
    TissueGuess guess;
    for (const Structure& each : all) guess.tissues.emplace_back(tissue_of(each));
    return guess;
  };
  TissueGuess named = by([](const Structure& each) { return tissue_for_name(each.name); });
  if (std::ranges::count(named.tissues, "") < std::ssize(all) || all.empty()) return named;
  if (all.size() == 1) return by([](const Structure&) { return "liver"; });
  const int highest = std::ranges::max_element(all, {}, &Structure::label)->label;
  const int largest_label = std::ranges::max_element(all, {}, &Structure::voxels)->label;
  if (highest <= 4 && largest_label == 1) {
    constexpr std::array conventional{"", "liver", "tumour", "portal-vein", "hepatic-vein"};
    return by([&](const Structure& each) { return conventional.at(std::max(each.label, 0)); });
  }
  const auto has = [&](int label) { return std::ranges::count(all, label, &Structure::label) > 0; };
  if (highest <= 117 && has(5) && has(52) && has(63)) {
    return by([](const Structure& each) { return total_segmentator_tissue(each.label); });
  }
  return named;
}

}  // namespace ablate
