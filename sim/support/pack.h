#pragma once
#include <array>
#include <cstring>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <variant>
#include <vector>

#include "sim/support/struct_fields.h"

namespace lcdsim {

// Values as bytes, for another process of this very program: the form is kept nowhere. A struct
// goes field by field, so one that gains a field needs no change here. Pointers cannot go.

class Packer {
 public:
  template <typename Value>
  void add(const Value& value) {
    static_assert(!std::is_pointer_v<Value>, "a pointer means nothing in another process");
    if constexpr (std::is_aggregate_v<Value>) {
      std::apply([&](const auto&... field) { (add(field), ...); }, struct_fields(value));
    } else {
      static_assert(std::is_trivially_copyable_v<Value>, "only plain data can be packed");
      bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
    }
  }
  void add(const std::string& text) {
    add(text.size());
    bytes_ += text;
  }
  void add(const std::filesystem::path& path) { add(path.native()); }
  template <typename Item>
  void add(const std::optional<Item>& value) {
    add(value.has_value());
    if (value) add(*value);
  }
  template <typename First, typename Second>
  void add(const std::pair<First, Second>& pair) {
    add(pair.first);
    add(pair.second);
  }
  template <typename... Kinds>
  void add(const std::variant<Kinds...>& value) {
    add(value.index());
    std::visit([&](const auto& held) { add(held); }, value);
  }
  template <typename Item, std::size_t Size>
  void add(const std::array<Item, Size>& items) {
    for (const Item& item : items) add(item);
  }
  template <typename Item>
  void add(const std::vector<Item>& items) {
    add_each(items);
  }
  template <typename Item>
  void add(const std::set<Item>& items) {
    add_each(items);
  }
  template <typename Key, typename Item>
  void add(const std::map<Key, Item>& items) {
    add_each(items);
  }

  [[nodiscard]] const std::string& bytes() const { return bytes_; }

 private:
  template <typename Items>
  void add_each(const Items& items) {
    add(items.size());
    for (const auto& item : items) add(item);
  }

  std::string bytes_;
};

class Unpacker {
 public:
  explicit Unpacker(std::string_view bytes) : bytes_(bytes) {}

  template <typename Value>
  [[nodiscard]] Value next() {
    Value value{};
    fill(value);
    return value;
  }

 private:
  template <typename Value>
  void fill(Value& value) {
    if constexpr (std::is_aggregate_v<Value>) {
      std::apply([&](auto&... field) { (fill(field), ...); }, struct_fields(value));
    } else {
      std::memcpy(static_cast<void*>(&value), take(sizeof value).data(), sizeof value);
    }
  }
  void fill(std::string& text) { text = take(next<std::size_t>()); }
  void fill(std::filesystem::path& path) { path = next<std::string>(); }
  template <typename Item>
  void fill(std::optional<Item>& value) {
    value.reset();
    if (next<bool>()) value = next<Item>();
  }
  template <typename First, typename Second>
  void fill(std::pair<First, Second>& pair) {
    fill(pair.first);
    fill(pair.second);
  }
  template <typename... Kinds>
  void fill(std::variant<Kinds...>& value) {
    const auto held = next<std::size_t>();
    std::size_t index = 0;
    ((index++ == held ? static_cast<void>(value = next<Kinds>()) : void()), ...);
  }
  template <typename Item, std::size_t Size>
  void fill(std::array<Item, Size>& items) {
    for (Item& item : items) fill(item);
  }
  template <typename Item>
  void fill(std::vector<Item>& items) {
    fill_each<Item>(items);
  }
  template <typename Item>
  void fill(std::set<Item>& items) {
    fill_each<Item>(items);
  }
  template <typename Key, typename Item>
  void fill(std::map<Key, Item>& items) {
    fill_each<std::pair<Key, Item>>(items);
  }

  template <typename Item, typename Items>
  void fill_each(Items& items) {
    items.clear();
    for (auto left = next<std::size_t>(); left > 0; --left) items.insert(items.end(), next<Item>());
  }

  std::string_view take(std::size_t size) {
    if (size > bytes_.size()) throw std::out_of_range("packed data ends too soon");
    const std::string_view taken = bytes_.substr(0, size);
    bytes_.remove_prefix(size);
    return taken;
  }

  std::string_view bytes_;
};

template <typename Value>
[[nodiscard]] std::string pack(const Value& value) {
  Packer packer;
  packer.add(value);
  return packer.bytes();
}

template <typename Value>
[[nodiscard]] Value unpack(std::string_view bytes) {
  return Unpacker(bytes).next<Value>();
}

}  // namespace lcdsim
