#include "reference/render/rasteriser.hpp"

#include "reference/render/read_back.hpp"
#include "reference/tests/support.hpp"

namespace lightcts::reference {
namespace {

constexpr int side = 32;
constexpr double backdrop = -1;

struct Spot {
  double x, y;  // in pixels
  double red;
  double z = 0, w = 1;
};

// A float target, unclamped, so that ranges are the rasteriser's alone.
class Rasteriser : public WithMachine {
 protected:
  void start(int version = 30) {
    machine = Machine(desktop(version));
    machine.set_target({.is_float = true});
    send(Op::ClampColor, {GL_CLAMP_VERTEX_COLOR, GL_FALSE});
    send(Op::Viewport, {0, 0, side, side});
    send(Op::ClearColor, {backdrop, 0, 0, 0});
    send(Op::Clear, {GL_COLOR_BUFFER_BIT});
  }

  void SetUp() override { start(); }

  void draw(double mode, const std::vector<Spot>& spots) {
    send(Op::Begin, {mode});
    for (const Spot& s : spots) {
      send(Op::Color4f, {s.red, 0, 0, 0});
      send(Op::Vertex4f, {(2 * s.x / side - 1) * s.w, (2 * s.y / side - 1) * s.w, s.z * s.w, s.w});
    }
    send(Op::End);
  }

