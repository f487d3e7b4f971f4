#include "suite/support/factor_settings.hpp"

#include "suite/support/programs.hpp"
#include "suite/support/scene.hpp"

namespace lightcts::suite {
namespace {

constexpr double broad = 5;  // in pixels: enough to cover the middle one, however it is sampled

struct TwoWays {
  GLenum pname;
  Values plain, changed;
};

const TwoWays low_light[] = {
    {GL_AMBIENT, {0.04, 0.02, 0.03, 1}, {0.04, 0.3, 0.03, 1}},
    {GL_DIFFUSE, {0.45, 0.2, 0.2, 1}, {0, 0.2, 0.2, 1}},
    {GL_SPECULAR, {0.3, 0.2, 0.4, 1}, {0, 0, 0.4, 1}},
};
const TwoWays front_material[] = {
    {GL_AMBIENT, {0.9, 0.7, 0.5, 1}, {0, 0.7, 0.5, 1}},
    {GL_DIFFUSE, {0.7, 0.85, 0.95, 0.75}, {0.7, 0.1, 0.95, 0.75}},
    {GL_SPECULAR, {0.8, 0.95, 0.9, 1}, {0, 0.95, 0, 1}},
    {GL_EMISSION, {0.02, 0.03, 0.01, 1}, {0.3, 0.03, 0.01, 1}},
    {GL_SHININESS, {4}, {40}},
};
const TwoWays back_material[] = {
    {GL_AMBIENT, {0.4, 0.95, 0.75, 1}, {0.4, 0, 0.75, 1}},
    {GL_DIFFUSE, {0.95, 0.5, 0.3, 0.625}, {0.1, 0.5, 0.3, 0.625}},
    {GL_SPECULAR, {0.45, 0.65, 1, 1}, {0.45, 0, 0, 1}},
    {GL_EMISSION, {0.04, 0, 0.02, 1}, {0.04, 0.3, 0.02, 1}},
    {GL_SHININESS, {3}, {30}},
};

void set_switch(Gl& gl, GLenum capability, bool on) {
  on ? gl.Enable(capability) : gl.Disable(capability);
}

void set_materials(Gl& gl, const Combination& combination, bool only_shininess = false) {
  const auto set_face = [&](GLenum face, std::span<const TwoWays> rows) {
    for (const TwoWays& row : rows) {
      const bool is_shininess = row.pname == GL_SHININESS;
      if (only_shininess && !is_shininess) continue;
      gl.Materialfv(face, row.pname,
                    is_shininess && combination[Factor::ZeroShininess] ? Values{0} : row.plain);
    }
  };
  set_face(gl.is_es() ? both : GL_FRONT, front_material);
  if (!gl.is_es()) set_face(GL_BACK, back_material);
}

// Each position and direction is given under the scene's matrix, which is then in force anyway.
void set_light_kind(Gl& gl, Factor factor, bool on) {
  const bool is_low = factor < Factor::HighOff;
  const GLenum light = is_low ? GL_LIGHT0 : gl.lights().back();
  switch (static_cast<Factor>(static_cast<int>(factor) % static_cast<int>(Factor::HighOff))) {
    case Factor::LowOff:
      return set_switch(gl, light, !on);
    case Factor::LowPoint:
      return gl.Lightfv(light, GL_POSITION,
                        is_low ? Values{1, 1.2, 3, 1.0 * on} : Values{-1.2, -0.5, 2.5, 1.0 * on});
    case Factor::LowAttenuated:
      return gl.Lightf(light, is_low ? GL_LINEAR_ATTENUATION : GL_QUADRATIC_ATTENUATION,
                       !on      ? 0
                       : is_low ? 0.16
                                : 0.04);
    default:
      return gl.Lightf(light, GL_SPOT_CUTOFF, !on ? 180 : is_low ? 55 : 75);
  }
}

// With every light a spot, a driver needs the most registers and the longest program.
void set_other_lights(Gl& gl, bool are_spots, bool on) {
  const std::vector<GLenum> lights = gl.lights();
  const double share = 1.0 / static_cast<double>(lights.size() - 2);
  for (std::size_t i = 1; i + 1 < lights.size(); ++i) {
    set_switch(gl, lights[i], on);
    if (!on) continue;
    const auto turn = static_cast<double>(i % 3);
    gl.Lightfv(lights[i], GL_DIFFUSE, {share * 0.15 * turn, share * 0.2, share * 0.1, 1});
    gl.Lightfv(lights[i], GL_SPECULAR, {share * 0.1, share * 0.1 * turn, share * 0.3, 1});
    gl.Lightfv(lights[i], GL_POSITION, {turn - 2, static_cast<double>(i % 2), 4, 1.0 * are_spots});
    set_spot(gl, lights[i], {0, 0, -1}, are_spots ? 85 : 180, are_spots);
    set_attenuation(gl, lights[i], 1, are_spots ? 0.02 : 0, 0);
  }
}

void set_tracked(Gl& gl, const Combination& combination, GLenum tracked, bool on) {
  const bool is_one_face = tracked == GL_FRONT || tracked == GL_BACK;
  if (on && !gl.is_es())
    gl.ColorMaterial(is_one_face ? tracked : both, is_one_face ? GL_DIFFUSE : tracked);
  set_switch(gl, GL_COLOR_MATERIAL, on);
  if (!on) set_materials(gl, combination);  // a tracked colour lasts
}

void set_fog(Gl& gl, GLenum mode, bool on) {
  set_switch(gl, GL_FOG, on);
  if (mode == GL_FOG_COORD)
    gl.send(Op::Fogf, {GL_FOG_COORD_SRC, 1.0 * (on ? mode : GL_FRAGMENT_DEPTH)});
  if (!on) return;
  // It thickens slowly, since a driver may take either the depth or the distance.
  gl.send(Op::Fogfv, {GL_FOG_COLOR}, {0.3, 0.1, 0.2, 1});
  gl.send(Op::Fogf, {GL_FOG_MODE, 1.0 * (mode == GL_FOG_COORD ? GL_LINEAR : mode)});
  if (mode == GL_EXP || mode == GL_EXP2)
    return void(gl.send(Op::Fogf, {GL_FOG_DENSITY, mode == GL_EXP ? 0.002 : 0.01}));
  gl.send(Op::Fogf, {GL_FOG_START, -200});
  gl.send(Op::Fogf, {GL_FOG_END, 800});
}

// Texels of 0 and 1 are exact at any depth. Each lets red and green through.
void set_texture(Gl& gl, GLenum kind, bool on) {
  const auto set_unit = [&](GLenum mode) {
    set_switch(gl, GL_TEXTURE_2D, on);
    if (on) gl.send(Op::TexEnvi, {GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, 1.0 * mode});
  };
  const Values texel = kind == GL_DECAL   ? Values{255, 255, 0, 0}
                       : kind == GL_BLEND ? Values{0, 0, 255, 255}
                       : kind == GL_ADD   ? Values{0, 0, 0, 255}
                                          : Values{255, 255, 0, 255};
  if (on)
    gl.send(Op::TexImage2D, {GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE}, texel);
  if (kind != GL_TEXTURE1) set_unit(kind == GL_COMBINE ? GL_REPLACE : kind);
  if (kind != GL_TEXTURE1 && kind != GL_COMBINE) return;
  gl.send(Op::ActiveTexture, {GL_TEXTURE1});
  set_unit(kind == GL_COMBINE ? GL_COMBINE : GL_MODULATE);
  if (kind == GL_COMBINE && on) {
    for (const double pname : {GL_COMBINE_RGB, GL_COMBINE_ALPHA})
      gl.send(Op::TexEnvi, {GL_TEXTURE_ENV, pname, GL_REPLACE});
    for (const double pname : {GL_SRC0_RGB, GL_SRC0_ALPHA})
      gl.send(Op::TexEnvi, {GL_TEXTURE_ENV, pname, GL_PRIMARY_COLOR});
  }
  gl.send(Op::ActiveTexture, {GL_TEXTURE0});
}

void set_texgen(Gl& gl, GLenum mode, bool on) {
  for (const GLenum axis : {0, 1}) {
    if (on) gl.send(Op::TexGeni, {1.0 * GL_S + axis, GL_TEXTURE_GEN_MODE, 1.0 * mode});
    set_switch(gl, GL_TEXTURE_GEN_S + axis, on);
  }
}

void set_program(Gl& gl, GLenum kind, bool on) {
  if (on) {
    use_shader(gl, reference::Shader::FragmentAddsColours,
               kind == GL_FRAGMENT_SHADER ? Language::Glsl : Language::Arb);
  } else if (kind == GL_FRAGMENT_SHADER) {
    gl.send(Op::UseProgram, {0});
  } else {
    gl.Disable(kind);
  }
}

void set_points(Gl& gl, GLenum kind, bool on) {
  gl.send(Op::PointSize, {on ? broad : 1});
  if (kind == GL_POINT_DISTANCE_ATTENUATION) {
    gl.send(Op::PointParameterfv, {1.0 * kind}, {1, on ? 0.002 : 0, 0});
  } else if (kind != GL_POINT_SIZE) {
    set_switch(gl, kind, on);
  }
}

// The alpha of what is smooth is left open, and so is one that the target does not keep.
void set_blend_factors(Gl& gl, const Combination& combination) {
  const bool is_alpha_open = combination.value_of(Factor::Points, GL_NONE) == GL_POINT_SMOOTH ||
                             combination.value_of(Factor::Lines, GL_NONE) == GL_LINE_SMOOTH ||
                             combination.value_of(Factor::Polygons, GL_NONE) == GL_POLYGON_SMOOTH ||
                             gl.recording().target.bits[3] < 8;
  gl.send(Op::BlendFunc, {1.0 * (is_alpha_open ? GL_ONE : GL_SRC_ALPHA), GL_ZERO});
}

void open_target_of(Gl& gl, const Combination& combination) {
  const Level* level = combination[Factor::Target];
  const Target target = level ? static_cast<Target>(level->value) : default_target(gl.profile());
  open_target(gl, target, surface_size);
  if (target != Target::Multisampled) return;
  gl.send(Op::PointSize, {broad});
  gl.send(Op::LineWidth, {broad});
}

/// `combination` is the one that is to be reached.
void set_level(Gl& gl, const Combination& combination, const Level& level, bool on) {
  using enum Factor;
  const GLenum value = level.value;
  if (level.factor < AllLights) return set_light_kind(gl, level.factor, on);
  if (on && value == GL_ALPHA_TEST) gl.send(Op::AlphaFunc, {GL_LESS, 0.97});
  if (on && value == GL_DEPTH_TEST) gl.send(Op::DepthFunc, {GL_ALWAYS});
  if (on && level.factor == Blending && value == GL_BLEND) set_blend_factors(gl, combination);
  if (on && level.factor == ColorSum) gl.send(Op::SecondaryColor3f, {0.2, 0.1, 0.15});
  switch (level.factor) {
    case AllLights:
      return set_other_lights(gl, value == GL_SPOT_CUTOFF, on);
    case TwoSide:
      return gl.LightModelf(GL_LIGHT_MODEL_TWO_SIDE, on);
    case LocalViewer:
      return gl.LightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, on);
    case SeparateSpecular:
      return gl.LightModeli(GL_LIGHT_MODEL_COLOR_CONTROL,
                            on ? GL_SEPARATE_SPECULAR_COLOR : GL_SINGLE_COLOR);
    case ZeroShininess:
      return set_materials(gl, combination, true);
    case Tracking:
      return set_tracked(gl, combination, value, on);
    case Shading:
      if (value == GL_FIRST_VERTEX_CONVENTION)
        gl.ProvokingVertex(on ? value : GL_LAST_VERTEX_CONVENTION);
      return gl.ShadeModel(on ? GL_FLAT : GL_SMOOTH);
    case Target:
      return open_target_of(gl, combination);
    case Vertices:
      return;
    case Fog:
      return set_fog(gl, value, on);
    case Texture:
      return set_texture(gl, value, on);
    case TexGen:
      return set_texgen(gl, value, on);
    case Program:
      return set_program(gl, value, on);
    case ClipPlane:
      if (on)
        gl.send(gl.is_es() ? Op::ClipPlanef : Op::ClipPlane, {GL_CLIP_PLANE0},
                {0, -1, 0, value ? 1.875 : 20});
      return set_switch(gl, GL_CLIP_PLANE0, on);
    case Winding:
      return gl.FrontFace(on ? GL_CW : GL_CCW);
    case ClipOrigin:
      return void(
          gl.send(Op::ClipControl, {1.0 * (on ? value : GL_LOWER_LEFT), GL_NEGATIVE_ONE_TO_ONE}));
    case FrontMode:
    case BackMode:
      return gl.PolygonMode(level.factor == FrontMode ? GL_FRONT : GL_BACK, on ? value : GL_FILL);
    case Points:
      return set_points(gl, value, on);
    case Lines:
      if (value != GL_LINE_WIDTH) return set_switch(gl, value, on);
      return void(gl.send(Op::LineWidth, {on ? broad : 1}));
    default:
      return set_switch(gl, value, on);
  }
}

}  // namespace

