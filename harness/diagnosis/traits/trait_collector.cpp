#include "harness/diagnosis/traits/trait_collector.hpp"

#include "harness/diagnosis/traits/call_traits.hpp"
#include "reference/forms/families.hpp"
#include "reference/render/clipping.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using reference::State;

constexpr std::size_t most_draws_of_a_short_experiment = 8;
constexpr std::size_t most_primitives_seen = 32;
constexpr std::size_t most_in_a_small_experiment = 200;  // vertices, or changes

bool are_alike(const reference::Matrix& a, const reference::Matrix& b) {
  for (std::size_t i = 0; i < 16; ++i) {
    if (!a.rows[i / 4][i % 4].widened(1e-3).contains(b.rows[i / 4][i % 4].middle())) return false;
  }
  return true;
}

// Every scene has these, so only their part in the equation says something of it.
bool is_told_by_the_equation(Trait topic) {
  return Traits(topic).has_tag(tag::Basis | tag::Term | tag::Plain);
}

// A program reads the state itself, and only what it reads counts.
bool is_told_by_a_binding(const Subject& subject) {
  using enum Trait;
  return subject.parameter() || is_told_by_the_equation(subject.topic) ||
         Traits{Normalize, Rescale, Tracking}.has(subject.topic);
}

bool have_a_common_target(GLenum a, GLenum b) {
  return a == b || a == GL_FRONT_AND_BACK || b == GL_FRONT_AND_BACK;
}

bool is_placed(const Subject& subject) {
  return subject.topic == Trait::Position || subject.topic == Trait::SpotDirection;
}

bool may_be_mistaken_for(const Subject& set, const Subject& seen) {
  return set.setter == Setter::Parameter ||
         (set.setter == Setter::Switch && seen.setter == set.setter);
}

std::size_t least_vertices(GLenum mode) {
  return mode == GL_POINTS                           ? 1
         : mode < GL_TRIANGLES                       ? 2
         : mode == GL_QUADS || mode == GL_QUAD_STRIP ? 4
                                                     : 3;
}

bool overlaps(const Subject& set, const Subject& seen) {
  return &set == &seen || (set.topic == Trait::AmbientAndDiffuse && set.group == seen.group &&
                           (seen.topic == Trait::Ambient || seen.topic == Trait::Diffuse));
}

bool is_replaced_by_tracking(const Subject& subject, const reference::State& state) {
  const GLenum set = subject.name, tracked = state.lighting.tracked_property;
  const auto includes = [](GLenum pair, GLenum one) {
    return pair == GL_AMBIENT_AND_DIFFUSE && (one == GL_AMBIENT || one == GL_DIFFUSE);
  };
  return subject.group == reference::Group::Material &&
         (set == tracked || includes(set, tracked) || includes(tracked, set));
}

}  // namespace

void TraitCollector::opens(const Surface& surface, const Capabilities& capabilities) {
  ++actions_;
  is_setting_up_ = true;
  // Else a long history would keep every vertex.
  if (!traits_.has(Trait::Contexts)) {
    drawn_.clear();
    inputs_.clear();
    for (std::size_t i = 0; i + 1 < draw_states_.size(); ++i) draw_states_[i] = nullptr;
  }
  traits_.add_if(surface_ && !traits_.has(Trait::Contexts), Trait::AfterTarget);
  traits_.add_if(surface.target == Target::WithDepth, Trait::WithDepth);
  traits_.add_if(surface.target == Target::Multisampled, Trait::Multisampled);
  surface_ = surface;
  const bool has_choice = capabilities.profile.has(Feature::Rgba8Target);
  traits_.add_if(surface.target == Target::Window && has_choice, Trait::Window);
  traits_.add_if(surface.target == Target::Rgb565, Trait::Rgb565);
  traits_.add_if(surface.target == Target::Float, Trait::FloatTarget);
}

