// Drivers take shortcuts by looking at values: the kind of a matrix, or a factor that is nearly 0.
#include "suite/support/scenes.hpp"

namespace lightcts::suite {
namespace {

struct MatrixClass {
  std::string_view name;
  std::vector<Call> calls;
  double size = 1;  // by which normals that are used as given must grow, to stay in range
};

std::vector<MatrixClass> matrix_classes() {
  const auto scale = [](double x, double y, double z) { return Call{Op::Scalef, {x, y, z}}; };
  const auto turn = [](double angle, double x, double y, double z) {
    return Call{Op::Rotatef, {angle, x, y, z}};
  };
  const auto rows = [](const Values& m) {
    return Call{Op::MultMatrixf,
                {},
                {m[0], m[3], m[6], 0, m[1], m[4], m[7], 0, m[2], m[5], m[8], 0, 0, 0, 0, 1}};
  };
  const Call slant = turn(35, 1, 2, 3), shift{Op::Translatef, {1, -2, -3}};
  // clang-format off
  return {
    {"Translation", {shift}},
    {"Rotation", {slant}},
    {"RotationAndTranslation", {shift, slant}},
    {"RotationAboutX", {turn(40, 1, 0, 0)}},
    {"RotationAboutY", {turn(40, 0, -1, 0)}},
    {"RotationAboutZ", {turn(70, 0, 0, 1)}},
    {"SmallRotation", {turn(3, 0, 1, 0)}},
    {"QuarterTurn", {turn(90, 0, 1, 0)}},
    {"HalfTurn", {turn(180, 1, 0, 0)}},
    {"UniformScale", {scale(1.5, 1.5, 1.5)}},
    {"UniformScaleNear1", {scale(1.04, 1.04, 1.04)}},
    {"RotatedUniformScale", {slant, scale(0.75, 0.75, 0.75)}},
    {"ScaleOfX", {scale(2, 1, 1)}},
    {"ScaleOfY", {scale(1, 0.5, 1)}},
    {"ScaleOfZ", {scale(1, 1, 2)}},
    {"ScaleOfXAndY", {scale(2, 2, 1)}},
    {"ScaleThatKeepsVolume", {scale(2, 0.625, 0.8)}},
    {"ScaleThenRotation", {scale(1, 2, 1.25), slant}},
    {"RotationThenScale", {slant, scale(1, 2, 1.25)}},
    {"ScaleUndone", {scale(2, 1, 4), scale(0.5, 1, 0.25)}},
    {"MirrorOfX", {scale(-1, 1, 1)}},
    {"MirrorOfZ", {scale(1, 1, -1)}},
    {"RotatedMirror", {slant, scale(1, -1, 1)}},
    {"NegativeUniformScale", {scale(-1.5, -1.5, -1.5)}},
    {"SwappedAxes", {rows({0, 1, 0, 1, 0, 0, 0, 0, 1})}},
    {"ShearInThePlane", {rows({1, 0.5, 0, 0, 1, 0, 0, 0, 1})}},
    {"ShearAlongZ", {rows({1, 0, 0, 0, 1, 0, 0.5, -0.25, 1})}},
    {"ShearOfUnitColumns", {rows({1, 0, 0.6, 0, 1, 0, 0, 0, 0.8})}},
    {"Tiny", {slant, scale(0.001, 0.001, 0.001)}, 0.001},
    {"Huge", {slant, scale(1000, 1000, 1000)}, 1000},
  };
  // clang-format on
}

struct MatrixRow {
  std::string name;
  MatrixClass matrix;
  GLenum capability;
  const Rule* rule;
};

std::vector<MatrixRow> matrix_rows() {
  std::vector<MatrixRow> rows;
  for (const MatrixClass& matrix : matrix_classes()) {
    const std::string name(matrix.name);
    rows.push_back({name, matrix, GL_NONE, &rule::normal_transform});
    rows.push_back({name + "_Normalize", matrix, GL_NORMALIZE, &rule::normal_normalize});
    rows.push_back({name + "_Rescale", matrix, GL_RESCALE_NORMAL, &rule::normal_rescale});
  }
  return rows;
}

void check_front_and_back(Gl& gl, double normal_length) {
  std::vector<Sample> samples(scene_samples().begin(), scene_samples().begin() + 8);
  for (auto& [eye, n] : samples)
    n = {n.x * normal_length, n.y * normal_length, n.z * normal_length};
  for (const GLenum winding : {GL_NONE, GL_CW}) {
    draw(gl, mesh_of(gl, samples, winding));
    for (const Sample& sample : samples) check_if_constrained(read_pixel(gl, pixel_at(sample.eye)));
  }
}

Values current_columns(Gl& gl) {
  Values columns(16);
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Interval entry = gl.machine().state().modelview.back().rows[i % 4][i / 4];
    columns[i] = entry.contains(0) ? 0 : entry.middle();
  }
  return columns;
}

// A driver learns a matrix's kind from the commands that built it, or from its entries if it is
// loaded. Under directional lights alone it may light in object space.
CASE_FOR_EACH(MatrixClass, Lights, matrix_rows()) {
  if (row.capability == GL_RESCALE_NORMAL) gl.require(Feature::RescaleNormal);
  start_scene(gl, View::Offscreen);
  set_two_sided(gl);
  switch_on(gl, GL_LIGHT0, GL_DIFFUSE, {0.6, 0.5, 0.4, 1});
  gl.Lightfv(GL_LIGHT0, GL_SPECULAR, {0.2, 0.3, 0.3, 1});
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {1.2, 1.6, 4, 0});
  if (row.capability != GL_NONE) gl.Enable(row.capability);
  const double length = row.capability == GL_NONE        ? row.matrix.size
                        : row.capability == GL_NORMALIZE ? 0.7
                                                         : 1;
  for (const bool is_positional : {false, true}) {
    gl.LoadIdentity();
    for (const Call& call : row.matrix.calls) gl.issue(call);
    if (is_positional) {
      const Point at = object_point(gl, {1, 0.5, 3}), target = object_point(gl, {0, 0, -3});
      gl.Lightfv(GL_LIGHT0, GL_POSITION, {at.x, at.y, at.z, 1});
      set_spot(gl, GL_LIGHT0, {target.x - at.x, target.y - at.y, target.z - at.z}, 80, 2);
      set_attenuation(gl, GL_LIGHT0, 0.5, 0.05, 0.005);
    }
    check_front_and_back(gl, length);
    gl.LoadMatrixf(current_columns(gl));
    check_front_and_back(gl, length);
  }
}

