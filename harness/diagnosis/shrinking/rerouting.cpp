#include "harness/diagnosis/shrinking/rerouting.hpp"

#include "harness/check/mesh.hpp"
#include "harness/check/target.hpp"
#include "harness/diagnosis/traits/call_traits.hpp"
#include "harness/diagnosis/traits/subjects.hpp"
#include "reference/forms/equivalents.hpp"

namespace lightcts::harness::diagnosis {
namespace {

constexpr std::size_t longest_written_out = 20'000;

bool is_listed(const Action& action) {
  return !action.opens && reference::command(action.call.op).listed;
}

/// With each list's calls wherever they run. With `only_nested`, only within other lists.
/// The reference's lists will not do, since they keep no guards.
Experiment with_lists_written_out(const Experiment& experiment, bool only_nested) {
  std::map<GLuint, Experiment> lists;
  Experiment written, body;
  std::optional<Call> opening;
  for (const Action& action : experiment) {
    Experiment calls = {action};
    if (action.is(Op::CallList) && (opening || !only_nested)) calls = lists[action.call.enum_at(0)];
    const bool is_compiled = opening && is_listed(action);
    if (is_compiled) body = joined(std::move(body), calls);
    if (action.is(Op::NewList)) opening = action.call;
    const bool is_put_off = is_compiled && opening->enum_at(1) == GL_COMPILE;
    if (action.is(Op::EndList) && opening) {
      lists[opening->enum_at(0)] = std::exchange(body, {});
      opening.reset();
    }
    if (action.is(Op::DeleteLists)) {
      lists.erase(lists.lower_bound(action.call.enum_at(0)),
                  lists.lower_bound(action.call.enum_at(0) + action.call.enum_at(1)));
    }
    const bool handles_list =
        action.is(Op::NewList) || action.is(Op::EndList) || action.is(Op::DeleteLists);
    if (only_nested || !(is_put_off || handles_list)) written = joined(std::move(written), calls);
    if (written.size() + body.size() > longest_written_out) return experiment;
  }
  return written;
}

Experiment with_lists_called(const Experiment& experiment) {
  Experiment called;
  std::optional<double> executed;
  for (const Action& action : experiment) {
    called.push_back(action);
    if (action.is(Op::NewList) && action.call.enum_at(1) == GL_COMPILE_AND_EXECUTE) {
      called.back().call.arguments[1] = GL_COMPILE;
      executed = action.call.arguments[0];
    } else if (action.is(Op::EndList) && executed) {
      called.push_back({{Op::CallList, {*std::exchange(executed, std::nullopt)}}});
    }
  }
  return called;
}

Experiment with_queries_after_their_list(const Experiment& experiment) {
  Experiment moved, waiting;
  bool is_open = false;
  for (const Action& action : experiment) {
    if (action.is(Op::NewList) || action.is(Op::EndList)) is_open = action.is(Op::NewList);
    (is_open && action.is_query() ? waiting : moved).push_back(action);
    if (!is_open) moved = joined(std::move(moved), std::exchange(waiting, {}));
  }
  if (is_open) moved.push_back({{Op::EndList}});
  return joined(std::move(moved), waiting);
}

// Each vertex of a primitive of points becomes a draw of its own, so that the material can go
// between them. In other primitives it goes to the front.
Experiment with_materials_outside(const Experiment& experiment) {
  Experiment moved;
  bool is_open = false;
  std::size_t begun = 0;
  for (const Action& action : experiment) {
    if (action.is(Op::Begin)) begun = moved.size();
    if (action.is(Op::Begin) || action.is(Op::End)) is_open = action.is(Op::Begin);
    if (!is_open || action.opens || !is_a(action.call.op, Sort::SetMaterial)) {
      moved.push_back(action);
    } else if (moved[begun].call.enum_at(0) == GL_POINTS &&
               std::any_of(moved.begin() + static_cast<std::ptrdiff_t>(begun), moved.end(),
                           [](const Action& each) { return each.is(Op::Vertex3f); })) {
      const Action opening = moved[begun];
      moved.insert(moved.end(), {{{Op::End}}, action, opening});
      begun = moved.size() - 1;
    } else {
      moved.insert(moved.begin() + static_cast<std::ptrdiff_t>(begun++), action);
    }
  }
  return moved;
}

/// With each form that has one of `traits` written in the commands that it stands for.
Experiment in_plain_commands(const Experiment& experiment, const Traits& traits,
                             const reference::Profile& profile) {
  const auto is_chosen = [&](const Action& action) {
    return !action.opens && traits_of_family(action.call.op).has_any(traits);
  };
  if (std::ranges::none_of(experiment, is_chosen)) return experiment;
  reference::Machine machine(profile);
  Experiment plain;
  for (const Action& action : experiment) {
    const auto calls = is_chosen(action) ? plain_equivalent(action.call, machine.state(),
                                                            machine.arrays(), profile)
                                         : std::nullopt;
    plain = joined(std::move(plain), calls ? experiment_of(*calls) : Experiment{action});
    if (!action.opens && !action.is(Op::ReadPixels)) machine.apply(action.call);
  }
  return plain;
}

Mesh mesh_of(const Call& draw, const reference::Elements& elements,
             const reference::Machine& machine) {
  const reference::Arrays& arrays = machine.arrays();
  const auto [positions, normals, colours] = arrays.all();
  Mesh mesh{.mode = draw.enum_at(0), .position_size = std::max<std::size_t>(positions->size, 3)};
  reference::State state = machine.state();
  const auto append = [](Values& all, std::span<const Interval> values) {
    std::ranges::copy(middles(values), std::back_inserter(all));
  };
  for (const std::size_t element : elements) {
    const reference::Vec4 position = arrays.fetch(element, state, machine.profile());
    append(mesh.positions, std::span(position).first(mesh.position_size));
    if (normals->enabled) append(mesh.normals, state.current.normal);
    if (colours->enabled) append(mesh.colours, state.current.colour);
  }
  return mesh;
}

// ES has no other way than an array for positions. The first vertex's values serve for all.
void draw_with_current_values(Gl& gl, Mesh mesh) {
  if (!mesh.normals.empty()) gl.Normal3f(mesh.normals[0], mesh.normals[1], mesh.normals[2]);
  if (!mesh.colours.empty())
    gl.Color4f(mesh.colours[0], mesh.colours[1], mesh.colours[2], mesh.colours[3]);
  mesh.normals = mesh.colours = {};
  draw(gl, mesh, Route::Arrays);
}

Experiment calls_for(Mesh mesh, bool is_one_element, Route route,
                     const Capabilities& capabilities) {
  if (is_one_element) mesh.mode = GL_POINTS;
  const Experiment calls = rehearse(capabilities, [&](Gl& gl) {
    route == Route::Immediate&& gl.is_es() ? draw_with_current_values(gl, mesh)
                                           : draw(gl, mesh, route);
  });
  return is_one_element ? Experiment(calls.begin() + 1, calls.end() - 1) : calls;
}

/// With every draw from arrays made anew, as floats, by `route`.
Experiment redrawn(const Experiment& experiment, Route route, const Capabilities& capabilities) {
  reference::Machine machine(capabilities.profile);
  Experiment anew;
  const Traits array_forms = Traits::tagged(tag::ArrayFamily);
  for (const Action& action : in_plain_commands(experiment, array_forms, capabilities.profile)) {
    const Call& call = action.call;
    const bool is_one_element = action.is(Op::ArrayElement);
    const bool restarts = (action.is(Op::Enable) || action.is(Op::Disable)) &&
                          call.enum_at(0) == GL_PRIMITIVE_RESTART;
    if (action.opens || !(is_one_of(call.op, Sort::ArraySwitch, Sort::Pointer, Sort::ArrayDraw,
                                    Sort::Buffer, Sort::ArrayState) ||
                          restarts)) {
      anew.push_back(action);
    } else if (!is_one_element && !reference::is_array_draw(call.op)) {
      machine.apply(call);
    } else if (machine.arrays().allow(call)) {
      for (const reference::Elements& run : machine.arrays().elements_of(call)) {
        anew = joined(std::move(anew),
                      calls_for(mesh_of(call, run, machine), is_one_element,
                                is_one_element ? Route::Immediate : route, capabilities));
      }
    }
  }
  return anew;
}

/// With each raster colour, or each buffer of feedback, seen as a pixel. The reading is left at the
/// corner, from where it will follow the last primitive.
Experiment seen_as_pixels(const Experiment& experiment, const Capabilities& capabilities) {
  Experiment drawn;
  for (const Action& action : experiment) {
    const bool is_raster_colour =
        action.is(Op::GetFloatv) && action.call.enum_at(0) == GL_CURRENT_RASTER_COLOR;
    if (action.is(Op::RasterPos3f)) {
      drawn.insert(
          drawn.end(),
          {{{Op::Begin, {GL_POINTS}}}, {{Op::Vertex3f, action.call.arguments}}, {{Op::End}}});
    } else if (is_raster_colour || (action.is(Op::RenderMode) && action.is_query())) {
      if (action.check >= 0)
        drawn.push_back({.call = read_pixel_call({-1, -1}, false), .check = action.check});
    } else if (!action.is(Op::RenderMode) && !action.is(Op::FeedbackBuffer) &&
               !action.is(Op::Bitmap)) {
      drawn.push_back(action);
    }
  }
  if (std::ranges::any_of(drawn, [](const Action& action) { return action.opens.has_value(); }))
    return drawn;
  return joined({{.opens = Surface{default_target(capabilities.profile), surface_size}}}, drawn);
}

Experiment in_one_context(const Experiment& experiment) {
  std::vector<int> contexts;
  int current = 0, made = 0;
  for (const Action& action : experiment) {
    if (action.is(Op::NewSharedContext) || action.is(Op::NewThreadContext)) current = ++made;
    if (action.is(Op::MakeCurrent)) current = action.call.int_at(0);
    contexts.push_back(current);
  }
  Experiment own;
  for (std::size_t i = 0; i < experiment.size(); ++i) {
    if (contexts[i] == current && !reference::changes_context(experiment[i].call.op))
      own.push_back(experiment[i]);
  }
  return own;
}

}  // namespace

std::optional<Experiment> rerouted(Trait trait, const Experiment& experiment,
                                   const Capabilities& capabilities) {
  using enum Trait;
  const bool is_indexed = std::ranges::any_of(
      experiment, [](const Action& action) { return action.is(Op::DrawElements); });
  const bool has_buffers = std::ranges::any_of(
      experiment, [](const Action& action) { return action.is(Op::BufferData); });
  if (Traits(trait).has_tag(tag::Family | tag::ArrayFamily))
    return in_plain_commands(experiment, trait, capabilities.profile);
  if (trait == Offset && has_buffers)
    return redrawn(experiment, is_indexed ? Route::IndexedBuffers : Route::Buffers, capabilities);
  if (Traits(trait).has_tag(tag::ArrayFormat))
    return redrawn(experiment, is_indexed ? Route::Indexed : Route::Arrays, capabilities);
  switch (trait) {
    case List:
    case EmptyPrimitive:
    case ManyLists:
    case NestedList:
      return with_lists_written_out(in_plain_commands(experiment, CallLists, capabilities.profile),
                                    trait == NestedList);
    case Threads:
      return changing(experiment, [](Action& action) {
        if (action.is(Op::NewThreadContext)) action.call.op = Op::NewSharedContext;
      });
    case Executed:
      return with_lists_called(experiment);
    case WhileCompiling:
      return with_queries_after_their_list(experiment);
    case BetweenVertices:
      return with_materials_outside(experiment);
    case Arrays:
      return redrawn(experiment, Route::Immediate, capabilities);
    case Indexed:
      return redrawn(experiment, Route::Arrays, capabilities);
    case ManyVertices:  // that are not drawn
    case Strided:
    case Buffers:
      return redrawn(experiment, is_indexed ? Route::Indexed : Route::Arrays, capabilities);
    case Raster:
    case Feedback:
      return seen_as_pixels(experiment, capabilities);
    case Contexts:
      return in_one_context(experiment);
    default:
      return std::nullopt;
  }
}

std::optional<std::size_t> closing_of(const Experiment& experiment, std::size_t opening) {
  constexpr std::pair<Op, Op> pairs[] = {{Op::Begin, Op::End},
                                         {Op::NewList, Op::EndList},
                                         {Op::PushAttrib, Op::PopAttrib},
                                         {Op::PushMatrix, Op::PopMatrix},
                                         {Op::PushClientAttrib, Op::PopClientAttrib},
                                         {Op::LockArraysEXT, Op::UnlockArraysEXT},
                                         {Op::FeedbackBuffer, Op::RenderMode},
                                         {Op::CreateShader, Op::UseProgram},
                                         {Op::GenProgramsARB, Op::Enable},
                                         {Op::VertexPointer, Op::DrawArrays}};
  const auto pair = std::ranges::find_if(
      pairs, [&](const auto& each) { return experiment[opening].is(each.first); });
  if (pair == std::end(pairs)) return std::nullopt;
  int depth = 0;
  for (std::size_t i = opening; i < experiment.size(); ++i) {
    const bool opens_feedback = experiment[i].is(Op::RenderMode) && !experiment[i].is_query();
    if (experiment[i].is(pair->first)) ++depth;
    if (experiment[i].is(pair->second) && !opens_feedback && --depth == 0) return i;
  }
  return std::nullopt;
}

}  // namespace lightcts::harness::diagnosis
