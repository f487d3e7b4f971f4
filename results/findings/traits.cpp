#include "results/findings/traits.hpp"

#include <array>
#include <bit>
#include <limits>
#include <map>

namespace lightcts::results {

using tag::trait_rows;

std::optional<Trait> trait_called(std::string_view word) {
  static const auto by_word = [] {
    std::map<std::string_view, Trait> all;
    for (const tag::TraitRow& row : trait_rows)
      all.emplace(row.word, static_cast<Trait>(all.size()));
    return all;
  }();
  const auto found = by_word.find(word);
  return found == by_word.end() ? std::nullopt : std::optional(found->second);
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

Traits Traits::tagged(unsigned tags) {
  static const auto by_tag = [] {
    std::array<Traits, std::numeric_limits<unsigned>::digits> sets;
    for (std::size_t bit = 0; bit < sets.size(); ++bit) {
      for (std::size_t i = 0; i < std::size(trait_rows); ++i)
        sets[bit].bits_[i] = (trait_rows[i].tags >> bit & 1) != 0;
    }
    return sets;
  }();
  Traits traits;
  for (; tags != 0; tags &= tags - 1) traits |= by_tag[std::countr_zero(tags)];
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

}  // namespace lightcts::results
