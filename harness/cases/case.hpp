// A case, and the list of all of them. Nothing here needs a context.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "harness/cases/rule.hpp"

namespace lightcts::harness {

class Gl;

struct Case {
  std::string group;  // GoogleTest's suite name, and one ctest entry
  std::string title;  // GoogleTest's test name, with "/Row" for a table's row
  std::vector<const Rule*> rules;
  reference::Apis apis = reference::Apis::Both;
  bool fresh_context = false;
  std::function<void(Gl&)> body;
  const char* file = "";
  int line = 0;

  std::string name() const { return group + "." + title; }
};

void add_case(Case added);

/// The cases of one API, by group, and within a group in source order.
std::vector<const Case*> cases_for(reference::Api api);

}  // namespace lightcts::harness