  Interval red(int x, int y) const {
    return rasterise(machine.frame(), {x, y, 1, 1})[0].channel(0);
  }
};

auto is_backdrop() { return Holds(backdrop, 0); }
auto is_backdrop_or(double red) { return testing::AllOf(Holds(backdrop, 9), Holds(red, 9)); }

TEST_F(Rasteriser, InterpolatesAtPixelCentres) {
  draw(GL_TRIANGLES, {{2, 2, 0}, {22, 2, 1}, {2, 22, 0}});
  EXPECT_THAT(red(6, 4), Holds(0.225, 0.007));
  EXPECT_THAT(red(20, 20), is_backdrop());
}

TEST_F(Rasteriser, DoubtsTheOutlineButNotASharedEdge) {
  draw(GL_TRIANGLE_STRIP, {{2.5, 2.5, 1}, {20.5, 2.5, 1}, {2.5, 20.5, 1}, {20.5, 20.5, 1}});
  EXPECT_THAT(red(11, 11), Holds(1, 1e-3));
  EXPECT_THAT(red(2, 11), is_backdrop_or(1));
}

TEST_F(Rasteriser, LaterDrawsCoverEarlierOnes) {
  draw(GL_TRIANGLES, {{0, 0, 1}, {30, 0, 1}, {0, 30, 1}});
  draw(GL_POINTS, {{5.5, 5.5, 0.5}, {9, 9, 0.5}});
  EXPECT_THAT(red(5, 5), Holds(0.5, 1e-3));
  EXPECT_THAT(red(8, 9), testing::AllOf(Holds(0.5, 0.6), Holds(1, 0.6)));
}

TEST_F(Rasteriser, OnlyABandOfLinesSurelyCovers) {
  draw(GL_LINES, {{2, 9.5, 0}, {22, 9.5, 1}});
  EXPECT_THAT(red(12, 9), is_backdrop_or(0.525));
  for (const double y : {8.5, 10.5}) draw(GL_LINES, {{2, y, 0}, {22, y, 1}});
  EXPECT_THAT(red(12, 9), Holds(0.525, 0.007));
}

TEST_F(Rasteriser, SmoothQuadsAcceptAnyMixAndFlatOnesTheLastVertex) {
  const std::vector<Spot> quad = {{2, 2, 0}, {20, 2, 1}, {20, 20, 0.5}, {2, 20, 0.25}};
  draw(GL_QUADS, quad);
  EXPECT_THAT(red(5, 4), testing::AllOf(Holds(0, 1.1), Holds(1, 1.1)));
  send(Op::ShadeModel, {GL_FLAT});
  draw(GL_QUADS, quad);
  EXPECT_THAT(red(5, 4), Holds(0.25, 1e-3));
}

TEST_F(Rasteriser, PerspectiveIsRequiredFromVersion21) {
  const std::vector<Spot> receding = {{0.5, 0.5, 0}, {20.5, 0.5, 1, 0, 3}, {0.5, 30.5, 0}};
  draw(GL_TRIANGLES, receding);
  EXPECT_THAT(red(10, 4), Holds(0.25, 0.01));
  start(20);
  draw(GL_TRIANGLES, receding);
  EXPECT_THAT(red(10, 4), testing::AllOf(Holds(0.25, 0.3), Holds(0.5, 0.3)));
}

TEST_F(Rasteriser, ClipsWithoutChangingTheColoursThatRemain) {
  draw(GL_TRIANGLES, {{2, -20, 0, 0}, {42, 12, 1, 2}, {2, 50, 0, 0}});
  EXPECT_THAT(red(11, 12), Holds(0.2375, 0.005));
  EXPECT_THAT(red(25, 12), is_backdrop());
}

double doubled_area(const Spot& a, const Spot& b, const Spot& c) {
  return (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
}

// What a driver draws at a pixel's centre, from the vertices as it has placed them.
double drawn_red(const std::vector<Spot>& triangles, const Spot& centre) {
  double red = backdrop;
  for (std::size_t i = 0; i < triangles.size(); i += 3) {
    const Spot &a = triangles[i], &b = triangles[i + 1], &c = triangles[i + 2];
    const double area = doubled_area(a, b, c);
    const double u = doubled_area(centre, b, c) / area, v = doubled_area(a, centre, c) / area;
    if (u >= 0 && v >= 0 && u + v <= 1) red = u * a.red + v * b.red + (1 - u - v) * c.red;
  }
  return red;
}

TEST_F(Rasteriser, HoldsADriverThatSnapsToSixteenths) {
  Dice dice;
  int narrow = 0;
  constexpr int rounds = 200;
  for (int round = 0; round < rounds; ++round) {
    std::vector<Spot> corners(4);
    for (Spot& corner : corners)
      corner = {dice.between(1, 31), dice.between(1, 31), dice.between(0, 1)};
    std::vector<Spot> triangles = {corners[0], corners[1], corners[2],
                                   corners[2], corners[1], corners[3]};
    start();
    draw(GL_TRIANGLES, triangles);
    const double bias = dice.between(0, 1);
    for (Spot& s : triangles)
      s = {std::floor(s.x * 16 + bias) / 16, std::floor(s.y * 16 + bias) / 16, s.red};
    const std::vector<ColourRange> pixels = rasterise(machine.frame(), {0, 0, side, side});
    for (int i = 0; i < side * side; ++i) {
      const int row = i / side;
      const Interval accepted = pixels[i].channel(0);
      ASSERT_THAT(accepted, Holds(drawn_red(triangles, {i % side + 0.5, row + 0.5, 0}), 99))
          << round;
      narrow += accepted.radius() < 0.03 ? 1 : 0;
    }
  }
  EXPECT_GT(narrow, rounds * side * side * 9 / 10);
}

TEST(ReadBack, AcceptsEitherNeighbourAtTheTargetsDepth) {
  const ColourRange half = ColourRange::of({0.5, 0.5, 2, 0.25});
  EXPECT_THAT(read_back(half, {}), testing::ElementsAre(Spans(127, 128), Spans(127, 128),
                                                        Spans(255, 255), Spans(63, 64)));
  // 15/31 and 16/31; 31/63 and 32/63; and no alpha.
  EXPECT_THAT(
      read_back(half, {.bits = {5, 6, 5, 0}}),
      testing::ElementsAre(Spans(123, 132), Spans(125, 130), Spans(255, 255), Spans(255, 255)));
}

}  // namespace
}  // namespace lightcts::reference
