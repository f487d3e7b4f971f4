#include "harness/diagnosis/naming/gl_names.hpp"

#include <fmt/format.h>

#include "harness/diagnosis/traits/call_traits.hpp"
#include "harness/reproducer/call_text.hpp"
#include "reference/render/programs.hpp"

namespace lightcts::harness::diagnosis {
namespace {

std::string enum_text(const Call& call, std::size_t position) {
  return Speller().enumerant(call.enum_at(position));
}

std::string words_for_a_route(Trait route, const Call& call) {
  const std::string_view command = reference::command(call.op).name;
  if (route == Trait::OtherLight && light_of(call).value_or(0) != 0)
    return "on " + enum_text(call, 0);
  if (route == Trait::OtherBit && call.op == Op::PushAttrib && std::has_single_bit(call.enum_at(0)))
    return "after popping " + Speller().argument(call, 0);
  const bool is_of_the_command =
      traits_of_family(call.op).has(route) ||
      (Traits(route).has_tag(tag::Type) && traits_of_form(call).has(route));
  return is_of_the_command ? fmt::format("through {}", command) : "";
}

}  // namespace

std::string name_of_what_is_set(const Call& call) {
  const reference::Command& command = reference::command(call.op);
  const Subject* subject = subject_of(call);
  if (const auto access = reference::access_of(call)) {
    if (!access->values.empty() && access->values[0] == GL_SEPARATE_SPECULAR_COLOR)
      return "GL_SEPARATE_SPECULAR_COLOR";
    const bool is_shared =
        subject && !access->is_query &&
        Traits{Trait::Ambient, Trait::Diffuse, Trait::Specular}.has(subject->topic);
    const char* const owner =
        access->group == reference::Group::Light ? "a light's " : "the material's ";
    return (is_shared ? owner : "") + Speller().enumerant(access->pname);
  }
  if (call.op == Op::Disable) return fmt::format("glDisable({})", enum_text(call, 0));
  const std::string_view letters = command.arguments();
  const bool is_named = (letters == "eO" || (subject && letters == "e")) &&
                        call.op != Op::CullFace && call.op != Op::FrontFace;
  return is_named ? enum_text(call, 0) : std::string(command.name);
}

std::string words_for(Trait trait, const Experiment& experiment,
                      const reference::Profile& profile) {
  const auto& row = row_of(trait);
  const std::string read =
      Traits(trait).has_tag(tag::Program) ? what_a_shader_reads(experiment, profile) : "";
  if (!read.empty()) return fmt::format("{} that reads {}", row.phrase, read);
  // A colour that is set may only be there to keep its term out.
  const bool is_lit_by_it =
      Traits(trait).has_tag(tag::Term) && check_kind_of(experiment) == CheckKind::Colour;
  if (is_lit_by_it && !row.phrase.empty()) return std::string(row.phrase);
  std::string disabling;
  for (auto action = experiment.rbegin(); action != experiment.rend(); ++action) {
    if (action->opens) continue;
    const Subject* subject = subject_of(action->call);
    if (subject && subject->topic == trait) {
      if (!action->is(Op::Disable)) return name_of_what_is_set(action->call);
      disabling = name_of_what_is_set(action->call);
    }
    if (std::string words = words_for_a_route(trait, action->call); !words.empty()) return words;
  }
  if (!disabling.empty()) return disabling;
  return std::string(row.phrase);
}

std::string what_a_shader_reads(const Experiment& experiment, const reference::Profile& profile) {
  for (auto action = experiment.rbegin(); action != experiment.rend(); ++action) {
    if (!action->is(Op::ShaderSource) && !action->is(Op::ProgramStringARB)) continue;
    const std::string source(action->call.data.begin(), action->call.data.end());
    const auto language =
        action->is(Op::ShaderSource) ? reference::Language::Glsl : reference::Language::Arb;
    const reference::Binding* binding =
        recognise(language, action->call.data, profile.max_lights).binding;
    std::string expression(binding ? binding->expression : "");
    std::ranges::replace(expression, '#', 'n');
    if (!expression.empty() && expression.find(' ') == std::string::npos) return expression;
    for (const char* name :
         {"gl_NormalScale", "gl_NormalMatrix", "gl_MaxLights", "gl_LightSource"}) {
      if (source.find(name) != std::string::npos) return name;
    }
  }
  return {};
}

}  // namespace lightcts::harness::diagnosis
