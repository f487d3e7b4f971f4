#include "harness/calls/plan.hpp"

#include "harness/calls/meaning.hpp"
#include "harness/check/target.hpp"
#include "harness/reproducer/call_text.hpp"
#include "harness/reproducer/enum_names.hpp"
#include "reference/scope.hpp"
#include "reference/state/queries.hpp"

namespace lightcts::harness::calls {
namespace {

bool starts_with_any(std::string_view name, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts,
                             [&](std::string_view start) { return name.starts_with(start); });
}

bool is_query_name(std::string_view name) {
  return starts_with_any(name, {"glGet", "glIs", "glReadPixels", "glCheck", "glRenderMode"});
}

bool switch_spares_lighting(GLenum capability) {
  return starts_with_any(
      enum_name(capability),
      {"GL_TEXTURE", "GL_CLIP_", "GL_POLYGON_", "GL_SAMPLE_", "GL_MULTISAMPLE", "GL_DEPTH_",
       "GL_FRAMEBUFFER_", "GL_INDEX_", "GL_EDGE_FLAG", "GL_FOG", "GL_POINT_", "GL_PROGRAM_POINT",
       "GL_DEBUG_", "GL_COLOR_SUM", "GL_MAP1_TEXTURE", "GL_MAP2_TEXTURE"});
}

/// A rectangle of the target, read as the reference reads it.
std::optional<Call> read_in(const std::optional<Surface>& surface, const Call& read) {
  const auto [x, y, width, height] =
      std::array{read.arguments[0], read.arguments[1], read.arguments[2], read.arguments[3]};
  const bool is_of_colours =
      read.enum_at(4) == GL_RGBA || read.enum_at(4) == GL_RGB || read.enum_at(4) == GL_BGRA;
  if (!surface || !is_of_colours || std::min(x, y) < 0 ||
      std::max(x + width, y + height) > surface->size)
    return std::nullopt;
  Call call = read_pixel_call({read.int_at(0), read.int_at(1)}, surface->target == Target::Float);
  call.arguments[2] = width;
  call.arguments[3] = height;
  call.arguments[6] = 4 * width * height;
  return call;
}

class Planner {
 public:
  Planner(const reference::Profile& profile, bool is_stated)
      : profile_(profile), machine_(profile), plan_{.is_stated = is_stated} {}

  /// False if nothing after it can be judged.
  bool take(Line line) {
    if (line.kind == Line::Kind::Target) return open(line);
    if (line.is(Op::ReadPixels) && !plan_.is_stated)
      line.call = read_in(surface_, line.call).value_or(Call{Op::ReadPixels});
    const bool is_query = is_query_name(
        line.kind == Line::Kind::Call ? reference::command(line.call.op).name : line.foreign);
    if (!can_be_sent(line)) {
      if (!is_query && spares_lighting(line)) {
        plan_.left_out.push_back(std::move(line));
        return true;
      }
      doubt(line);
      return is_query && !line.is(Op::RenderMode);
    }
    machine_.apply(line.call);
    if (line.sweep) machine_.apply({Op::GetError});
    if (!machine_.is_defined()) return doubt(line);
    if (is_query && !plan_.is_stated && !plan_.left_out.empty() && sees_other_state(line.call))
      doubt(plan_.left_out.front());
    note_what_is_open();
    plan_.sent.push_back(std::move(line));
    return true;
  }

  Plan finish() {
    std::ranges::move(closing_, std::back_inserter(plan_.sent));
    return std::move(plan_);
  }

 private:
  bool doubt(const Line& line) {
    if (!plan_.not_modelled) plan_.not_modelled = line;
    return false;
  }

  bool open(const Line& line) {
    if (machine_.state().between_begin_and_end || machine_.is_compiling()) return doubt(line);
    surface_ = line.surface;
    if (surface_) {
      for (const Call& call : view_calls(*surface_, profile_)) machine_.apply(call);
    }
    plan_.sent.push_back(line);
    return true;
  }

  static bool sees_other_state(const Call& query) {
    return query.op == Op::GetError || query.op == Op::ReadPixels || query.op == Op::RenderMode ||
           (!reference::access_of(query) && query.enum_at(0) >= GL_CURRENT_RASTER_COLOR &&
            query.enum_at(0) <= GL_CURRENT_RASTER_POSITION_VALID);
  }