void TraitCollector::meets(const Action& action, bool is_last, bool is_compiling) {
  const Op op = action.call.op;
  ++actions_;
  is_setting_up_ = false;
  is_last_ = is_last;
  is_compiling_ = is_compiling;
  if (is_last) last_ = action.call;
  traits_.add_if(action.guard != Guard::None, Trait::Guard);
  traits_.add_if(is_compiling && action.is_query(), Trait::WhileCompiling);
  traits_.add_if(is_compiling && op == Op::CallList, {Trait::Called, Trait::NestedList});
  traits_.add_if(op == Op::SwapBuffers, Trait::AfterFlush);
  traits_.add_if(op == Op::NewThreadContext, Trait::Threads);
  traits_.add_if(op == Op::NewList && ++lists_ > most_draws_of_a_short_experiment,
                 Trait::ManyLists);
  traits_.add_if(action.call.data.size() > 4 * most_in_a_small_experiment &&
                     !is_one_of(op, Sort::Shader, Sort::Program, Sort::ArbProgram),
                 Trait::ManyVertices);
  traits_ |= traits_of_family(op);
  if (reference::changes_context(op)) {
    traits_ |= op == Op::NewCoreContext ? Trait::Core : Trait::Contexts;
    // Another context is sure to see a shared list only after glFinish.
    is_defined_ =
        is_defined_ && !is_compiling && (previous_ == Op::Finish || !traits_.has(Trait::List));
  }
  if (is_compiling && reference::command(op).listed) note_listed(action.call);
  previous_ = op;
}

// It may never run, and still be what the driver gets wrong.
void TraitCollector::note_listed(const Call& call) {
  const Subject* subject = subject_of(call);
  if (subject && check_kind_ != CheckKind::Colour)
    traits_ |= subject->traits() | traits_of_form(call);
  traits_.add_if(call.op == Op::PushAttrib, Trait::Push);
  if (call.op == Op::Begin) listed_vertices_missing_ = least_vertices(call.enum_at(0));
  const bool is_vertex = call.op == Op::Vertex3f || call.op == Op::Vertex4f ||
                         call.op == Op::ArrayElement || call.op == Op::EvalCoord1f;
  if (is_vertex && listed_vertices_missing_ > 0) --listed_vertices_missing_;
  traits_.add_if(call.op == Op::End && listed_vertices_missing_ > 0, Trait::EmptyPrimitive);
}

void TraitCollector::executes(const Call& call, const State& state, reference::ErrorSet errors,
                              bool from_list) {
  if (call.op == Op::Clear && errors == 0) cleared_ = drawn_.size();
  if (is_setting_up_) return;
  if (errors != 0) return note_refusal(call, state, errors);
  executed_.set(static_cast<std::size_t>(call.op));
  traits_.add_if(refusals_ > 0 && check_kind_ == CheckKind::Error && subject_of(call),
                 Trait::LaterCall);
  if (is_one_of(call.op, Sort::GetLight, Sort::GetMaterial, Sort::GetState, Sort::Question) ||
      call.op == Op::ReadPixels) {
    return note_query(call);
  }
  const bool is_matrix_call = is_one_of(call.op, Sort::MatrixChange, Sort::MatrixStack);
  const Subject* subject = subject_of(call);
  if ((subject || is_matrix_call || call.op == Op::PopAttrib) && !state.between_begin_and_end) {
    draws_at_last_change_ = draws_;
  }
  traits_.add_if(
      is_matrix_call && check_kind_ == CheckKind::State && state.matrix_mode == GL_MODELVIEW,
      Trait::Matrix);
  traits_.add_if(is_matrix_call && check_kind_ == CheckKind::Survival, Trait::Matrix);
  if (call.op == Op::Bitmap && !drawn_.empty()) drawn_.back().has_bitmap = true;
  if (call.op == Op::Enable) enabled_.insert(call.enum_at(0));
  if (subject) return note_setting(call, *subject, state, from_list);
  traits_ |= traits_of_command(call, state, profile_);
  note_geometry(call, state);
}

// A refused call is about what is wrong with it, and hardly about what it would have set.
void TraitCollector::note_refusal(const Call& call, const State& state,
                                  reference::ErrorSet errors) {
  using enum Trait;
  const Traits refusal = traits_of_refusal(call, errors, state, profile_);
  traits_ |= refusal | (traits_of_form(call) - (refusal.has(BadLight) ? OtherLight : OneFace));
  traits_.add_if(++refusals_ > 1 && check_kind_ == CheckKind::Error, TwoErrors);
  traits_.add_if(
      is_one_of(call.op, Sort::GetLight, Sort::GetMaterial, Sort::GetState, Sort::Question), Query);
  const auto access = reference::access_of(call);
  traits_.add_if(access && access->group == reference::Group::Light, Light);
  traits_.add_if(access && access->group == reference::Group::Material, Material);
  const Subject* subject = subject_of(call);
  if (subject && !refusal.has_any({BadLight, BadFace, ScalarCall, EsFace}))
    traits_ |= subject->topic;
}

