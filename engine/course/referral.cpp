#include "engine/course/referral.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "engine/base/text.hpp"
#include "engine/io/files/toml_table.hpp"

namespace ablate {
namespace {

using Kind = Complication::Kind;

/// What sets one difficulty apart. The shares are of its cases.
struct Level {
  Range diameter_mm;
  std::vector<TumourSite> sites;
  std::vector<Echo> echoes;
  std::vector<Build> builds;
  std::vector<Reason> reasons;
  double cirrhotic = 0;
  double two_tumours = 0;
  double unready = 0;  ///< Something is wrong at the time-out.
  double complicated = 0;
  double untreatable = 0;
};

Level level_of(Difficulty difficulty) {
  using enum TumourSite;
  if (difficulty == Difficulty::easy) {
    return {.diameter_mm = {8, 12},
            .sites = {central},
            .echoes = {Echo::dark, Echo::bright},
            .builds = {Build::slim, Build::average},
            .reasons = {Reason::size},
            .unready = 0.25,
            .untreatable = 0.1};
  }
  if (difficulty == Difficulty::medium) {
    return {.diameter_mm = {11, 16},
            .sites = {central, capsule, capsule, vein},
            .echoes = {Echo::dark, Echo::bright, Echo::faint},
            .builds = {Build::slim, Build::average, Build::muscular, Build::heavy},
            .reasons = {Reason::size, Reason::bile_duct},
            .cirrhotic = 0.3,
            .unready = 0.35,
            .complicated = 0.25,
            .untreatable = 0.15};
  }
  return {.diameter_mm = {14, 20},
          .sites = {dome, dome, bowel, bowel, vein, capsule},
          .echoes = {Echo::faint, Echo::faint, Echo::isoechoic},
          .builds = {Build::average, Build::muscular, Build::heavy, Build::heavy},
          .reasons = {Reason::bile_duct, Reason::bowel},
          .cirrhotic = 0.5,
          .two_tumours = 0.25,
          .unready = 0.45,
          .complicated = 0.5,
          .untreatable = 0.2};
}

template <class T>
T pick(const std::vector<T>& choices, Random& random) {
  return choices.at(random.bits() % choices.size());
}

std::vector<Nodule> draw_tumours(const Level& level, std::optional<Reason> untreatable,
                                 Random& random) {
  Nodule first{
      .diameter_mm = std::round(random.between(level.diameter_mm.min, level.diameter_mm.max)),
      .echo = pick(level.echoes, random),
      .site = pick(level.sites, random)};
  if (untreatable == Reason::bile_duct) first.site = TumourSite::hilum;
  if (untreatable == Reason::bowel) first.site = TumourSite::bowel;
  if (untreatable == Reason::size) {
    first.site = TumourSite::anywhere;
    first.diameter_mm = random.whole(62, 72);
  }
  if (untreatable || !random.chance(level.two_tumours)) return {first};
  return {first,
          {.diameter_mm = std::round(random.between(8, 12)),
           .echo = pick(level.echoes, random),
           .site = TumourSite::central}};
}

std::string diagnosis_of(const Referral& referral) {
  const bool is_single = referral.tumours.size() == 1;
  std::string text =
      fmt::format("A man of {} with {}.", referral.history.age,
                  referral.physique.has_cirrhosis
                      ? (is_single ? "a hepatocellular carcinoma in a compensated cirrhosis"
                                   : "two hepatocellular carcinomas in a compensated cirrhosis")
                      : (is_single ? "a single metastasis from a cancer of the colon"
                                   : "two metastases from a cancer of the colon"));
  if (referral.has_adhesions)
    text +=
        " An operation for peritonitis has left dense adhesions, so no fluid will spread round the "
        "liver.";
  return text;
}

std::string history_table(const History& history) {
  return fmt::format(
      "\n[history]\nage = {}\nconsented = {}\ninr = {}\nplatelets = {}\nimplant = \"{}\"\npads = "
      "\"{}\"\n",
      history.age, history.has_consented, history.inr, history.platelets,
      enum_name(history.implant), enum_name(history.pads));
}

std::string tumour_table(const Nodule& tumour) {
  return fmt::format("\n[[anatomy.tumour]]\n{}\ndiameter_mm = {}\necho = \"{}\"\n",
                     tumour.site ? fmt::format("site = \"{}\"", enum_name(*tumour.site))
                                 : "centre_mm = " + to_text(tumour.centre_mm),
                     tumour.diameter_mm, enum_name(tumour.echo));
}

constexpr std::string_view briefing =
    "Study the CT, and decide whether heat can treat him. If it cannot, decline him under Patient, "
    "with your reason. If it can, go through the time-out, and ablate with a margin of 5 mm.";
constexpr std::string_view heating_probes =
    R"(["cooled-30", "cooled-20", "cooled-10", "cluster-25", "umbrella-20", "umbrella-30", "umbrella-40", "umbrella-50", "antenna-cooled"])";
constexpr std::string_view aids_without_fluid =
    R"(["ultrasound", "doppler", "guide", "contrast-ultrasound", "fusion", "ct", "breath-hold", "clamp"])";

}  // namespace

std::string Referral::text() const {
  std::string text =
      fmt::format("format = 2\ntitle = {}\ndiagnosis = {}\nbriefing = {}\nseed = {}\n",
                  toml_string(endless_title(difficulty)), toml_string(diagnosis_of(*this)),
                  toml_string(briefing), seed);
  if (untreatable) text += fmt::format("untreatable = \"{}\"\n", enum_name(*untreatable));
  text += fmt::format("\n[allow]\nprobes = {}\n", heating_probes);
  if (has_adhesions) text += fmt::format("aids = {}\n", aids_without_fluid);
  text += history_table(history);
  text += fmt::format("\n[anatomy]\npatient = \"{}\"\nseed = {}\nbuild = \"{}\"\n",
                      physique.has_cirrhosis ? "cirrhotic" : "adult", physique.seed,
                      enum_name(physique.build));
  for (const Nodule& tumour : tumours) text += tumour_table(tumour);
  if (!complication) return text;
  return text +
         fmt::format(
             "\n[[event]]\nwhen = {{ burning_s = {} }}\ndo = \"complicate\"\nwith = \"{}\"\n",
             complication_after_s, enum_name(*complication));
}

Referral draw_referral(Difficulty difficulty, std::uint32_t seed, int attempt) {
  const Level level = level_of(difficulty);
  Referral referral{difficulty, seed};
  Random outline = Random::for_purpose(seed, enum_name(difficulty));
  if (outline.chance(level.untreatable)) referral.untreatable = pick(level.reasons, outline);
  const bool is_complicated = outline.chance(level.complicated) && !referral.untreatable;
  referral.history = draw_history(static_cast<std::uint32_t>(outline.bits()), level.unready);

  Random random(outline.bits() + attempt);
  referral.physique = {.seed = random.bits() % 1'000'000,
                       .has_cirrhosis = random.chance(level.cirrhotic),
                       .build = pick(level.builds, random)};
  if (referral.physique.has_cirrhosis)
    referral.history.platelets = std::min(referral.history.platelets, random.whole(70, 130));
  referral.tumours = draw_tumours(level, referral.untreatable, random);
  const std::optional<TumourSite> site = referral.tumours.front().site;
  // Adhesions also occur where they do not matter, so that they give nothing away.
  constexpr double harmless_adhesions = 0.3;
  referral.has_adhesions = referral.untreatable == Reason::bowel ||
                           ((site == TumourSite::central || site == TumourSite::vein) &&
                            difficulty != Difficulty::easy && random.chance(harmless_adhesions));
  if (!is_complicated) return referral;
  referral.complication =
      site == TumourSite::dome ? Kind::pneumothorax : random.one_of({Kind::bleeding, Kind::vagal});
  referral.complication_after_s = random.whole(20, 100);
  return referral;
}

}  // namespace ablate
