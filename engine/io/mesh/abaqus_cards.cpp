#include "engine/io/mesh/abaqus_cards.hpp"

#include <deque>
#include <set>
#include <utility>

#include "engine/base/text.hpp"
#include "engine/io/mesh/scanner.hpp"

namespace ablate {
namespace {

constexpr std::size_t max_includes = 32;

std::string_view unquoted(std::string_view text) {
  text = trimmed(text);
  return text.size() >= 2 && text.front() == '"' && text.back() == '"'
             ? text.substr(1, text.size() - 2)
             : text;
}

void add_options(Card& card, const Card::Line& line) {
  for (const std::string_view field : line.fields()) {
    const std::size_t sign = std::min(field.find('='), field.size());
    card.options[lower_case(trimmed(field.substr(0, sign)))] =
        unquoted(field.substr(std::min(sign + 1, field.size())));
  }
}

struct CardReader {
  const std::function<std::string(const std::string&)>& read_include;
  const std::function<void(const Card&)>& visit;
  Card card;
  std::deque<std::string> texts;

  void read(std::string_view text) {
    Scanner in(text);
    for (std::size_t number = 1; in.left() > 0; ++number) {
      Card::Line line{in.rest_of_line(), number};
      if (line.text.empty() || line.text.starts_with("**")) continue;
      if (!line.text.starts_with('*')) {
        card.lines.push_back(line);
        continue;
      }
      Card next{lower_case(trimmed(line.fields().at(0).substr(1))), {}, line};
      add_options(next, line);
      while (line.text.ends_with(',') &&
             Scanner(in).rest_of_line().find('=') != std::string_view::npos &&
             !Scanner(in).word().starts_with('*')) {
        add_options(next, line = {in.rest_of_line(), ++number});
      }
      const std::set<std::string> mesh_keywords{"include", "node",  "element",
                                                "nset",    "elset", "surface"};
      const std::string input = mesh_keywords.contains(next.keyword) ? next.option("input") : "";
      if (next.keyword != "include") {
        visit(card);
        card = std::move(next);
      }
      if (input.empty()) continue;
      if (texts.size() == max_includes)
        line.fail("over 32 files are included, which is the limit; join them");
      read(texts.emplace_back(read_include(input)));
    }
  }
};

}  // namespace

std::vector<std::string_view> Card::Line::fields() const {
  std::vector<std::string_view> all;
  for (std::size_t first = 0; first < text.size();) {
    const std::size_t end = std::min(text.find(',', first), text.size());
    all.push_back(unquoted(text.substr(first, end - first)));
    first = end + 1;
  }
  return all;
}

std::int64_t Card::Line::whole(std::string_view field) const {
  return field.empty() ? 0 : Scanner(field, number).whole();
}

double Card::Line::real(std::string_view field) const {
  return field.empty() ? 0 : Scanner(field, number).real();
}

void Card::Line::fail(const std::string& message) const {
  Scanner("", number).fail(message);
}

void for_each_card(std::string_view text,
                   const std::function<std::string(const std::string&)>& read_include,
                   const std::function<void(const Card&)>& visit) {
  CardReader reader{read_include, visit};
  reader.read(text);
  visit(reader.card);
}

}  // namespace ablate
