#include "engine/io/guess/tissue_names.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <span>
#include <sstream>

#include "engine/base/embedded.hpp"
#include "engine/base/text.hpp"
#include "engine/io/files/toml_table.hpp"
#include "engine/platform/encoding.hpp"

namespace ablate {
namespace {

using Words = std::vector<std::string>;

/// Terms as they are searched for in a text whose words each have a space on both sides.
class Terms {
 public:
  Terms(const Table& table, std::string_view key) {
    for (std::string term : table.texts(key)) {
      if (term.ends_with('.')) term.back() = ' ';
      const bool is_latin = std::isalpha(static_cast<unsigned char>(term[0])) != 0;
      terms_.push_back(is_latin ? ' ' + term : term.substr(term[0] == '*' ? 1 : 0));
    }
  }

  /// Returns where the first match starts, or `npos`.
  [[nodiscard]] std::size_t find(std::string_view text) const {
    std::size_t first = std::string::npos;
    for (const std::string& term : terms_) first = std::min(first, text.find(term));
    return first;
  }
  [[nodiscard]] bool match(std::string_view text) const { return find(text) != std::string::npos; }

  void erase_from(std::string& text) const {
    for (const std::string& term : terms_) {
      if (const std::size_t at = text.find(term); at != std::string::npos)
        text.erase(at, term.size());
    }
  }

 private:
  std::vector<std::string> terms_;
};

struct Glossary {
  explicit Glossary(const Table& top)
      : tumour(top, "tumour"),
        except(top, "except"),
        subtracted(top, "subtracted"),
        phases(top, "phases"),
        empty(top, "empty") {
    for (const Table& rule : top.tables("rule", 100))
      rules.emplace_back(rule.text("tissue"), Terms(rule, "terms"));
  }

