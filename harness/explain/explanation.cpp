#include "harness/explain/explanation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "harness/calls/plan.hpp"
#include "harness/calls/player.hpp"
#include "harness/check/target.hpp"
#include "harness/explain/vertex_working.hpp"
#include "harness/reproducer/call_text.hpp"
#include "harness/reproducer/enum_names.hpp"
#include "reference/forms/families.hpp"

namespace lightcts::harness::explain {
namespace {

using reference::Access;
using reference::Group;
using reference::Kind;

Term cause_of_error(const Call& call, reference::ErrorSet errors, const reference::State& state) {
  const std::optional<Access> access = access_of(call);
  const reference::Parameter* parameter =
      access ? find_parameter(access->group, access->pname) : nullptr;
  if (errors & reference::error_bit(GL_INVALID_OPERATION))
    return {"cause",
            {},
            state.between_begin_and_end ? "it may not come between glBegin and glEnd"
                                        : "no glBegin came before it",
            "error.begin_end"};
  if (errors & reference::error_bit(GL_INVALID_VALUE)) {
    const GLenum pname = access ? access->pname : GL_NONE;
    const std::string_view range = pname == GL_SPOT_CUTOFF ? "from 0 to 90, or 180"
                                   : pname == GL_SPOT_EXPONENT || pname == GL_SHININESS
                                       ? "from 0 to 128"
                                       : "0 or more";
    return {"cause", {}, fmt::format("the value must be {}", range), "error.range"};
  }
  if (!(errors & reference::error_bit(GL_INVALID_ENUM)))
    return {"cause", {}, "the stack is full, or has nothing to pop"};
  if (access && !parameter) return {"cause", {}, "the command has no such pname", "error.pname"};
  if (access && access->is_scalar && parameter->count > 1)
    return {"cause",
            {},
            "that pname has several values, and needs the command with a v",
            "error.scalar_call"};
  if (access && access->group == Group::Material)
    return {"cause", {}, "the command does not take that face", "error.face"};
  if (access && access->group == Group::Model)
    return {"cause", {}, "there is no such colour control", "error.color_control"};
  if (call.op == Op::ColorMaterial)
    return {"cause", {}, "there is no such face or mode", "error.color_material"};
  if (call.op == Op::ShadeModel) return {"cause", {}, "there is no such mode", "error.shade_model"};
  return {"cause", {}, "there is no such light", "error.light"};
}

class Explainer : public reference::Witness {
 public:
  Explainer(const reference::Profile& profile, const Request& request, Explanation& result)
      : request_(request), result_(result), machine_(profile, this) {}

  void take(const calls::Line& line) {
    line_ = &line;
    if (line.surface) {
      machine_.set_target({.is_float = line.surface->target == Target::Float});
      for (const Call& call : view_calls(*line.surface, machine_.profile())) machine_.apply(call);
    }
    if (line.kind != calls::Line::Kind::Call || line.sweep) return;
    has_failed_ = false;
    const Step step{.call = line.call, .expected = machine_.apply(line.call)};
    const bool is_a_picture = line.is(Op::ReadPixels) && line.call.output_count() > 4;
    if (step.is_query() && !has_failed_ && !is_a_picture && !request_.wants_only_vertices &&
        has_room())
      add_query(step);
  }

 private:
  using Subject = std::tuple<Group, GLenum, GLenum>;

  bool has_room() {
    if (request_.only_at && request_.only_at != line_->number) return false;
    if (result_.entries.size() < request_.most) return true;
    ++result_.omitted;
    return false;
  }

  Entry& add(Entry entry, const Call& call) {
    entry.number = line_->number;
    entry.call = call_text({line_->call});
    if (call.op != line_->call.op &&
        !reference::is_per_vertex(reference::family_of(line_->call.op)))
      entry.call = fmt::format("{}, in {},", call_text({call}), entry.call);
    return result_.entries.emplace_back(std::move(entry));
  }

  void executes(const Call& call, const reference::State& state, reference::ErrorSet errors,
                bool /*from_list*/) override {
    running_ = call;
    vertices_of_the_call_ = 0;
    has_failed_ = errors != 0;
    if (errors != 0 && has_room()) {
      reference::Expected raised;
      raised.errors.raise(errors);
      add({.kind = "error",
           .answer = fmt::format("raises {}, and does nothing",
                                 expected_text({.call = {Op::GetError}, .expected = raised})),
           .terms = {cause_of_error(call, errors, state)}},
          call);
    }
    if (call.op == Op::PopAttrib) setters_.clear();
    has_tracked_ |= state.on.colour_material;
    has_popped_ |= call.op == Op::PopAttrib;
    if (const std::optional<Access> access = access_of(call);
        access && !access->is_query && errors == 0)
      note_setter(*access, call);
  }

  void note_setter(const Access& access, const Call& call) {
    const auto each_of = [](GLenum name, GLenum both, GLenum first, GLenum second) {
      return name == both ? std::vector{first, second} : std::vector{name};
    };
    for (const GLenum target : each_of(access.group == Group::Model ? 0 : access.target,
                                       GL_FRONT_AND_BACK, GL_FRONT, GL_BACK)) {
      for (const GLenum pname :
           each_of(access.pname, GL_AMBIENT_AND_DIFFUSE, GL_AMBIENT, GL_DIFFUSE))
        setters_[{access.group, target, pname}] =
            fmt::format("from {} on {} {}", call_text({call}), request_.place, line_->number);
    }
  }

