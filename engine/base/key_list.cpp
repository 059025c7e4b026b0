#include "engine/base/key_list.hpp"

namespace ablate {
namespace {

class KeyLister final : public Visitor {
 public:
  using Visitor::Visitor;

  std::vector<KeyInfo> keys;

 private:
  using Type = KeyInfo::Type;

  void add(KeyInfo key) {
    if (is_unset_) key.value = {};
    is_unset_ = false;
    if (!key.rule.is_implied) keys.push_back(std::move(key));
  }

  bool has_value(Key /*key*/, bool is_set, const KeyRule& /*rule*/) override {
    is_unset_ = !is_set;
    return true;
  }
  [[nodiscard]] bool fills_optionals() const override { return false; }
  void flag(Key key, bool& value, const KeyRule& rule) override {
    add({std::string(key), Type::flag, rule, value});
  }
  void number(Key key, double& value, const KeyRule& rule, bool /*is_whole*/) override {
    add({std::string(key), Type::number, rule, value});
  }
  void point(Key key, Vec3& value, const KeyRule& rule) override {
    add({std::string(key), Type::point, rule, value});
  }
  void pair(Key key, glm::ivec2& value, const KeyRule& rule) override {
    add({std::string(key), Type::pair, rule, value});
  }
  void text(Key key, std::string& value, const KeyRule& rule) override {
    add({std::string(key), Type::text, rule, value});
  }
  void choice(Key key, std::size_t& index, const Names& names, const KeyRule& rule) override {
    add({.name = std::string(key),
         .type = Type::choice,
         .rule = rule,
         .value = index < names.size() ? names[index] : "",
         .choices = names});
  }
  void record(Key key, const VisitRecord& /*visit*/) override {
    add({std::string(key), Type::table});
  }
  void list(Key key, std::size_t /*size*/, const KeyRule& rule, const Resize& /*resize*/,
            const VisitItem& /*visit*/) override {
    add({std::string(key), Type::table, rule});
  }
  void bytes(Key /*key*/, std::string& /*value*/) override {}

  bool is_unset_ = false;  ///< The next key is an optional member without a default.
};

}  // namespace

std::vector<KeyInfo> list_keys(const Description& description, const Vocabulary& vocabulary) {
  KeyLister lister(vocabulary);
  description(lister);
  return std::move(lister.keys);
}

}  // namespace ablate