  bool can_be_sent(const Line& line) const {
    if (line.kind != Line::Kind::Call) return false;
    const Call& call = line.call;
    const reference::Scope scope = reference::scope_of(call);
    // A driver that lacks the command makes the case skip, and says what it needs.
    if (plan_.is_stated || !profile_.has(reference::command(call.op).feature))
      return scope != reference::Scope::Outside;
    if (scope != reference::Scope::Modelled || !reference::is_known_to(call, profile_) ||
        !means_something(call, profile_))
      return false;
    if (!is_a_state_query(call.op)) return true;
    if (call.op != Op::IsEnabled &&
        static_cast<double>(call.output_count()) < usual_output_count(call))
      return false;
    return reference::access_of(call).has_value() ||
           (call.op == Op::IsEnabled
                ? machine_.state().flag(call.enum_at(0)) != nullptr ||
                      call.enum_at(0) - GL_LIGHT0 < 0x1000
                : !reference::answer_query(call, machine_.state(), profile_).empty());
  }

  void note_what_is_open() {
    closing_.clear();
    const auto& list = machine_.compilation();
    if (list && list->also_executes) close_primitive();
    if (list) closing_.push_back({.call = {Op::EndList}});
    if (!list || !list->also_executes) close_primitive();
    if (machine_.state().is_in_feedback)
      closing_.push_back({.call = {Op::RenderMode, {GL_RENDER}}});
  }

  void close_primitive() {
    if (machine_.state().between_begin_and_end) closing_.push_back({.call = {Op::End}});
  }

  const reference::Profile& profile_;
  reference::Machine machine_;
  Plan plan_;
  Lines closing_;
  std::optional<Surface> surface_;
};

}  // namespace

bool spares_lighting(const Line& line) {
  const Call& call = line.call;
  if (line.kind == Line::Kind::Call &&
      (call.op == Op::Enable || call.op == Op::Disable || call.op == Op::EnableClientState ||
       call.op == Op::DisableClientState))
    return switch_spares_lighting(call.enum_at(0));
  const std::string_view name =
      line.kind == Line::Kind::Call ? reference::command(call.op).name : line.foreign;
  return line.context.empty() && (is_query_name(name) || !name.starts_with("gl") ||
                                  starts_with_any(name, {"glX",
                                                         "glTex",
                                                         "glMultiTex",
                                                         "glCopyTex",
                                                         "glCompressedTex",
                                                         "glActiveTexture",
                                                         "glClientActiveTexture",
                                                         "glBindTexture",
                                                         "glGenTextures",
                                                         "glGenerateMipmap",
                                                         "glDelete",
                                                         "glFog",
                                                         "glClipPlane",
                                                         "glPoint",
                                                         "glLine",
                                                         "glPolygonOffset",
                                                         "glPolygonStipple",
                                                         "glEdgeFlag",
                                                         "glIndex",
                                                         "glScissor",
                                                         "glStencil",
                                                         "glDepth",
                                                         "glAlphaFunc",
                                                         "glBlend",
                                                         "glLogicOp",
                                                         "glSample",
                                                         "glClear",
                                                         "glAccum",
                                                         "glPixel",
                                                         "glDrawPixels",
                                                         "glCopyPixels",
                                                         "glBitmap",
                                                         "glDrawBuffer",
                                                         "glReadBuffer",
                                                         "glHint",
                                                         "glViewport",
                                                         "glGenFramebuffers",
                                                         "glGenRenderbuffers",
                                                         "glBindFramebuffer",
                                                         "glBindRenderbuffer",
                                                         "glFramebuffer",
                                                         "glRenderbuffer",
                                                         "glBlitFramebuffer",
                                                         "glDebug"}));
}

Plan plan_for(std::span<const Line> lines, const reference::Profile& profile) {
  Planner planner(profile, std::ranges::any_of(
                               lines, [](const Line& line) { return line.stated.has_value(); }));
  if (lines.empty() || lines[0].kind != Line::Kind::Target)
    planner.take(
        {.kind = Line::Kind::Target, .surface = Surface{default_target(profile), surface_size}});
  for (const Line& line : lines) {
    if (!planner.take(line)) break;
  }
  return planner.finish();
}

std::vector<std::span<const Line>> parts_of(std::span<const Line> lines) {
  std::vector<std::span<const Line>> parts;
  for (auto first = lines.begin();; ++first) {
    const auto end = std::ranges::find(first, lines.end(), Line::Kind::StartAgain, &Line::kind);
    parts.emplace_back(first, end);
    if (end == lines.end()) return parts;
    first = end;
  }
}

}  // namespace lightcts::harness::calls
