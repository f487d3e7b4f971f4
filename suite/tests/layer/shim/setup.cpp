#include "suite/tests/layer/shim/setup.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <sstream>

namespace lightcts::layer {
namespace {

Setup setup_from_environment() {
  const Behaviours known = hostile_behaviours();
  const char* chosen = std::getenv("LIGHTCTS_LAYER");
  std::istringstream names(chosen ? chosen : "");
  Setup result;
  for (std::string name; std::getline(names, name, ',');) {
    const auto found = std::ranges::find(known, name, &Behaviour::name);
    if (found == known.end()) refuse_setup("LIGHTCTS_LAYER names no behaviour: '" + name + "'");
    found->apply(result);
  }
  return result;
}

}  // namespace

const Setup& setup() {
  static const Setup chosen = setup_from_environment();
  return chosen;
}

void refuse_setup(const std::string& why) {
  std::fprintf(stderr, "lightcts layer: %s\n", why.c_str());
  std::_Exit(2);
}

}  // namespace lightcts::layer
