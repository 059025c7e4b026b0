#include "engine/io/mesh/scanner.hpp"

#include <fmt/format.h>

#include <charconv>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate {
namespace {

std::string_view without_plus(std::string_view number) {
  return number.substr(number.starts_with('+') ? 1 : 0);
}

}  // namespace

std::string_view Scanner::word() {
  const auto is_blank = [&] { return static_cast<unsigned char>(bytes_[at_]) <= ' '; };
  while (at_ < bytes_.size() && is_blank()) ++at_;
  const std::size_t first = at_;
  while (at_ < bytes_.size() && !is_blank()) ++at_;
  return bytes_.substr(first, at_ - first);
}

void Scanner::expect(std::string_view wanted) {
  const std::string_view found = word();
  if (lower_case(found) != lower_case(wanted)) fail_on(found, wanted);
}

std::string_view Scanner::rest_of_line() {
  const std::size_t end = std::min(bytes_.find('\n', at_), bytes_.size());
  const std::string_view line = bytes_.substr(at_, end - at_);
  at_ = std::min(end + 1, bytes_.size());
  return trimmed(line);
}

void Scanner::skip_past(std::string_view mark) {
  const std::size_t found = bytes_.find(mark, at_);
  if (found == std::string_view::npos) fail_truncated();
  at_ = found + mark.size();
}

std::int64_t Scanner::whole(int base) {
  const std::string_view found = word();
  std::string_view digits = without_plus(found);
  if (base == 16 && (digits.starts_with("0x") || digits.starts_with("0X"))) digits.remove_prefix(2);
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value, base);
  if (error != std::errc() || end != digits.end()) fail_on(found, "a whole number");
  return value;
}

double Scanner::real() {
  const std::string_view found = word();
  std::string digits(without_plus(found));
  // Fortran writes exponents with D.
  std::ranges::replace_if(digits, [](char letter) { return letter == 'D' || letter == 'd'; }, 'e');
  double value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || end != digits.data() + digits.size()) fail_on(found, "a number");
  return value;
}

std::size_t Scanner::checked_count(std::int64_t count, std::size_t bytes_each,
                                   const char* what) const {
  if (count >= 0 && static_cast<std::size_t>(count) <= left() / bytes_each) return count;
  fail(fmt::format(
      "it announces {} {}, and only {} bytes follow: it is cut short or damaged; export it again",
      count, what, left()));
}

void Scanner::fail(const std::string& message) const {
  throw InputError(fmt::format(
      "line {}: {}", first_line_ + std::ranges::count(bytes_.substr(0, at_), '\n'), message));
}

void Scanner::fail_truncated() const {
  fail("it is cut short; export it again");
}

void Scanner::fail_on(std::string_view found, std::string_view wanted) const {
  if (found.empty()) fail_truncated();
  fail(fmt::format(R"("{}" stands where {} should; export it again)",
                   printable(std::string(found.substr(0, 30))), wanted));
}

}  // namespace ablate
