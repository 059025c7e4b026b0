#include "engine/base/record.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate {
namespace {

using Json = nlohmann::json;

constexpr std::size_t max_depth = 16;
constexpr std::size_t max_values = 1 << 24;

/// Checks the CBOR's depth and size without building it. The library's parser recurses without a
/// limit and allocates 16 bytes per value, so a crafted record must be rejected before parsing.
void require_bounded_cbor(std::string_view bytes) {
  enum Major : std::uint8_t { byte_string = 2, text_string, array, map, tag };
  std::vector<std::uint64_t> remaining{1};  // Values still unread in each open container.
  for (std::size_t count = 0; !remaining.empty(); ++count) {
    require_valid(!bytes.empty() && count < max_values && remaining.size() <= max_depth);
    --remaining.back();
    const auto head = static_cast<std::uint8_t>(bytes[0]);
    const int major = head >> 5;
    // Under 24 the low bits are the argument; from 24 to 27 it follows in 1, 2, 4 or 8 bytes.
    const int low = head & 31;
    const std::size_t width = low < 24 ? 0 : std::size_t{1} << (low - 24);
    require_valid(low < 28 && major != tag && width < bytes.size());
    std::uint64_t argument = low < 24 ? low : 0;
    for (const char byte : bytes.substr(1, width)) {
      argument = argument << 8 | static_cast<std::uint8_t>(byte);
    }
    bytes.remove_prefix(1 + width);
    if (major >= byte_string && major <= map) require_valid(argument <= bytes.size());
    if (major == byte_string || major == text_string) bytes.remove_prefix(argument);
    if (major == array || major == map) remaining.push_back(major == map ? 2 * argument : argument);
    while (!remaining.empty() && remaining.back() == 0) remaining.pop_back();
  }
}

class RecordWriter final : public Visitor {
 public:
  RecordWriter(Json& json, const Vocabulary& vocabulary) : Visitor(vocabulary), json_(json) {}

 private:
  Json& at(Key key) { return key.empty() ? json_ : json_[std::string(key)]; }

  bool has_value(Key key, bool is_set, const KeyRule& /*rule*/) override {
    if (!is_set) at(key) = nullptr;
    return is_set;
  }
  void flag(Key key, bool& value, const KeyRule& /*rule*/) override { at(key) = value; }
  void number(Key key, double& value, const KeyRule& /*rule*/, bool is_whole) override {
    at(key) = is_whole ? Json(static_cast<std::int64_t>(value)) : Json(value);
  }
  void point(Key key, Vec3& value, const KeyRule& /*rule*/) override {
    at(key) = {value.x, value.y, value.z};
  }
  void pair(Key key, glm::ivec2& value, const KeyRule& /*rule*/) override {
    at(key) = {value.x, value.y};
  }
  /// CBOR text must be UTF-8, which a file name need not be, so other text is stored as bytes.
  void text(Key key, std::string& value, const KeyRule& /*rule*/) override {
    if (valid_utf8(value) != value) return bytes(key, value);
    at(key) = value;
  }
  void bytes(Key key, std::string& value) override {
    at(key) = Json::binary(std::vector<std::uint8_t>(value.begin(), value.end()));
  }
  void choice(Key key, std::size_t& index, const Names& names, const KeyRule& /*rule*/) override {
    at(key) = names.at(index);
  }
  void record(Key key, const VisitRecord& visit) override {
    RecordWriter inner(at(key) = Json::object(), vocabulary());
    visit(inner);
  }
  void list(Key key, std::size_t size, const KeyRule& /*rule*/, const Resize& /*resize*/,
            const VisitItem& visit) override {
    Json& items = at(key) = Json::array();
    for (std::size_t index = 0; index < size; ++index) {
      RecordWriter inner(items.emplace_back(), vocabulary());
      visit(inner, index);
    }
  }

  Json& json_;
};

class RecordReader final : public Visitor {
 public:
  RecordReader(const Json& json, const Vocabulary& vocabulary) : Visitor(vocabulary), json_(json) {}

