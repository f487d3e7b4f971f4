// The other forms of glVertex, glColor and the like, read by their names and run as plain commands.
#include "suite/tests/layer/front_end/convert.hpp"
#include "suite/tests/layer/front_end/front_end.hpp"

namespace lightcts::layer {
namespace {

GLenum type_by_suffix(std::string_view suffix) {
  constexpr std::pair<std::string_view, GLenum> suffixes[] = {
      {"ub", GL_UNSIGNED_BYTE}, {"us", GL_UNSIGNED_SHORT}, {"ui", GL_UNSIGNED_INT},
      {"b", GL_BYTE},           {"s", GL_SHORT},           {"i", GL_INT},
      {"h", GL_HALF_FLOAT},     {"d", GL_DOUBLE}};
  for (const auto& [start, type] : suffixes) {
    if (suffix.starts_with(start)) return type;
  }
  return GL_FLOAT;
}

/// Missing ones are 0, but for w.
Vec numbers_of(const Call& call) {
  const std::string_view name = name_of(call.command);
  const std::size_t digit = name.find_first_of("1234");
  const bool is_generic = call.is_named("Attrib"), is_word = name[digit - 1] == 'P';
  const bool says_fractions = name[digit + 1] == 'N';
  const GLenum type = type_by_suffix(name.substr(digit + 1 + says_fractions));
  const int count = name[digit] - '0';
  const int first = is_word ? (is_generic ? 3 : 1) : is_generic;
  Vec given;
  for (int i = 0; i < (is_word ? 1 : count); ++i)
    given[i] = call.pointer(first) ? load(call.pointer(first), type, i) : call[first + i];
  const bool are_fractions = call.is_named("Normal") || call.is_named("Color") || says_fractions ||
                             (is_generic && is_word && call[2] != 0);
  Vec value = from_given(given, is_word ? call.name(is_generic) : type,
                         are_fractions ? Kind::Colour : Kind::Number, gl().version);
  for (int i = count; i < 4; ++i) value[i] = i == 3;
  return value;
}

void run_with_numbers(const Call& call, Vec v) {
  using enum Command;
  if (call.is_named("Normal")) return run_plain(Normal3f, {v.x, v.y, v.z});
  if (call.is_named("Secondary")) return run_plain(SecondaryColor3f, {v.x, v.y, v.z});
  if (call.is_named("Color")) return run_plain(Color4f, {v.x, v.y, v.z, v.w});
  if (call.is_named("Attrib") && call[0] != 0) return;
  if (call.is_named("Vertex")) return run_plain(Vertex4f, {v.x, v.y, v.z, v.w});
  if (call.is_named("Raster")) return run_plain(RasterPos3f, {v.x / v.w, v.y / v.w, v.z / v.w});
  if (call.is_named("Window")) return run_plain(WindowPos2f, {v.x, v.y});
  if (call.is_named("Eval"))
    return run_plain(call.is_named("2") ? EvalCoord2f : EvalCoord1f, {v.x, v.y});
  run_plain(Begin, {GL_POLYGON});
  for (const auto& [x, y] : {std::pair(v.x, v.y), {v.z, v.y}, {v.z, v.w}, {v.x, v.w}})
    run_plain(Vertex3f, {x, y, 0});
  run_plain(End);
}

Vec corners_of(const Call& rectangle) {
  const GLenum type = type_by_suffix(name_of(rectangle.command).substr(6));
  Vec corners;
  for (int i = 0; i < 4; ++i)
    corners[i] = rectangle.pointer(0) ? load(rectangle.pointer(i / 2), type, i % 2) : rectangle[i];
  return corners;
}

std::function<void()> capture_list_names(const Call& call) {
  const GLenum type = call.name(1);
  const int bytes = type == GL_2_BYTES ? 2 : type == GL_3_BYTES ? 3 : type == GL_4_BYTES ? 4 : 0;
  std::vector<double> offsets(call.integer(0));
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    if (!bytes) offsets[i] = load(call.pointer(2), type, i);
    for (int k = 0; k < bytes; ++k)
      offsets[i] = offsets[i] * 256 + call.pointer<GLubyte>(2)[i * bytes + k];
  }
  return [offsets] {
    const double base = real_integer(GL_LIST_BASE);
    for (const double offset : offsets) run_plain(Command::CallList, {base + offset});
  };
}

}  // namespace

std::function<void()> capture_form(const Call& call) {
  using enum Command;
  if (call.is(CallLists)) return capture_list_names(call);
  if (!call.is_between(Normal3bv, Rectsv) && !call.is_between(EvalCoord1d, EvalCoord2fv)) return {};
  const Vec numbers =
      bent(FormRead{call, call.is_named("Rect") ? corners_of(call) : numbers_of(call)}).numbers;
  return [call, numbers] {
    gl().form = call.command;
    run_with_numbers(call, numbers);
    gl().form.reset();
  };
}

}  // namespace lightcts::layer
