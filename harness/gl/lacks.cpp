#include "harness/gl/lacks.hpp"

#include "results/model/case_result.hpp"

namespace lightcts::harness {
namespace {

constexpr std::pair<Op, Op> vector_stand_ins[] = {
    {Op::Lightf, Op::Lightfv},           {Op::Lighti, Op::Lightfv},
    {Op::Materialf, Op::Materialfv},     {Op::LightModelf, Op::LightModelfv},
    {Op::LightModeli, Op::LightModelfv}, {Op::Vertex3f, Op::Vertex3fv},
    {Op::Vertex4f, Op::Vertex4fv},       {Op::Normal3f, Op::Normal3fv},
    {Op::Color3f, Op::Color3fv},         {Op::Color4f, Op::Color4fv}};

// The vector form of a wrong scalar call may be a right one.
bool sets_one_value(const Call& call) {
  const auto access = reference::access_of(call);
  const reference::Parameter* const parameter =
      access ? reference::find_parameter(access->group, access->pname) : nullptr;
  return parameter != nullptr && parameter->count == 1;
}

}  // namespace

Skip skip_for_lack_of(std::string_view name) {
  return Skip(std::string(results::lacking_message).append(name));
}

bool Lacks::draws_points(const Call& call) {
  if (call.op == Op::PolygonMode) return call.enum_at(1) == GL_POINT;
  return reference::command(call.op).arguments().starts_with('m') && call.enum_at(0) == GL_POINTS;
}

std::string Lacks::name_for(const Call& call) const {
  if (commands[static_cast<std::size_t>(call.op)])
    return std::string(reference::command(call.op).name);
  return call.op == Op::GetError ? "a working glGetError" : name_of_points;
}

std::optional<Call> Lacks::stand_in_for(const Call& call) const {
  for (const auto& [scalar, vector] : vector_stand_ins) {
    if (call.op != scalar || bars(vector)) continue;
    const std::size_t kept = reference::command(vector).arguments().size() - 1;
    if (kept > 0 && !sets_one_value(call)) break;
    Call other{vector};
    std::copy_n(call.arguments.begin(), kept, other.arguments.begin());
    other.data.assign(call.arguments.begin() + static_cast<std::ptrdiff_t>(kept),
                      call.arguments.begin() + std::ssize(reference::command(scalar).arguments()));
    return other;
  }
  return std::nullopt;
}

}  // namespace lightcts::harness
