#include "harness/diagnosis/traits/traits.hpp"

#include <array>

namespace lightcts::harness::diagnosis {

std::optional<Trait> trait_called(std::string_view word) {
  for (std::size_t i = 0; i < std::size(trait_rows); ++i) {
    if (trait_rows[i].word == word) return static_cast<Trait>(i);
  }
  return std::nullopt;
}

Traits::Traits(std::initializer_list<Trait> traits) {
  for (const Trait trait : traits) bits_.set(static_cast<std::size_t>(trait));
}

const Traits& Traits::with_role(Role role) {
  static const std::array<Traits, 3> by_role = [] {
    std::array<Traits, 3> sets;
    for (std::size_t i = 0; i < std::size(trait_rows); ++i) {
      sets.at(static_cast<std::size_t>(trait_rows[i].role)).bits_.set(i);
    }
    return sets;
  }();
  return by_role.at(static_cast<std::size_t>(role));
}

Traits Traits::between(Trait first, Trait last) {
  Traits traits;
  for (auto i = static_cast<std::size_t>(first); i <= static_cast<std::size_t>(last); ++i) {
    traits.bits_.set(i);
  }
  return traits;
}

std::vector<Trait> Traits::list() const {
  std::vector<Trait> traits;
  for (std::size_t i = 0; i < bits_.size(); ++i) {
    if (bits_[i]) traits.push_back(static_cast<Trait>(i));
  }
  return traits;
}

bool Traits::is_plainer_than(const Traits& other) const {
  const Traits differing(bits_ ^ other.bits_);
  if (differing.empty()) return false;
  const Traits routes = differing.route();
  return other.has((routes.empty() ? differing : routes).list().back());
}

}  // namespace lightcts::harness::diagnosis
