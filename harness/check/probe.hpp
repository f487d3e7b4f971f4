// Seeing the lit colour of single vertices.
#pragma once

#include <functional>

#include "harness/check/mesh.hpp"
#include "harness/check/target.hpp"

namespace lightcts::harness {

struct Point {
  double x = 0, y = 0, z = 0;
};

/// In eye space, x and y are multiples of 1/16, so that it lands on a pixel's centre.
Pixel pixel_at(Point eye);

/// The point that the current model-view matrix, which is affine, takes to `eye`.
Point object_point(Gl& gl, Point eye);

/// A point at `eye`, or a triangle of a few pixels round it, with the current normal and colour.
/// A driver that draws no points gets the triangle for both.
Mesh dot_at(Gl& gl, Point eye);
Mesh facet_at(Gl& gl, Point eye, GLenum winding);

/// Draws a point, and leaves the reading for later.
Pixel draw_dot(Gl& gl, Point eye = {});

/// Draws a point and reads its pixel.
Seen probe(Gl& gl, Point eye = {});

/// The same with a clockwise triangle, which at first shows its back.
Seen probe_back(Gl& gl, Point eye = {});

/// The ways of seeing a lit colour.
enum class View { Offscreen, Window, Rgb565, Float, Feedback, RasterColour };

/// A vertex: where it is in eye space, and its normal in object space.
struct Sample {
  Point eye;
  Point normal;
};

/// A point at each sample, or with a winding a small triangle.
Mesh mesh_of(Gl& gl, std::span<const Sample> samples, GLenum winding);

void use_view(Gl& gl, View view);

/// Checks each sample's colour as a point. With `winding`, checks a triangle at each instead.
void check_samples(Gl& gl, View view, std::span<const Sample> samples, GLenum winding = GL_NONE);

/// Runs `draws` in feedback mode. What it returns is the count of values, then the values.
Seen feedback_of(Gl& gl, const std::function<void()>& draws);

}  // namespace lightcts::harness