 private:
  /// Returns null if the key is missing.
  [[nodiscard]] const Json* find(Key key) const {
    if (key.empty()) return &json_;
    const auto found = json_.find(key);
    return found == json_.end() ? nullptr : &*found;
  }
  static double checked_number(const Json& json, const KeyRule& rule) {
    require_valid(json.is_number());
    const auto value = json.get<double>();
    const Range range = rule.recorded_range.value_or(rule.range);
    require_valid(value >= range.min && value <= range.max);
    return value;
  }

  void require(Key /*key*/, bool holds, std::string_view /*message*/) override {
    require_valid(holds);
  }
  bool has_value(Key key, bool is_set, const KeyRule& /*rule*/) override {
    const Json* json = find(key);
    return json == nullptr ? is_set : !json->is_null();
  }
  void flag(Key key, bool& value, const KeyRule& /*rule*/) override {
    const Json* json = find(key);
    if (json == nullptr) return;
    require_valid(json->is_boolean());
    value = json->get<bool>();
  }
  void number(Key key, double& value, const KeyRule& rule, bool is_whole) override {
    const Json* json = find(key);
    if (json == nullptr) return;
    value = checked_number(*json, rule);
    require_valid(!is_whole || value == std::floor(value));
  }
  void point(Key key, Vec3& value, const KeyRule& rule) override {
    const Json* json = find(key);
    if (json == nullptr) return;
    require_valid(json->is_array() && json->size() == 3);
    for (int axis = 0; axis < 3; ++axis) value[axis] = checked_number((*json)[axis], rule);
  }
  void pair(Key key, glm::ivec2& value, const KeyRule& rule) override {
    const Json* json = find(key);
    if (json == nullptr) return;
    require_valid(json->is_array() && json->size() == 2);
    value = {checked_number((*json)[0], rule), checked_number((*json)[1], rule)};
  }
  void text(Key key, std::string& value, const KeyRule& /*rule*/) override { bytes(key, value); }
  void bytes(Key key, std::string& value) override {
    const Json* json = find(key);
    if (json == nullptr) return;
    if (json->is_string()) {
      value = json->get<std::string>();
      return;
    }
    require_valid(json->is_binary());
    const Json::binary_t& binary = json->get_binary();
    value.assign(reinterpret_cast<const char*>(binary.data()), binary.size());
  }
  void choice(Key key, std::size_t& index, const Names& names, const KeyRule& /*rule*/) override {
    if (find(key) == nullptr) return require_valid(index < names.size());
    std::string name;
    bytes(key, name);
    index = std::ranges::find(names, name) - names.begin();
    if (index < names.size()) return;
    throw InputError(
        fmt::format(R"(it names "{}", which this Ablate does not know; it is damaged, or needs a )"
                    "later version",
                    printable(valid_utf8(name.substr(0, 60)))));
  }
  void record(Key key, const VisitRecord& visit) override {
    const Json* json = find(key);
    if (json == nullptr) return;
    require_valid(json->is_object());
    RecordReader inner(*json, vocabulary());
    visit(inner);
  }
  void list(Key key, std::size_t /*size*/, const KeyRule& rule, const Resize& resize,
            const VisitItem& visit) override {
    const Json* json = find(key);
    if (json == nullptr) return;
    require_valid(json->is_array() && json->size() <= rule.max_items);
    resize(json->size());
    for (std::size_t index = 0; index < json->size(); ++index) {
      RecordReader inner((*json)[index], vocabulary());
      visit(inner, index);
    }
  }

  const Json& json_;
};

}  // namespace

std::string write_record(const Description& description, const Vocabulary& vocabulary) {
  Json json = Json::object();
  RecordWriter writer(json, vocabulary);
  description(writer);
  std::string bytes;
  Json::to_cbor(json, bytes);
  return bytes;
}

void read_record(std::string_view bytes, const Description& description,
                 const Vocabulary& vocabulary) {
  require_bounded_cbor(bytes);
  const Json json = Json::from_cbor(bytes.begin(), bytes.end(), true, false);
  require_valid(json.is_object());
  RecordReader reader(json, vocabulary);
  description(reader);
}

}  // namespace ablate
