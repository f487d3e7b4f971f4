// GL as cases write it: `gl.Lightfv(GL_LIGHT0, GL_DIFFUSE, {1, 0, 0, 1})`. Pointers become lists of
// numbers, and a query returns what it saw. Rarer commands go through `issue`.
#pragma once

#include <initializer_list>

#include "harness/gl/recorder.hpp"

namespace lightcts::harness {

using Values = std::vector<double>;

class Gl : public Recorder {
 public:
  using Recorder::Recorder;

  // Enums and numbers of every type travel as doubles, which hold them all exactly.
  // clang-format off
  void Lightf(double light, double pname, double value)      { issue_or_stand_in({Op::Lightf, {light, pname, value}}); }
  void Lighti(double light, double pname, double value)      { issue_or_stand_in({Op::Lighti, {light, pname, value}}); }
  void Lightfv(double light, double pname, const Values& v)  { send(Op::Lightfv, {light, pname}, v); }
  void Lightiv(double light, double pname, const Values& v)  { send(Op::Lightiv, {light, pname}, v); }
  void Materialf(double face, double pname, double value)    { issue_or_stand_in({Op::Materialf, {face, pname, value}}); }
  void Materialfv(double face, double pname, const Values& v) { send(Op::Materialfv, {face, pname}, v); }
  void LightModelf(double pname, double value)               { issue_or_stand_in({Op::LightModelf, {pname, value}}); }
  void LightModeli(double pname, double value)               { issue_or_stand_in({Op::LightModeli, {pname, value}}); }
  void LightModelfv(double pname, const Values& v)           { send(Op::LightModelfv, {pname}, v); }
  void ColorMaterial(double face, double mode)               { send(Op::ColorMaterial, {face, mode}); }
  void ShadeModel(double mode)                               { send(Op::ShadeModel, {mode}); }
  void ProvokingVertex(double mode)                          { send(Op::ProvokingVertex, {mode}); }
  void ClampColor(double target, double mode)                { send(Op::ClampColor, {target, mode}); }
  void Enable(double capability)                             { send(Op::Enable, {capability}); }
  void Disable(double capability)                            { send(Op::Disable, {capability}); }

  Seen GetLightfv(GLenum light, GLenum pname)   { return query(Op::GetLightfv, light, pname); }
  Seen GetLightiv(GLenum light, GLenum pname)   { return query(Op::GetLightiv, light, pname); }
  Seen GetMaterialfv(GLenum face, GLenum pname) { return query(Op::GetMaterialfv, face, pname); }
  Seen GetBooleanv(GLenum pname)                { return query(Op::GetBooleanv, 0, pname); }
  Seen GetIntegerv(GLenum pname)                { return query(Op::GetIntegerv, 0, pname); }
  Seen GetFloatv(GLenum pname)                  { return query(Op::GetFloatv, 0, pname); }
  Seen IsEnabled(double capability)             { return send(Op::IsEnabled, {capability}); }
  /// Drains every error flag.
  Seen GetError()                               { return send(Op::GetError, {}); }

  void MatrixMode(double mode)                  { send(Op::MatrixMode, {mode}); }
  void LoadIdentity()                           { send(Op::LoadIdentity, {}); }
  void LoadMatrixf(const Values& columns)       { send(Op::LoadMatrixf, {}, columns); }
  void MultMatrixf(const Values& columns)       { send(Op::MultMatrixf, {}, columns); }
  void Translatef(double x, double y, double z) { send(Op::Translatef, {x, y, z}); }
  void Scalef(double x, double y, double z)     { send(Op::Scalef, {x, y, z}); }
  void Rotatef(double angle, double x, double y, double z) { send(Op::Rotatef, {angle, x, y, z}); }
  void PushMatrix()                             { send(Op::PushMatrix, {}); }
  void PopMatrix()                              { send(Op::PopMatrix, {}); }

  void Begin(double mode)                               { send(Op::Begin, {mode}); }
  void End()                                            { send(Op::End, {}); }
  void Vertex3f(double x, double y, double z)           { issue_or_stand_in({Op::Vertex3f, {x, y, z}}); }
  void Vertex4f(double x, double y, double z, double w) { issue_or_stand_in({Op::Vertex4f, {x, y, z, w}}); }
  void Normal3f(double x, double y, double z)           { issue_or_stand_in({Op::Normal3f, {x, y, z}}); }
  void Color3f(double r, double g, double b)            { issue_or_stand_in({Op::Color3f, {r, g, b}}); }
  void Color4f(double r, double g, double b, double a)  { issue_or_stand_in({Op::Color4f, {r, g, b, a}}); }
  void RasterPos3f(double x, double y, double z)        { send(Op::RasterPos3f, {x, y, z}); }

  void NewList(double list, double mode)     { send(Op::NewList, {list, mode}); }
  void EndList()                             { send(Op::EndList, {}); }
  void CallList(double list)                 { send(Op::CallList, {list}); }
  void PushAttrib(double groups)             { send(Op::PushAttrib, {groups}); }
  void PopAttrib()                           { send(Op::PopAttrib, {}); }

  void Viewport(double x, double y, double width, double height) { send(Op::Viewport, {x, y, width, height}); }
  void FrontFace(double winding)             { send(Op::FrontFace, {winding}); }
  void PolygonMode(double face, double mode) { send(Op::PolygonMode, {face, mode}); }
  // clang-format on

  Seen send(Op op, std::initializer_list<double> arguments, const Values& data = {},
            GLenum type = GL_NONE);

  /// Any command of the glLight, glMaterial or glLightModel families. A scalar one takes the first
  /// value, and the model's ignore `target`.
  void set(Op op, GLenum target, GLenum pname, const Values& values) {
    issue(setter_call(op, target, pname, values));
  }

  /// Any glGet. Those that name no light or face ignore `target`.
  Seen query(Op op, GLenum target, GLenum pname) { return issue(query_call(op, target, pname)); }

  static Call setter_call(Op op, GLenum target, GLenum pname, const Values& values);
  /// Looks at `count` values, or else at as many as the pname has.
  static Call query_call(Op op, GLenum target, GLenum pname, std::size_t count = 0);
};

}  // namespace lightcts::harness
