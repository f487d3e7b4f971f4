// Reading calls, and what becomes of a program's draws.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "harness/calls/plan.hpp"
#include "harness/calls/reader.hpp"
#include "harness/calls/writer.hpp"
#include "harness/gl/features.hpp"
#include "harness/recordings/distiller.hpp"

namespace lightcts::harness::calls {
namespace {

std::string plain(std::string_view text) {
  std::string lines;
  for (const Line& line : read_lines(text, "f"))
    lines += (lines.empty() ? "" : "\n") + line_text(line);
  return lines;
}

std::string refusal_of(std::string_view text) {
  try {
    return "read as " + plain(text);
  } catch (const results::Error& error) {
    return error.what();
  }
}

TEST(Reader, TakesWhatPeoplePaste) {
  const std::pair<std::string_view, std::string_view> rows[] = {
      {"glLightf(GL_LIGHT0 + 2, GL_SPOT_CUTOFF, 45.0f);",
       "glLightf(GL_LIGHT2, GL_SPOT_CUTOFF, 45)"},
      {"/* a\nb */ glEnable(0xB50) // c", "glEnable(GL_LIGHTING)"},
      {"glPushAttrib(GL_LIGHTING_BIT|GL_CURRENT_BIT)",
       "glPushAttrib(GL_CURRENT_BIT | GL_LIGHTING_BIT)"},
      {"12 glNormal3f(nx = -0.5, ny = 1e-3, nz = .25)", "glNormal3f(-0.5, 0.001, 0.25)"},
      {"static const GLfloat a[4] = {1, 1/2, 1/2.},\n b[] = {0};\nglColor4fv(a);",
       "glColor4fv({1, 0, 0.5, 0})"},
      {"GLfloat s = 50; glMaterialfv(GL_FRONT, GL_SHININESS, &s);",
       "glMaterialfv(GL_FRONT, GL_SHININESS, {50})"},
      {"float v[2][3] = {{1, 2, 3}, {4, 5, 6}}; glVertex3fv(v[1]);", "glVertex3fv({4, 5, 6})"},
      {"GLint p[4]; glGetLightiv(GL_LIGHT0, GL_POSITION, p);",
       "glGetLightiv(GL_LIGHT0, GL_POSITION)"},
      {"GLuint l = glGenLists(2); glCallList(l + 1);", "glCallList(2)"},
      {"7 glIsEnabled(cap = GL_LIGHTING) = GL_TRUE\r8 glEnd()",
       "glIsEnabled(GL_LIGHTING)\nglEnd()"},
      {"\xEF\xBB\xBFglEnd(\xC2\xA0)", "glEnd()"},
      {"glTexParameteri(GL_TEXTURE_2D, f(x), 1);", "glTexParameteri()"},
  };
  for (const auto& [given, meant] : rows) EXPECT_EQ(plain(given), meant);
}

TEST(Reader, GivesThePlaceAndTheCause) {
  const std::pair<std::string, std::string> rows[] = {
      {"glEnd()\r\n  glLigthf(1, 2, 3)", "f:2:3: .*glLightf"},
      {"glEnable(GL_LIGHTNING)", "f:1:10: .*GL_LIGHTING"},
      {"glLightf(GL_LIGHT0, 1)", "f:1:1: glLightf takes 3 arguments, and has 2"},
      {"glVertex3f(x, 0, 0)", "f:1:12: .*x.* has no value"},
      {"glVertex3f(cos(1), 0, 0)", "f:1:12: .*is a function"},
      {"for (;;) glEnd();", "f:1:1: .*more of C"},
      {"glColor4ub(0, 0, 256, 0)", "f:1:18: 256 does not fit a GLubyte"},
      {"GLint p[] = {1}; glLightfv(GL_LIGHT0, GL_POSITION, p)",
       "f:1:52: expected an array of GLfloat"},
      {"glVertex3f(0, 0, 0", "f:1:19: .*the end of the file"},
      {"glEnd() /* ", "f:1:9: this comment has no"},
      {"#include <GL/gl.h>\n#ifdef A", "f:2:1: `#if` is not followed"},
      {"glCallList(1 / 0)", "f:1:14: an integer is divided by 0"},
      {"glCallList(" + std::string(100'000, '('), "f:1:44: this is nested more than 32 deep"},
      {"float a[4000001];", "f:1:9: .*4000000 values"},
  };
  for (const auto& [given, pattern] : rows)
    EXPECT_THAT(refusal_of(given), testing::ContainsRegex(pattern));
}

TEST(Reader, RefusesTooManyCalls) {
  std::string text;
  for (std::size_t i = 0; i <= most_lines; ++i) text += "glEnd()\n";
  EXPECT_THAT(refusal_of(text), testing::StartsWith("f:250001:1: a file may have 250000 calls"));
}

Plan plan_of(std::string_view text) {
  return plan_for(read_lines(text, "f"), profile_of(reference::Api::Gl, 21, ""));
}

TEST(Plan, LeavesOutWhatTheReferenceLacksAndLightingDoesNotNeed) {
  for (const char* text :
       {"glClipPlane(GL_CLIP_PLANE1, {1, 0, 0, 0})", "glActiveTexture(GL_TEXTURE2)",
        "glPointParameterfv(GL_POINT_SIZE_MIN, {4})",
        "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL)"}) {
    const Plan plan = plan_of(text);
    EXPECT_EQ(plan.left_out.size(), 1U) << text;
    EXPECT_FALSE(plan.not_modelled) << text;
    EXPECT_TRUE(plan_of(std::string(text) + "glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE)")
                    .not_modelled)
        << text;

    reference::Machine machine(profile_of(reference::Api::Gl, 21, ""));
    machine.apply(plan.left_out.at(0).call);
    EXPECT_FALSE(machine.is_defined()) << text;
  }
}

TEST(Plan, StopsAtACallThatMayChangeColoursAndClosesWhatIsOpen) {
  const Plan plan = plan_of("glBegin(GL_POINTS)\nglWeightfvARB(1, w)\nglVertex2f(0, 0)");
  ASSERT_TRUE(plan.not_modelled);
  EXPECT_EQ(plan.not_modelled.value_or(Line()).number, 2);
  EXPECT_TRUE(plan.sent.back().is(Op::End));
}

/// The colours of the vertices that the reference lights.
class LitColours : public reference::Witness {
 public:
  explicit LitColours(const Lines& lines) {
    for (const std::span<const Line> part : parts_of(lines)) {
      reference::Machine machine(profile_of(reference::Api::Gl, 21, ""), this);
      for (const Line& line : part) machine.apply(line.call);
      EXPECT_TRUE(machine.is_defined());
    }
  }

  void executes(const Call& /*call*/, const reference::State& /*state*/,
                reference::ErrorSet /*errors*/, bool /*from_list*/) override {}

  std::size_t shades(const reference::Vec4& position, const reference::State& state) override {
    by_x.emplace(position[0].middle(),
                 reference::VertexStage(state, {}).shade(position, state).front.primary);
    return 0;
  }

  std::multimap<double, reference::Vec4> by_x;
};

recordings::Distilled distilled(const Lines& lines) {
  recordings::Distiller distiller({});
  for (const Line& line : lines) distiller.take(line);
  return distiller.finish();
}

// Each vertex has an x of its own.
std::string animation() {
  std::string text = "glEnable(GL_LIGHTING) glEnable(GL_LIGHT0) glEnable(GL_NORMALIZE)\n";
  for (int frame = 0, x = 0; frame < 300; ++frame) {
    const double share = frame / 300.0;
    text += fmt::format(
        "glLoadIdentity() glRotatef({}, 1, 2, 3) glLightfv(GL_LIGHT0, GL_POSITION, {{1, 2, 9, "
        "{}}})\n"
        "glPushMatrix() glPushAttrib(GL_LIGHTING_BIT) glScalef(0.01, 1, 2)\n"
        "glMatrixMode(GL_TEXTURE) glRotatef(40, 0, 1, 0) glMatrixMode(GL_MODELVIEW)\n",
        frame, frame % 2);
    text += frame % 3 == 0
                ? "glEnable(GL_COLOR_MATERIAL)"
                : fmt::format("glMaterialfv(GL_FRONT, GL_EMISSION, {{{}, 0, 0, 1}})", share);
    for (const char* after : {"glPopAttrib() glPopMatrix()", ""}) {
      text += frame % 5 == 0 ? "glNewList(1, GL_COMPILE) glBegin(GL_TRIANGLES)"
                             : "glBegin(GL_TRIANGLES)";
      for (int i = 0; i < 21; ++i) {
        if (i % 4 == 1)
          text += fmt::format("glNormal3f({0}, {1}, 9) glColor3f(1, {1}, {0} / 21.)", i, share);
        text += fmt::format("glVertex3f({} / 1024., {}, {})\n", ++x, i % 3, i % 2);
      }
      text += frame % 5 == 0 ? "glEnd() glEndList() glCallList(1)" : "glEnd()";
      text += after;
    }
  }
  return text;
}

TEST(Distiller, LightsEachVertexThatItKeepsAsTheProgramDid) {
  const Lines program = read_lines(animation(), "f");
  const recordings::Distilled tests = distilled(program);
  const LitColours original(program), kept(tests.lines);
  EXPECT_EQ(tests.checked_draws, 600U);
  EXPECT_GT(parts_of(tests.lines).size(), 2U);
  EXPECT_GT(kept.by_x.size(), 500U);
  EXPECT_LT(kept.by_x.size(), original.by_x.size() / 3);
  for (const auto& [x, colour] : kept.by_x) {
    for (std::size_t i = 0; i < 4; ++i)
      ASSERT_NEAR(colour.at(i).middle(), original.by_x.find(x)->second.at(i).middle(), 2e-3)
          << 1024 * x;
  }
}

TEST(Distiller, SaysWhyADrawIsNotChecked) {
  const std::string dot = "glBegin(GL_POINTS) glVertex2f(0, 0) glEnd()";
  EXPECT_EQ(distilled(read_lines(dot + "glEnable(GL_LIGHTING) glEnable(GL_LIGHT0)" + dot +
                                     "glEvalMesh1(GL_POINT, 0, 1) glDrawArrays(GL_POINTS, 0, 1)" +
                                     "glScalef(0, 0, 0)" + dot + "glUseProgram(3)" + dot,
                                 "f"))
                .account,
            "1 of 5 lit draws checked, by testing 2 that stand for 3 kinds; 1 not, since the "
            "specification leaves their colours open; "
            "1 not, since a shader or a vertex program was in use; 1 not, since they use "
            "evaluators; 1 not, since the recording lacks their arrays");
}

}  // namespace
}  // namespace lightcts::harness::calls
