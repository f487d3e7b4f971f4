// Looks up cases, baseline entries and the like by their name.
#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

namespace lightcts::results {

/// Points into `items`, which must outlive it unchanged.
template <class Item>
class NameIndex {
 public:
  explicit NameIndex(const std::vector<Item>& items) {
    for (const Item& item : items) items_.emplace(item.name, &item);
  }

  /// Null if there is none.
  const Item* find(std::string_view name) const {
    const auto found = items_.find(name);
    return found == items_.end() ? nullptr : found->second;
  }

 private:
  std::unordered_map<std::string_view, const Item*> items_;
};

}  // namespace lightcts::results
