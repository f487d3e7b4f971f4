#include "suite/tests/layer/behaviours/tools.hpp"

#include <algorithm>
#include <csignal>

namespace lightcts::layer {

bool matches(Slot slot, Slot pattern) {
  if (pattern == any_light) return slot.owner == 0 && is_light(slot.name);
  if (slot.name != pattern.name) return false;
  if (pattern.owner == any_light) return is_light(slot.owner);
  return slot.owner == pattern.owner || (pattern.owner == any_face && is_face(slot.owner));
}

std::vector<Piece> light_pieces() {
  return {{"light-ambient", {any_light, GL_AMBIENT}},
          {"light-diffuse", {any_light, GL_DIFFUSE}},
          {"light-specular", {any_light, GL_SPECULAR}},
          {"position", {any_light, GL_POSITION}},
          {"spot-direction", {any_light, GL_SPOT_DIRECTION}},
          {"spot-exponent", {any_light, GL_SPOT_EXPONENT}},
          {"spot-cutoff", {any_light, GL_SPOT_CUTOFF}},
          {"constant-attenuation", {any_light, GL_CONSTANT_ATTENUATION}},
          {"linear-attenuation", {any_light, GL_LINEAR_ATTENUATION}},
          {"quadratic-attenuation", {any_light, GL_QUADRATIC_ATTENUATION}}};
}

std::vector<Piece> material_pieces() {
  return {{"material-ambient", {any_face, GL_AMBIENT}},
          {"material-diffuse", {any_face, GL_DIFFUSE}},
          {"material-specular", {any_face, GL_SPECULAR}},
          {"emission", {any_face, GL_EMISSION}},
          {"shininess", {any_face, GL_SHININESS}}};
}

std::vector<Piece> model_pieces() {
  return {{"scene-ambient", GL_LIGHT_MODEL_AMBIENT},
          {"two-side", GL_LIGHT_MODEL_TWO_SIDE},
          {"local-viewer", GL_LIGHT_MODEL_LOCAL_VIEWER},
          {"colour-control", GL_LIGHT_MODEL_COLOR_CONTROL}};
}

bool has_in_its_place(Slot slot, int count, GLenum name) {
  const auto is_owner = [](GLenum any) {
    return any - GL_LIGHT0 < 0x1000 || (any >= GL_FRONT && any <= GL_FRONT_AND_BACK);
  };
  if (is_owner(name)) return slot.owner == name && count > 0;
  return slot.name == name &&
         (slot.owner == 0 || is_light(slot.owner) || is_face(slot.owner) || slot.owner == any_face);
}

void let_through(Setting& setting) {
  setting.error = GL_NO_ERROR;
  setting.stored = true;
}

void refuse(Setting& setting, GLenum error) {
  setting.error = error;
  setting.stored = false;
}

void answer_with(Query& query, Vec kept) {
  query.answer = to_answer(kept, query.type, query.kind, gl().version);
}

void edit(Draw& draw, Slot pattern, const std::function<Vec(Vec)>& change) {
  for (auto& [slot, value] : draw.state.values) {
    if (!matches(slot, pattern)) continue;
    value = change(value);
    if (!is_face(slot.owner)) continue;
    for (Vertex& vertex : draw.vertices) {
      Vec& its = vertex.materials[slot.owner == GL_BACK][slot.name];
      its = change(its);
    }
  }
}

Change only_if(Condition condition, Slot pattern, Vec value) {
  return [=](Draw& d) {
    if (condition(d)) edit(d, pattern, [&](Vec) { return value; });
  };
}

Change initially(Slot pattern, Vec value) {
  return [=](Initial& initial) {
    for (auto& [slot, kept] : initial.state.values) {
      if (matches(slot, pattern)) kept = value;
    }
  };
}

Change reports_version(const std::string& version) {
  return [=](Setup& s) { s.version = version + " (lightcts layer)"; };
}

Change hides_extensions_with(const std::vector<std::string_view>& words) {
  return [=](Setup& s) {
    s.offers_extension = [=](std::string_view name) {
      return std::ranges::none_of(words, [&](auto word) { return name.find(word) != name.npos; });
    };
  };
}

void interpolate_in_window(Shaded& shaded) {
  const auto is_unclipped = [&](const Corner& corner) {
    const Vec p = shaded.draw.clip_position(corner.position);
    return std::max({std::abs(p.x), std::abs(p.y), std::abs(p.z)}) < p.w;
  };
  if (!makes_pixels(shaded.draw) || real().IsEnabled(GL_CLIP_PLANE0) ||
      !std::ranges::all_of(shaded.corners, is_unclipped)) {
    return;
  }
  for (Corner& corner : shaded.corners) {
    corner.position = corner.position * (1 / shaded.draw.clip_position(corner.position).w);
  }
}

void segfault() { std::raise(SIGSEGV); }

}  // namespace lightcts::layer
