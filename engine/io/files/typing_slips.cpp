#include "engine/io/files/typing_slips.hpp"

#include <array>
#include <regex>

namespace ablate {
namespace {

/// `message` may quote the pattern's groups as $1 and $2.
struct Slip {
  const char* pattern;
  const char* message;
};

/// Each is sought outside quotes and comments. The first that is found counts.
constexpr std::array<Slip, 10> slips{{
    {"(“|”|„|‘|’|«|»)",
     "$1 is a curly quote, as a word processor makes them; use straight quotes, like \"this\""},
    {"(−|–|—|‐|‑)", "$1 is a typographic dash, not a minus; type - instead"},
    {"\u00A0|\u202F|\u2009|\u200B|\u3000",
     "it holds a special blank, such as a no-break space; type the blanks again"},
    {"(，|＝|：|［|］|．)", "$1 is a full-width sign; type the plain one instead"},
    {R"(=\s*([-+]?\d+),(\d+)\s*(,|\}|$))", "$1,$2 has a decimal comma; write $1.$2"},
    {R"([=\[,]\s*([-+]?\d+(?:\.\d+)?)(?![eE][-+]?\d) ?((?:[A-Za-z%]|°|Ω|µ)[^\s,\]}]*)\s*(,|\]|\}|$))",
     "a number takes no unit, since its key names one; write $1 without $2"},
    {R"([=\[,]\s*([-+]?)\.(\d+))", "a number cannot begin with its point; write $010.$2"},
    {R"(=\s*(True|TRUE|False|FALSE|yes|no)\s*(,|\}|$))", "write true or false instead of $1"},
    {R"(=\s*(?!true\b|false\b)([A-Za-z][^,}=]*?)\s*(,|\}|$))", "text needs quotes; write \"$1\""},
    {R"(^\s*([A-Za-z_]+)\s*:)", "a key is followed by =, not by a colon; write $1 = ..."},
}};

}  // namespace

std::string typing_slip(std::string_view line) {
  constexpr std::size_t longest = 500;  // A search recurses once for each character.
  const std::string text(line.substr(0, longest));
  if (std::regex_search(text, std::regex(R"("[^"]*\\([^"\\btnfr]|"\s*$))"))) {
    return "a backslash between double quotes begins an escape; write a path with /, like "
           "\"patients/liver.nrrd\"";
  }
  const std::string bare =
      std::regex_replace(text, std::regex(R"("(\\.|[^"\\])*"|'[^']*'|#.*)"), "");
  // A straight quote that a curly one closes is left over, so its curly one is found too.
  for (const auto& [pattern, message] : slips) {
    if (std::smatch found; std::regex_search(bare, found, std::regex(pattern))) {
      return found.format(message);
    }
  }
  return {};
}

}  // namespace ablate
