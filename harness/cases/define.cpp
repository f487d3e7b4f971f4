#include "harness/cases/define.hpp"

#include <algorithm>

namespace lightcts::harness {

bool define_case(Case prototype, std::initializer_list<Trait> traits) {
  for (const Trait& trait : traits) {
    if (trait.rule && std::count(prototype.rules.begin(), prototype.rules.end(), trait.rule) == 0) {
      prototype.rules.push_back(trait.rule);
    }
    prototype.fresh_context |= trait.fresh_context;
    if (trait.reducer) prototype.reducer = trait.reducer;
    if (trait.apis == reference::Apis::Both) continue;
    // A row of one API has no place in a case of the other.
    if (prototype.apis != reference::Apis::Both && prototype.apis != trait.apis) return false;
    prototype.apis = trait.apis;
  }
  add_case(std::move(prototype));
  return true;
}

}  // namespace lightcts::harness