Combination within_reach(const Gl& gl, Combination combination) {
  for (const Level& level : all_levels()) {
    if (combination[level.factor] == &level && !gl.has(level.feature))
      combination = combination.with(level.factor, nullptr);
  }
  return combination;
}

void start_combination(Gl& gl, const Combination& combination) {
  gl.recording().involves_other_state = true;
  open_target_of(gl, combination);
  set_materials(gl, {});
  settle(gl);
  gl.Translatef(0, 0, -2);
  gl.Rotatef(20, 0, 1, 0);
  gl.Scalef(1.25, 1.25, 1.25);
  gl.Enable(GL_LIGHTING);
  gl.LightModelfv(GL_LIGHT_MODEL_AMBIENT, {0.1, 0.08, 0.12, 1});
  const GLenum high = gl.lights().back();
  for (const TwoWays& row : low_light) gl.Lightfv(GL_LIGHT0, row.pname, row.plain);
  gl.Lightfv(high, GL_DIFFUSE, {0.15, 0.45, 0.3, 1});
  gl.Lightfv(high, GL_SPECULAR, {0.2, 0.25, 0.3, 1});
  for (const Factor factor : {Factor::LowOff, Factor::LowPoint, Factor::HighOff, Factor::HighPoint})
    set_light_kind(gl, factor, false);
  for (const GLenum light : {GLenum{GL_LIGHT0}, high})
    gl.Lightf(light, GL_SPOT_EXPONENT, light == high ? 3 : 4);
  gl.Lightfv(GL_LIGHT0, GL_SPOT_DIRECTION, {0.2, 0, -1});
  change_combination(gl, Combination().with(Factor::Target, combination[Factor::Target]),
                     combination);
}