struct Placing {
  std::string_view name;
  double size;
  Point offset;
  bool is_undone_by_the_modelview = false;  // else by the projection
};

constexpr Placing placings[] = {{"FarFromTheEye", 1, {300, -200, -100}},
                                {"FarDownTheAxis", 1, {0, 0, -400}},
                                {"FarInObjectSpace", 1, {300, -200, 100}, true},
                                {"ThousandTimesLarger", 1000},
                                {"ThousandTimesSmaller", 0.001}};

CASE_FOR_EACH(Placing, Lights, placings, rule::light_position, rule::attenuation) {
  start_scene(gl, View::Offscreen);
  const auto placed = [&](double x, double y, double z) {
    return Values{row.offset.x + row.size * x, row.offset.y + row.size * y,
                  row.offset.z + row.size * z};
  };
  if (!row.is_undone_by_the_modelview) gl.MatrixMode(GL_PROJECTION);
  gl.Scalef(1 / row.size, 1 / row.size, 1 / row.size);
  gl.Translatef(-row.offset.x, -row.offset.y, -row.offset.z);
  gl.MatrixMode(GL_MODELVIEW);
  switch_on(gl, GL_LIGHT0, GL_DIFFUSE, {0.8, 0.6, 0.7, 1});
  gl.Lightfv(GL_LIGHT0, GL_SPECULAR, grey(0.25));
  Values position = placed(0.4, 0.3, 1.1);
  position.push_back(1);
  gl.Lightfv(GL_LIGHT0, GL_POSITION, position);
  set_attenuation(gl, GL_LIGHT0, 0.4, 0.05 / row.size, 0.02 / row.size / row.size);
  set_spot(gl, GL_LIGHT0, {0, 0, -row.size}, 80, 1);
  if (!gl.is_es()) gl.LightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1);
  for (const double x : {-3.0, 0.0, 2.5}) {
    Mesh facet;
    for (const Values& corner :
         {placed(x - 1, -1, -3.1), placed(x + 1, -1, -3.1), placed(x, 1, -3.1)})
      facet.positions.insert(facet.positions.end(), corner.begin(), corner.end());
    draw(gl, facet);
    check(read_pixel(gl, pixel_at({x, -0.25})));
  }
}

struct Cone {
  std::string_view name;
  double cutoff, inside, outside;  // in degrees
};

// Nearer the edge, the allowed error of a cosine would leave the colour open.
constexpr Cone narrow_cones[] = {{"Cutoff1AndAQuarter", 1.25, 0.125, 1.875},
                                 {"Cutoff2", 2, 1.5, 2.5},
                                 {"Cutoff3AndAHalf", 3.5, 3.125, 3.875},
                                 {"Cutoff7", 7, 6.75, 7.25}};

CASE_FOR_EACH(NarrowCone, HasItsEdge, narrow_cones, rule::spot) {
  start_white(gl);
  constexpr double distance = 28.648;  // where a degree is half a unit
  gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, distance, 1});
  gl.Lightf(GL_LIGHT0, GL_SPOT_CUTOFF, row.cutoff);
  for (const double degrees : {row.inside, row.outside}) check(probe(gl, {degrees / 2, 0, 0}));
}

struct TinyFactor {
  std::string_view name;
  const Rule* rule;
  void (*set_up)(Gl&);  // so that the probe is 0.5
};