void TraitCollector::note_query(const Call& call) {
  const bool may_be_the_culprit =
      is_last_ || (check_kind_ == CheckKind::Error && is_a_state_query(call.op));
  traits_.add_if(!may_be_the_culprit, Trait::AfterQuery);
  if (!may_be_the_culprit || call.op == Op::GetError || call.op == Op::ReadPixels) return;
  traits_ |= traits_of_form(call);
  traits_.add_if(check_kind_ == CheckKind::Error || check_kind_ == CheckKind::Survival,
                 Trait::Query);
  if (const Subject* subject = subject_of(call)) traits_ |= subject->traits();
}

void TraitCollector::note_setting(const Call& call, const Subject& subject, const State& state,
                                  bool from_list) {
  using enum Trait;
  const bool is_material = subject.group == reference::Group::Material;
  Traits way = traits_of_form(call);
  way.add_if(is_material && state.between_begin_and_end, BetweenVertices);
  has_material_for_no_vertex_ = has_material_for_no_vertex_ || way.has(BetweenVertices);
  traits_ |= way | traits_of_values(call);
  traits_.add_if(is_material && state.on.colour_material, Overridden);
  // Every lit scene has a material, so there it counts only if no draw has taken it in.
  const auto sets_a_material = [&](const Setting& earlier) {
    return is_replaced_by_tracking(*earlier.subject, state) &&
           (check_kind_ == CheckKind::State || earlier.draws_before == draws_);
  };
  traits_.add_if(subject.topic == Tracking && call.op == Op::Enable &&
                     (check_kind_ == CheckKind::Colour || check_kind_ == CheckKind::State) &&
                     std::ranges::any_of(settings_, sets_a_material),
                 MaterialFirst);
  traits_.add_if(subject.topic == Tracking && call.op == Op::Disable && state.on.colour_material,
                 TrackingOff);
  traits_.add_if(is_placed(subject) && !are_alike(state.modelview.back(), {}), SetUnderMatrix);
  traits_.add_if(is_placed(subject) && state.matrix_mode != GL_MODELVIEW, MatrixMode);

  const bool is_per_vertex = !is_material && state.between_begin_and_end;
  const bool is_unusual = from_list || is_compiling_ || !state.attribute_stack.empty() ||
                          !(way.route() - OtherLight - VectorForm).empty();
  settings_.push_back(
      {&subject, target_of(call), is_per_vertex ? draws_ - 1 : draws_, is_unusual && !is_per_vertex,
       is_placed(subject) ? std::make_shared<reference::Matrix>(state.modelview.back()) : nullptr});
}

void TraitCollector::note_geometry(const Call& call, const State& state) {
  traits_.add_if(call.op == Op::End && std::exchange(has_material_for_no_vertex_, false) &&
                     vertices_in_draw_ > 0,
                 Trait::Trailing);
  const bool starts_draw =
      call.op == Op::Begin || reference::is_array_draw(call.op) || call.op == Op::RasterPos3f;
  if (!starts_draw) return;
  ++draws_;
  draw_action_ = actions_ - 1;
  vertices_in_draw_ = 0;
  draw_states_.push_back(std::make_shared<State>(state));
  // An empty primitive may be enough to make a driver take in its state.
  if (!first_draw_ && check_kind_ == CheckKind::Colour) first_draw_ = draws_;
  is_raster_position_ = call.op == Op::RasterPos3f;
}

std::size_t TraitCollector::shades(const reference::Vec4& position, const State& state) {
  if (!first_draw_) first_draw_ = draws_;
  has_material_for_no_vertex_ = false;
  traits_.add_if(++vertices_in_draw_ > most_in_a_small_experiment, Trait::ManyVertices);
  inputs_.push_back({position, state.current.colour, state.current.normal, state.lighting.front,
                     state.lighting.back});
  return inputs_.size() - 1;
}