  Terms tumour, except, subtracted, phases, empty;
  std::vector<std::pair<std::string, Terms>> rules;
};

const Glossary& glossary() {
  constexpr const char* file = "import/names.toml";
  static const Glossary all(Table::parse(embedded_assets().at(file), file));
  return all;
}

/// Returns UTF-8 without accents, whether they were composed, combining or in Windows' Latin.
std::string without_accents(std::string_view name) {
  std::string text(name);
  if (valid_utf8(text) != text) text = to_utf8(text, "WINDOWS-1252").value_or(text);
  // The letters from U+00C0 to U+00FF, whose first byte is 0xC3.
  constexpr std::string_view plain =
      "AAAAAAACEEEEIIIIDNOOOOO OUUUUYTsaaaaaaaceeeeiiiidnooooo ouuuuyty";
  std::string folded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view letter = std::string_view(text).substr(at, 2);
    if (letter == "ß") {
      folded += "ss";
    } else if (letter == "œ" || letter == "Œ") {
      folded += "oe";
    } else if (letter[0] == '\xC3' && letter.size() == 2) {
      folded += plain[letter[1] & 0x3F];
    } else if (letter[0] != '\xCC') {
      folded += letter[0];
      continue;
    }
    ++at;
  }
  return folded;
}

bool is_number(const std::string& word) {
  return std::isdigit(static_cast<unsigned char>(word[0])) != 0;
}

/// "rightLiverTumor2" becomes "right", "liver", "tumor" and "2".
Words words_of(std::string_view name) {
  const std::string text = without_accents(name);
  const auto kind_of = [](unsigned char letter) {
    if (letter >= 0x80) return 3;
    return std::isdigit(letter) != 0 ? 2 : std::min(std::isalpha(letter), 1);
  };
  std::string spaced;
  unsigned char last = 0;
  for (std::size_t at = 0; at < text.size(); last = text[at++]) {
    const unsigned char letter = text[at];
    if (kind_of(letter) != kind_of(last) ||
        (std::islower(last) != 0 && std::isupper(letter) != 0) || spaced.ends_with(" left") ||
        spaced.ends_with(" right"))
      spaced += ' ';
    if (kind_of(letter) != 0) spaced += static_cast<char>(std::tolower(letter));
    if (letter == '-' && at > 0) {
      const std::size_t next = std::min(text.find_first_not_of(' ', at + 1), text.size());
      const bool follows_word = std::isdigit(last) == 0;
      if (follows_word && glossary().subtracted.find(' ' + lower_case(text.substr(next, 8))) == 0)
        spaced += " minus ";
    }
  }
  std::istringstream stream(spaced);
  return {std::istream_iterator<std::string>(stream), {}};
}

bool says_nothing(std::span<const std::string> words) {
  return std::ranges::all_of(words, [](const std::string& word) {
    return is_number(word) || glossary().empty.match(' ' + word + ' ');
  });
}

std::string tissue_for_words(std::span<const std::string> words) {
  const Glossary& known = glossary();
  std::string text = fmt::format(" {} ", fmt::join(words, " "));
  known.phases.erase_from(text);
  // "Non-tumour liver" excepts one word, and "liver without tumour" all the rest.
  if (const std::size_t at = known.except.find(text); at == 0 && words.size() > 1) {
    text = fmt::format(" {} ", fmt::join(words.subspan(2), " "));
  } else if (at != std::string::npos) {
    text.resize(at + 1);
  }
  const auto rule =
      std::ranges::find_if(known.rules, [&](const auto& each) { return each.second.match(text); });
  std::string organ = rule == known.rules.end() ? "" : rule->first;
  if (!known.tumour.match(text) || (!organ.empty() && !is_modelled(organ))) return organ;
  // A phase or a vessel beside it says where it was seen, and a thrombus is in that vessel.
  const bool is_in_vessel = organ.ends_with("-vein") || organ == "artery";
  if (is_in_vessel && text.find("thromb") == std::string::npos) return "tumour";
  return organ.empty() || organ == "liver" ? "tumour" : "";
}

/// Returns how many words the names share at their start or, if `from_end`, at their end.
std::size_t shared_words(const std::vector<Words>& names, bool from_end) {
  const auto word = [&](const Words& name, std::size_t at) {
    return name[from_end ? name.size() - 1 - at : at];
  };
  std::size_t count = 0;
  while (names.size() > 1 && std::ranges::all_of(names, [&](const Words& name) {
           return count < name.size() && word(name, count) == word(names[0], count);
         }))
    ++count;
  return count;
}

/// Returns the length of the case's name, such as "liver 12", if this name and another start with
/// one.
std::size_t case_words(const Words& name, const std::vector<Words>& names) {
  const auto number = std::ranges::find_if(name, is_number);
  if (number == name.end()) return 0;
  const auto length = static_cast<std::size_t>(number - name.begin() + 1);
  const auto sharing = std::ranges::count_if(names, [&](const Words& other) {
    return other.size() >= length && std::equal(name.begin(), number + 1, other.begin());
  });
  return sharing > 1 ? length : 0;
}

/// A shared ending is mostly a part of the meaning, as in "renal artery" and "hepatic artery".
std::size_t ignored_ending(const std::vector<Words>& names) {
  const std::size_t count = shared_words(names, true);
  const auto ending = std::span(names[0]).last(count);
  const std::string tissue = tissue_for_words(ending);
  const bool names_case = std::ranges::any_of(ending, is_number) ||
                          (names.size() > 2 && (tissue == "liver" || tissue == "tumour"));
  return names_case ? count : 0;
}

}  // namespace

std::string tissue_for_name(std::string_view name) {
  return tissue_for_words(words_of(name));
}

std::vector<std::string> tissues_for_names(const std::vector<std::string>& names) {
  if (names.empty()) return {};
  std::vector<Words> all(names.size());
  std::ranges::transform(names, all.begin(), words_of);
  const std::size_t start = shared_words(all, false);
  const std::size_t ending = ignored_ending(all);
  std::vector<std::string> tissues;
  for (const Words& name : all) {
    const std::size_t first = std::max(start, case_words(name, all));
    const std::size_t end = std::max(first, name.size() - ending);
    const auto own = std::span(name).subspan(first, end - first);
    const bool has_case =
        std::ranges::any_of(std::span(name).first(first), is_number) || ending > 0;
    const std::string tissue = tissue_for_words(own);
    const bool needs_whole = tissue.empty() && (!has_case || says_nothing(own));
    tissues.push_back(needs_whole ? tissue_for_words(name) : tissue);
  }
  return tissues;
}

bool is_placeholder(std::string_view name) {
  const Words words = words_of(name);
  return says_nothing(words) && tissue_for_words(words).empty();
}

}  // namespace ablate