void change_combination(Gl& gl, const Combination& from, const Combination& to) {
  for (std::size_t i = 0; i < factor_count; ++i) {
    const auto factor = static_cast<Factor>(i);
    if (from[factor] == to[factor]) continue;
    if (from[factor]) set_level(gl, to, *from[factor], false);
    if (to[factor]) set_level(gl, to, *to[factor], true);
  }
}

Combination tweakable(const Gl& gl) {
  return within_reach(gl, Combination("LowPoint_LowAttenuated_LowSpot_HighPoint_TwoSide_Modulate"));
}

std::vector<Tweak> tweaks(Gl& gl) {
  std::vector<Tweak> all;
  const auto add_values = [&](Op op, GLenum target, std::span<const TwoWays> rows) {
    for (const TwoWays& row : rows) {
      all.push_back({[&gl, op, target, row](bool changed) {
        gl.set(op, target, row.pname, changed ? row.changed : row.plain);
      }});
    }
  };
  const TwoWays shape[] = {{GL_POSITION, {1, 1.2, 3, 1}, {-2, 1.5, 5, 1}},
                           {GL_SPOT_DIRECTION, {0.2, 0, -1}, {1, 0, -1}},
                           {GL_SPOT_EXPONENT, {4}, {0.5}},
                           {GL_SPOT_CUTOFF, {55}, {5}},
                           {GL_CONSTANT_ATTENUATION, {1}, {4}},
                           {GL_QUADRATIC_ATTENUATION, {0}, {0.1}}};
  add_values(Op::Lightfv, GL_LIGHT0, low_light);
  add_values(Op::Lightfv, GL_LIGHT0, shape);
  add_values(Op::Materialfv, gl.is_es() ? both : GL_FRONT, front_material);
  if (!gl.is_es()) add_values(Op::Materialfv, GL_BACK, back_material);
  add_values(Op::LightModelfv, 0,
             {{{GL_LIGHT_MODEL_AMBIENT, {0.1, 0.08, 0.12, 1}, {0.4, 0.08, 0.12, 1}}}});
  all.push_back({[&gl](bool changed) { set_switch(gl, GL_LIGHTING, !changed); }});
  const Combination plain = tweakable(gl);
  for (const Level& level : all_levels()) {
    const bool is_the_first = &level == all_levels().data() || (&level - 1)->factor != level.factor;
    if (level.factor >= Factor::ZeroShininess || !is_the_first || !gl.has(level.feature) ||
        plain.showing(level.factor) != plain) {
      continue;
    }
    const Combination changed = plain.with(level.factor, plain[level.factor] ? nullptr : &level);
    const bool is_of_normals = level.factor == Factor::Normalize || level.factor == Factor::Rescale;
    all.push_back({[&gl, plain, changed](bool on) {
                     change_combination(gl, on ? plain : changed, on ? changed : plain);
                   },
                   is_of_normals ? GLbitfield{GL_TRANSFORM_BIT} : GL_LIGHTING_BIT});
  }
  return all;
}

}  // namespace lightcts::suite