void TraitCollector::assembles(const reference::Primitive& primitive, const State& state,
                               std::optional<std::size_t> fed_back) {
  DrawnPrimitive& drawn = drawn_.emplace_back(
      DrawnPrimitive{draw_states_.back(), draws_, draw_action_, primitive.mode, primitive.side,
                     primitive.polygon_mode, is_raster_position_, fed_back});
  const reference::Rect view = state.other.flips_y ? upside_down(state.viewport) : state.viewport;
  for (const reference::ShadedVertex* vertex : primitive.vertices) {
    const auto at = [&](int axis) { return (vertex->clip[axis] / vertex->clip[3]).middle() + 1; };
    drawn.vertices.push_back({vertex->number, view.x + at(0) * view.width / 2,
                              view.y + at(1) * view.height / 2,
                              reference::visibility(vertex->clip, vertex->plane_distance) ==
                                  reference::Visibility::Inside,
                              !(vertex->clip[3].low > 0)});
  }
  is_defined_ = is_defined_ && drawn.is_convex();
  traits_.add_if(drawn.is_degenerate(), Trait::Degenerate);
}

void TraitCollector::aim(Call& read, std::size_t drawn_after) const {
  const std::span<const DrawnPrimitive> shown = std::span(drawn_).subspan(cleared_);
  const Pixel pixel{read.int_at(0), read.int_at(1)};
  const auto covers = [&](const DrawnPrimitive& drawn) { return drawn.covers(pixel); };
  if (shown.empty() || std::ranges::any_of(shown, covers)) return;
  const Pixel middle = shown[shown.size() - 1 - std::min(drawn_after, shown.size() - 1)].middle();
  read.arguments[0] = middle.x;
  read.arguments[1] = middle.y;
}

std::vector<const DrawnPrimitive*> TraitCollector::primitives_seen() const {
  std::vector<const DrawnPrimitive*> seen;
  for (std::size_t i = drawn_.size(); i-- > 0;) {
    const DrawnPrimitive& drawn = drawn_[i];
    if (check_kind_ == CheckKind::State) break;
    if (check_kind_ != CheckKind::Colour) return {&drawn};
    if (last_.op == Op::ReadPixels) {
      if (i >= cleared_ && drawn.covers({last_.int_at(0), last_.int_at(1)})) return {&drawn};
    } else if (last_.op != Op::RenderMode) {
      if (drawn.is_raster_position) return {&drawn};
    } else if (drawn.fed_back) {
      seen.insert(seen.begin(), &drawn);
      if (*drawn.fed_back == 0) break;
    }
  }
  seen.resize(std::min(seen.size(), most_primitives_seen));
  return seen;
}

Traits TraitCollector::traits_of_settings(const State& state, const DrawnPrimitive* seen) const {
  using enum Trait;
  const Subject* observed = check_kind_ == CheckKind::State ? subject_of(last_) : nullptr;
  const State& then = seen ? *seen->state : state;
  const bool is_seen = seen && check_kind_ == CheckKind::Colour;
  const bool has_equation = is_seen && !vertex_program_of(then);
  std::map<const Subject*, std::set<GLenum>> earlier;
  Traits traits;
  for (const Setting& setting : settings_) {
    const Subject& subject = *setting.subject;
    const bool follows_draw = first_draw_ && *first_draw_ <= setting.draws_before;
    if (is_seen && !has_equation && is_told_by_a_binding(subject)) continue;
    if (!has_equation || setting.is_unusual || follows_draw) {
      traits |= subject.traits();
    } else if (!is_told_by_the_equation(subject.topic)) {
      traits |= subject.topic;
    }
    const auto is_alike = [&](GLenum target) {
      return have_a_common_target(target, setting.target);
    };
    const bool is_per_vertex = has_equation && (subject.topic == Color || subject.topic == Normal);
    const bool is_again = !earlier[&subject].insert(setting.target).second;
    traits.add_if(is_again && !is_per_vertex && !subject.samples.empty(), SetTwice);
    traits.add_if(setting.modelview && !are_alike(*setting.modelview, then.modelview.back()),
                  LateMatrix);
    traits.add_if(
        has_equation && subject.group == reference::Group::Light && !*then.flag(setting.target),
        LightOff);
    if (observed && may_be_mistaken_for(subject, *observed)) {
      traits.add_if(!overlaps(subject, *observed) || !is_alike(target_of(last_)), OtherParameter);
    }
  }
  return traits;
}