void put_light_at(Gl& gl, double z, double w) { gl.Lightfv(GL_LIGHT0, GL_POSITION, {0, 0, z, w}); }

void set_product(Gl& gl, GLenum term, double of_light, double of_material) {
  gl.Materialfv(both, GL_DIFFUSE, grey(0));
  gl.Lightfv(GL_LIGHT0, term, grey(of_light));
  gl.Materialfv(both, term, grey(of_material));
}

// clang-format off
constexpr TinyFactor tiny_factors[] = {
  {"QuadraticAttenuation", &rule::attenuation, [](Gl& gl) { put_light_at(gl, 1000, 1); set_attenuation(gl, GL_LIGHT0, 1, 0, 1e-6); }},
  {"LinearAttenuation", &rule::attenuation, [](Gl& gl) { put_light_at(gl, 2e4, 1); set_attenuation(gl, GL_LIGHT0, 1, 5e-5, 0); }},
  {"ConstantAttenuation", &rule::attenuation, [](Gl& gl) {
     put_light_at(gl, 2, 1);
     set_attenuation(gl, GL_LIGHT0, 0.002, 0, 0);
     set_product(gl, GL_DIFFUSE, 0.02, 0.05); }},
  {"AttenuatedBrightLight", &rule::attenuation, [](Gl& gl) {
     put_light_at(gl, 40, 1);
     set_attenuation(gl, GL_LIGHT0, 0, 0, 1);
     set_product(gl, GL_DIFFUSE, 800, 1); }},
  {"Distance", &rule::attenuation, [](Gl& gl) { put_light_at(gl, 0.001, 1); set_attenuation(gl, GL_LIGHT0, 0, 0, 2e6); }},
  {"LightW", &rule::light_w, [](Gl& gl) { put_light_at(gl, 2e-4, 1e-4); set_attenuation(gl, GL_LIGHT0, 0, 1, 0); }},
  {"LightDirection", &rule::light_position, [](Gl& gl) { gl.Lightfv(GL_LIGHT0, GL_POSITION, {8.66e-5, 0, 5e-5, 0}); }},
  {"SpotDirection", &rule::spot, [](Gl& gl) { put_light_at(gl, 2, 1); set_spot(gl, GL_LIGHT0, {8.66e-5, 0, -5e-5}, 80, 1); }},
  {"SpotFactor", &rule::spot, [](Gl& gl) {
     put_light_at(gl, 2, 1);
     set_spot(gl, GL_LIGHT0, {0.866, 0, -0.5}, 80, 10);
     set_product(gl, GL_DIFFUSE, 512, 1); }},
  {"Normal", &rule::normal_transform, [](Gl& gl) { gl.Normal3f(0, 0, 0.001); set_product(gl, GL_DIFFUSE, 500, 1); }},
  {"NormalToNormalize", &rule::normal_normalize, [](Gl& gl) { gl.Enable(GL_NORMALIZE); gl.Normal3f(8.66e-5, 0, 5e-5); }},
  {"Incidence", &rule::diffuse, [](Gl& gl) { gl.Normal3f(1, 0, 0.002); set_product(gl, GL_DIFFUSE, 250, 1); }},
  {"Highlight", &rule::specular, [](Gl& gl) {
     gl.Normal3f(0.866, 0, 0.5);
     gl.Materialf(both, GL_SHININESS, 10);
     set_product(gl, GL_SPECULAR, 512, 1); }},
  {"LightAmbient", &rule::ambient, [](Gl& gl) { set_product(gl, GL_AMBIENT, 0.001, 500); }},
  {"LightDiffuse", &rule::diffuse, [](Gl& gl) { set_product(gl, GL_DIFFUSE, 0.001, 500); }},
  {"LightSpecular", &rule::specular, [](Gl& gl) { set_product(gl, GL_SPECULAR, 0.001, 500); }},
  {"MaterialAmbient", &rule::ambient, [](Gl& gl) { set_product(gl, GL_AMBIENT, 500, 0.001); }},
  {"MaterialDiffuse", &rule::diffuse, [](Gl& gl) { set_product(gl, GL_DIFFUSE, 500, 0.001); }},
  {"MaterialSpecular", &rule::specular, [](Gl& gl) { set_product(gl, GL_SPECULAR, 500, 0.001); }},
  {"NegativeLight", &rule::clamp_once, [](Gl& gl) { set_product(gl, GL_DIFFUSE, -0.25, 1); gl.Materialfv(both, GL_EMISSION, grey(0.75)); }},
  {"NegativeHighlight", &rule::clamp_once, [](Gl& gl) { set_product(gl, GL_SPECULAR, 1, -0.25); gl.Materialfv(both, GL_EMISSION, grey(0.75)); }},
};
// clang-format on

CASE_FOR_EACH(TinyFactor, StillCounts, tiny_factors) {
  start_white(gl);
  row.set_up(gl);
  check(probe(gl), grey(0.5));
}

}  // namespace
}  // namespace lightcts::suite
