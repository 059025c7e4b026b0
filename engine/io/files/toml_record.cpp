#include "engine/io/files/toml_record.hpp"

#include <stdexcept>

#include "engine/base/key_list.hpp"

namespace ablate {
namespace {

class TomlReader final : public Visitor {
 public:
  TomlReader(Table table, const Vocabulary& vocabulary)
      : Visitor(vocabulary), table_(std::move(table)) {}

 private:
  /// A required key counts as present, so that the table's getter reports it if it is missing.
  [[nodiscard]] bool is_present(Key key, const KeyRule& rule) const {
    if (rule.is_implied) return false;
    if (table_.has(key) && !rule.refusal.empty()) table_.fail(key, rule.refusal);
    return table_.has(key) || rule.is_required;
  }

  void require(Key key, bool holds, std::string_view message) override {
    if (!holds) table_.fail(key, message);
  }
  bool has_value(Key key, bool is_set, const KeyRule& rule) override {
    return is_present(key, rule) || is_set;
  }
  void flag(Key key, bool& value, const KeyRule& rule) override {
    if (is_present(key, rule)) value = table_.flag(key);
  }
  void number(Key key, double& value, const KeyRule& rule, bool is_whole) override {
    if (is_present(key, rule)) {
      value = is_whole ? table_.whole(key, rule.range) : table_.number(key, rule.range);
    } else {
      value = rule.fallback.value_or(value);
    }
  }
  void point(Key key, Vec3& value, const KeyRule& rule) override {
    if (is_present(key, rule)) value = table_.point(key, rule.range);
  }
  void pair(Key key, glm::ivec2& value, const KeyRule& rule) override {
    if (!is_present(key, rule)) return;
    const glm::dvec2 given = table_.pair(key, rule.range);
    require(key, given == glm::floor(given), "it must be two whole numbers, like [0, 1]");
    value = given;
  }
  void text(Key key, std::string& value, const KeyRule& rule) override {
    if (is_present(key, rule)) value = table_.text(key);
  }
  void choice(Key key, std::size_t& index, const Names& names, const KeyRule& rule) override {
    if (is_present(key, rule)) index = table_.choice(key, names);
  }
  void record(Key key, const VisitRecord& visit) override {
    if (!key.empty() && !table_.has(key)) return;
    read_described(key.empty() ? table_ : table_.table(key), visit, vocabulary(), {});
  }
  /// Accepts a single table as a list of one.
  void list(Key key, std::size_t /*size*/, const KeyRule& rule, const Resize& resize,
            const VisitItem& visit) override {
    if (!table_.has(key)) return;
    const std::vector<Table> items =
        table_.has_table(key) ? std::vector{table_.table(key)} : table_.tables(key, rule.max_items);
    resize(items.size());
    for (std::size_t index = 0; index < items.size(); ++index) {
      TomlReader inner(items[index], vocabulary());
      visit(inner, index);
    }
  }
  void bytes(Key /*key*/, std::string& /*value*/) override {
    throw std::logic_error("a scenario cannot hold bulk data");
  }

  Table table_;
};

}  // namespace

void read_described(const Table& table, const Description& description,
                    const Vocabulary& vocabulary, Names other_keys) {
  for (const KeyInfo& key : list_keys(description)) other_keys.push_back(key.name);
  table.allow(other_keys);
  TomlReader reader(table, vocabulary);
  description(reader);
}

}  // namespace ablate
