#include "harness/cases/define.hpp"

#include <algorithm>

namespace lightcts::harness {

bool define_case(Case prototype, std::initializer_list<Mark> marks) {
  for (const Mark& mark : marks) {
    if (mark.rule && std::count(prototype.rules.begin(), prototype.rules.end(), mark.rule) == 0) {
      prototype.rules.push_back(mark.rule);
    }
    prototype.fresh_context |= mark.fresh_context;
    if (mark.apis == reference::Apis::Both) continue;
    // A row of one API has no place in a case of the other.
    if (prototype.apis != reference::Apis::Both && prototype.apis != mark.apis) return false;
    prototype.apis = mark.apis;
  }
  add_case(std::move(prototype));
  return true;
}

}  // namespace lightcts::harness
