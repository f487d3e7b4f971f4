// A case, and the list of all of them. Nothing here needs a context.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "harness/check/rule.hpp"

namespace lightcts::harness {

class Gl;

using Body = std::function<void(Gl&)>;

/// Where a case of `lightcts check` comes from.
struct UsersFile {
  std::string path;      // as the user gave it
  std::string checksum;  // of its calls
  std::string note;      // for the result's message
  std::function<std::vector<Body>()> parts;
};

struct Case {
  std::string group;  // GoogleTest's suite name, and one ctest entry
  std::string title;  // GoogleTest's test name, with "/Row" for a table's row
  std::vector<const Rule*> rules;
  reference::Apis apis = reference::Apis::Both;
  bool fresh_context = false;
  Body body;
  const char* file = "";
  int line = 0;
  std::optional<UsersFile> source;  // in place of a body

  std::string name() const { return group + "." + title; }
};

/// Each part of a user's file has a context to itself. Any other case is its only part.
std::vector<Case> parts_of(const Case& whole);

void add_case(Case added);

/// The cases of one API, by group, and within a group in source order.
std::vector<const Case*> cases_for(reference::Api api);

}  // namespace lightcts::harness