Traits TraitCollector::traits_of_order(std::span<const DrawnPrimitive* const> seen) const {
  using enum Trait;
  Traits traits;
  traits.add_if(draws_ > most_draws_of_a_short_experiment, Long);
  traits.add_if(settings_.size() > most_in_a_small_experiment, ManyChanges);
  if (seen.empty()) {
    traits.add_if(check_kind_ == CheckKind::State && first_draw_, AfterDraw);
    return traits;
  }
  const DrawnPrimitive& last = *seen.back();
  traits.add_if(traits_.has_any({Glsl, ArbProgram}) && !vertex_program_of(*last.state) &&
                    !fragment_program_of(*last.state),
                AfterProgram);
  traits.add_if(*first_draw_ < last.draw, AfterDraw);
  traits.add_if(check_kind_ == CheckKind::Colour &&
                    (draws_at_last_change_ >= last.draw || draws_ > last.draw),
                BeforeChange);
  traits.add_if(std::ranges::count(drawn_, last.draw, &DrawnPrimitive::draw) > 1, Batch);
  return traits;
}

// A reused context still has the last texture, plane and raster position of other calls.
bool TraitCollector::relies_on_leftovers() const {
  const auto ran = [&](Op op) { return executed_[static_cast<std::size_t>(op)]; };
  const bool reads_raster_state =
      is_a(last_.op, Sort::GetState) &&
      (check_kind_ == CheckKind::Colour || traits_.has(Trait::RasterValid));
  return (reads_raster_state && !traits_.has(Trait::Raster)) ||
         (!drawn_.empty() &&
          ((enabled_.contains(GL_TEXTURE_2D) && !ran(Op::TexImage2D)) ||
           (enabled_.contains(GL_CLIP_PLANE0) && !ran(Op::ClipPlane) && !ran(Op::ClipPlanef))));
}

// Whether a point just outside the view reaches into it is no matter of lighting.
bool TraitCollector::may_read(const Call& read, bool is_covered) const {
  if (!surface_ || (read.type == GL_FLOAT) != (surface_->target == Target::Float)) return false;
  const int border = is_covered ? 0 : 1;
  const auto [least, most] = std::minmax({read.int_at(0), read.int_at(1)});
  return least >= border && most < surface_->size - border;
}

void TraitCollector::conclude(const State& state, Prediction& prediction) {
  const std::vector<const DrawnPrimitive*> seen = primitives_seen();
  Traits traits = traits_ | traits_of_order(seen) |
                  traits_of_settings(state, seen.empty() ? nullptr : seen.back());
  for (const DrawnPrimitive* drawn : seen) {
    SeenPrimitive& primitive = prediction.seen_primitives.emplace_back(SeenPrimitive{*drawn});
    for (const DrawnPrimitive::Vertex& vertex : primitive.vertices)
      primitive.inputs.push_back(inputs_[vertex.input]);
    traits |= traits_of(primitive);
    prediction.drawn_after = static_cast<std::size_t>(&drawn_.back() - drawn);
  }
  if (!seen.empty()) traits -= Trait::Fraction;
  if (!seen.empty() && traits.has(Trait::OutOfUnit))
    prediction.cancellation = cancellation_in(prediction.seen_primitives.back());
  if (!seen.empty() && seen.back()->draw > 1) {
    prediction.earlier_states = {draw_states_[seen.back()->draw - 2], draw_states_[0]};
    std::erase(prediction.earlier_states, nullptr);
  }
  prediction.traits = traits;
  const bool reads_a_pixel = check_kind_ == CheckKind::Colour && last_.op == Op::ReadPixels;
  prediction.is_defined =
      is_defined_ && !relies_on_leftovers() && (!reads_a_pixel || may_read(last_, !seen.empty()));
}

}  // namespace lightcts::harness::diagnosis