  std::size_t shades(const reference::Vec4& object_position,
                     const reference::State& state) override {
    ++vertices_of_the_call_;
    if (!has_room()) return 0;
    Entry& entry = add(vertex_entry(object_position, state, machine_.frame().format), running_);
    if (is_array_draw(running_.op))
      entry.call = fmt::format("vertex {} of {}", vertices_of_the_call_, entry.call);
    return result_.entries.size();
  }

  void assembles(const reference::Primitive& primitive, const reference::State& state,
                 std::optional<std::size_t> /*fed_back*/) override {
    for (const reference::ShadedVertex* vertex : primitive.vertices) {
      if (vertex->number == 0 || primitive.vertices.size() == 1) continue;
      std::vector<std::string>& remarks = result_.entries[vertex->number - 1].remarks;
      const auto remark = [&](const char* text) {
        if (std::ranges::count(remarks, text) == 0) remarks.emplace_back(text);
      };
      if (primitive.side == reference::Side::Back)
        remark("A polygon of this vertex shows its back, and takes the back colour.");
      if (state.lighting.shade_model == GL_FLAT)
        remark(
            "Shading is flat: a whole line or polygon takes the colour of one vertex, most often "
            "its last.");
    }
  }

  std::vector<Term> terms_of_parameter(const Access& access,
                                       const reference::Parameter& parameter) const {
    const auto kept = machine_.state().values(access.group, access.target, access.pname);
    const auto setter = setters_.find({access.group, access.target, access.pname});
    constexpr std::string_view initial_rules[] = {"initial.light", "initial.material",
                                                  "initial.model"},
                               setting_rules[] = {"light.set", "material.set", "model.set"};
    const auto group = static_cast<std::size_t>(access.group);
    Term term{"kept", {kept.begin(), kept.end()}, "the initial value", initial_rules[group]};
    if (setter != setters_.end()) {
      term = {term.name, term.value, setter->second, setting_rules[group]};
      if (parameter.kind == Kind::Position || parameter.kind == Kind::Direction) {
        term.how += ", through the model-view matrix of that moment";
        term.rule =
            parameter.kind == Kind::Position ? "transform.position" : "transform.spot_direction";
      }
    } else if (has_popped_) {
      term = {term.name, term.value, "as it stood after the last glPopAttrib", "attrib.lighting"};
    }
    if (access.group == Group::Material && parameter.kind == Kind::Colour && has_tracked_)
      term.how += ", unless GL_COLOR_MATERIAL has put a colour there";
    if (access.type != GL_INT) return {term};
    return {
        term,
        parameter.kind == Kind::Colour
            ? Term{"as integers", {}, "[-1, 1] maps linearly onto all integers", "query.int.color"}
            : Term{"as integers", {}, "rounded to the nearest", "query.int.rounding"}};
  }

  void add_query(const Step& step) {
    const Call& call = step.call;
    Entry& entry = add({.kind = "query",
                        .answer = "must give " + expected_text(step),
                        .value = step.expected.values},
                       call);
    std::optional<Access> access = access_of(call);
    if (!access && is_a(call.op, Sort::GetState))
      access = {Group::Model, true, false, call.element_type(), 0, call.enum_at(0)};
    const reference::Parameter* parameter =
        access ? find_parameter(access->group, access->pname) : nullptr;
    if (parameter && access->pname != GL_AMBIENT_AND_DIFFUSE)
      entry.terms = terms_of_parameter(*access, *parameter);
    if (call.op == Op::GetError)
      entry.terms = {{"errors", {}, "those raised since it was last called", "error.flag"}};
    if (call.op == Op::IsEnabled)
      entry.terms = {
          {"switch", {}, "as glEnable, glDisable or glPopAttrib last left it", "enable.set"}};
    if (call.op == Op::ReadPixels)
      entry.terms = {{"pixel",
                      {},
                      "the colour drawn there, as one of the target's values next to it",
                      "framebuffer.conversion"}};
  }

  const Request& request_;
  Explanation& result_;
  reference::Machine machine_;
  const calls::Line* line_ = nullptr;
  Call running_;
  std::size_t vertices_of_the_call_ = 0;
  std::map<Subject, std::string> setters_;
  bool has_failed_ = false, has_popped_ = false, has_tracked_ = false;
};

}  // namespace

Explanation explanation_of(std::span<const calls::Line> lines, const reference::Profile& profile,
                           const Request& request) {
  Explanation result;
  for (const std::span<const calls::Line> part : calls::parts_of(lines)) {
    const calls::Plan plan = calls::plan_for(part, profile);
    Explainer explainer(profile, request, result);
    for (const calls::Line& line : plan.sent) explainer.take(line);
    if (plan.not_modelled)
      result.not_modelled.push_back(calls::not_modelled_text(*plan.not_modelled, request.place));
  }
  return result;
}

}  // namespace lightcts::harness::explain
