#include "engine/io/files/typing_mistakes.hpp"

#include <array>
#include <regex>

namespace ablate {
namespace {

/// `message` may quote the pattern's groups as $1 and $2.
struct Mistake {
  const char* pattern;
  const char* message;
};

constexpr const char* curly_quote =
    "$1 is a curly quote, as a word processor makes them; use straight quotes, like \"this\"";

/// The patterns are matched outside quoted strings and comments, and the first match wins. A
/// message suggests a value only if it is certain to be the intended one.
constexpr std::array<Mistake, 15> mistakes{{
    {R"([=\[,]\s*(“|”|„|‘|’|«|»))", curly_quote},
    {R"("[^"]*(“|”)\s*(,|\]|\}|$))", curly_quote},
    {R"(["']|=\s*§[^\s,\]}])",
     "its quotes do not pair up; close the text, and put it between the other kind of quotes if it "
     "holds a quote itself"},
    {"\u00A0|\u202F|\u2009|\u200B|\u3000",
     "it holds a special blank, such as a no-break space; type the blanks again"},
    {R"(=\s*(True|TRUE|False|FALSE|yes|no)\s*(,|\}|$))", "write true or false instead of $1"},
    {R"(=\s*(?!true\b|false\b)([A-Za-z][^,}=]*?)\s*(,|\}|$))", "text needs quotes; write \"$1\""},
    {R"((−|–|—|‐|‑)\s*\d)", "$1 is a typographic dash, not a minus; type - instead"},
    {"(，|＝|：|［|］|．)", "$1 is a full-width sign; type the plain one instead"},
    {R"(=\s*(\(|\[[^\]]*(;|\d\s+[-\d])|[-\d.]+\s*,\s*[-\d.]+\s*,\s*[-\d]))",
     "a list stands in square brackets, with commas between its items, like [10, 20.5, 30]"},
    {R"(=\s*([-+]?\d{1,3}),(\d{3})\b)",
     "$1,$2 has a comma in it; write $1$2 or $1.$2, as you mean it"},
    {R"(=\s*([-+]?\d+),(\d+))", "$1,$2 has a decimal comma; write $1.$2"},
    {R"([=\[,]\s*[-+]?[\d.]+ ?(k?W|watts?|[cm]?m|m?s|sec|min|h|ml|°C?|°F|C|K|deg|%|Ω|ohms?|k?Pa|m?m/s)\s*(,|\]|\}|$))",
     "a number takes no unit; leave out $1, and give the number in the unit that its key names"},
    {R"([=\[,]\s*([-+]?)\.(\d+))", "a number cannot begin with its point; write $010.$2"},
    {R"(=\s*(\d+ +[A-Za-z][^,}=]*?)\s*(,|\}|$))",
     "$1 is no number; if it is text, put it in quotes"},
    {R"(^\s*([A-Za-z_]+)\s*:)", "a key is followed by =, not by a colon; write $1 = ..."},
}};

}  // namespace

std::string typing_mistake(std::string_view line) {
  constexpr std::size_t max_length = 500;  // The regex search recurses once per character.
  const std::string text(line.substr(0, max_length));
  if (std::regex_search(text, std::regex(R"("[^"]*\\([^"\\btnfr]|"\s*$))"))) {
    return "a backslash between double quotes begins an escape; write a path with /, like "
           "\"patients/liver.nrrd\"";
  }
  // Replace each quoted string with §, and strip the comment.
  std::string bare = std::regex_replace(text, std::regex(R"("(\\.|[^"\\])*"|'[^']*')"), "§");
  bare = bare.substr(0, bare.find('#'));
  for (const auto& [pattern, message] : mistakes) {
    if (std::smatch found; std::regex_search(bare, found, std::regex(pattern))) {
      return found.format(message);
    }
  }
  return {};
}

}  // namespace ablate
