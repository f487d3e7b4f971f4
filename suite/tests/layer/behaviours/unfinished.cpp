// Drivers that implement a part of GL. What they have is left to other behaviours.
#include <cstdlib>
#include <random>

#include "suite/tests/layer/behaviours/tools.hpp"

namespace lightcts::layer {
namespace {

Change lacking(bool (*is_lacking)(std::string_view)) {
  return [=](Setup& s) { s.lacks_command.emplace_back(is_lacking); };
}

bool is_a_query(std::string_view name) {
  return (name.starts_with("glGet") || name == "glIsEnabled") && !name.starts_with("glGetString") &&
         name != "glGetError";
}

/// LIGHTCTS_LAYER_SEED chooses the third. An odd one spares what any picture needs.
bool is_in_a_third(std::string_view name) {
  constexpr std::string_view for_pictures =
      "glViewport glMatrixMode glLoadMatrixf glEnable glDisable glClearColor glClear glReadPixels "
      "glBegin glEnd glLightfv glMaterialfv glLightModelfv ";
  const char* const given = std::getenv("LIGHTCTS_LAYER_SEED");
  std::vector<unsigned> numbers(name.begin(), name.end());
  numbers.push_back(given ? std::strtoul(given, nullptr, 10) : 0);
  if (numbers.back() % 2 == 1 && for_pictures.find(std::string(name) + ' ') != name.npos)
    return false;
  std::seed_seq seeds(numbers.begin(), numbers.end());
  return name.starts_with("gl") && std::mt19937(seeds)() % 3 == 0;
}

/// As TinyGL: no depth is given, and a pop of an empty stack is fatal.
Change hides_its_stacks() {
  return [depth = 0](Before& b) mutable {
    const Call& call = b.call;
    b.call.done |= call.is(Command::GetIntegerv) && call[0] >= GL_MODELVIEW_STACK_DEPTH &&
                   call[0] <= GL_TEXTURE_STACK_DEPTH;
    depth += call.is(Command::PushMatrix) ? 1 : 0;
    if (call.is(Command::PopMatrix) && --depth < -40) segfault();
  };
}

void drop_points(Before& before) {
  const Call& call = before.call;
  if (call.is(Command::Begin, Command::DrawArrays) && call[0] == GL_POINTS)
    real().ColorMask(0, 0, 0, 0);
  else if (call.is(Command::Begin, Command::DrawArrays, Command::DrawElements, Command::Clear))
    real().ColorMask(1, 1, 1, 1);
}

}  // namespace

std::vector<Behaviour> unfinished_drivers() {
  return {
      {"no-queries", lacking(is_a_query)},
      {"no-get-error", lacking([](std::string_view name) { return name == "glGetError"; })},
      {"no-attribute-stack",
       lacking([](std::string_view name) { return name.ends_with("Attrib"); })},
      {"a-third-missing", lacking(is_in_a_third)},
      {"reports-no-errors", hides_extensions_with({"no_error"}) +
                                [](After& a) {
                                  if (a.call.is(Command::GetError)) a.call.result = GL_NO_ERROR;
                                }},
      {"no-stack-depths", hides_its_stacks()},
      {"no-points", lacking([](std::string_view name) { return name == "glPointSize"; }) +
                        [](Before& b) { drop_points(b); }},
  };
}

}  // namespace lightcts::layer
