#include "harness/gl/reset.hpp"

#include "harness/gl/state_queries.hpp"

namespace lightcts::harness {
namespace {

using reference::Group;

void add_initial_parameters(const reference::Profile& profile, std::vector<Call>& calls) {
  const reference::State initial(profile);
  const auto add = [&](Group group, Op op, double target) {
    for (const reference::Parameter& parameter : reference::parameters(group)) {
      if (!profile.has(parameter.feature)) continue;
      const double pname = parameter.pname;
      Call& call =
          calls.emplace_back(group == Group::Model ? Call{op, {pname}} : Call{op, {target, pname}});
      for (const Interval value :
           initial.values(group, static_cast<GLenum>(target), parameter.pname)) {
        call.data.push_back(value.middle());
      }
    }
  };
  for (int i = 0; i < profile.max_lights; ++i) add(Group::Light, Op::Lightfv, GL_LIGHT0 + i);
  add(Group::Material, Op::Materialfv, GL_FRONT_AND_BACK);
  add(Group::Model, Op::LightModelfv, 0);
}

void add_initial_switches(const reference::Profile& profile, std::vector<Call>& calls) {
  for (const double capability : lighting_capabilities(profile))
    calls.push_back({Op::Disable, {capability}});
  const auto disable = [&](Feature feature, double capability) {
    if (profile.has(feature)) calls.push_back({Op::Disable, {capability}});
  };
  disable(Feature::Core, GL_TEXTURE_2D);
  disable(Feature::Core, GL_CLIP_PLANE0);
  disable(Feature::SecondaryColor, GL_COLOR_SUM);
  disable(Feature::VertexProgram, GL_VERTEX_PROGRAM_ARB);
  disable(Feature::Glsl, GL_VERTEX_PROGRAM_TWO_SIDE);
  calls.push_back({Op::Enable, {GL_DITHER}});
}

std::vector<Call> initial_modes() {
  return {
      {Op::UseProgram, {0}},
      {Op::BindFramebuffer, {GL_FRAMEBUFFER, 0}},
      {Op::BindBuffer, {GL_ARRAY_BUFFER, 0}},
      {Op::BindBuffer, {GL_ELEMENT_ARRAY_BUFFER, 0}},
      {Op::DisableClientState, {GL_VERTEX_ARRAY}},
      {Op::DisableClientState, {GL_NORMAL_ARRAY}},
      {Op::DisableClientState, {GL_COLOR_ARRAY}},
      {Op::DeleteLists, {1, last_list_name}},
      {Op::MatrixMode, {GL_TEXTURE}},
      {Op::LoadIdentity},
      {Op::MatrixMode, {GL_PROJECTION}},
      {Op::LoadIdentity},
      {Op::MatrixMode, {GL_MODELVIEW}},
      {Op::LoadIdentity},
      {Op::ColorMaterial, {GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE}},
      {Op::ShadeModel, {GL_SMOOTH}},
      {Op::ProvokingVertex, {GL_LAST_VERTEX_CONVENTION}},
      {Op::ClampColor, {GL_CLAMP_VERTEX_COLOR, GL_TRUE}},
      {Op::FrontFace, {GL_CCW}},
      {Op::PolygonMode, {GL_FRONT_AND_BACK, GL_FILL}},
      {Op::Hint, {GL_PERSPECTIVE_CORRECTION_HINT, GL_DONT_CARE}},
      {Op::Color4f, {1, 1, 1, 1}},
      {Op::SecondaryColor3f, {0, 0, 0}},
      {Op::Normal3f, {0, 0, 1}},
  };
}

bool pop_down_to(int bottom, Driver& driver, double stack, Op pop) {
  const std::optional<double> depth = driver.ask({Op::GetIntegerv, {stack, 1}});
  for (int left = static_cast<int>(std::min(depth.value_or(0), 4096.0)); left > bottom; --left)
    driver.post_if_exported({pop});
  return depth.has_value();
}

bool empty_the_stacks(Driver& driver, const reference::Profile& profile) {
  bool is_sure = profile.is_es() || pop_down_to(0, driver, GL_ATTRIB_STACK_DEPTH, Op::PopAttrib);
  for (const auto& [mode, stack] : {std::pair<double, double>{GL_TEXTURE, GL_TEXTURE_STACK_DEPTH},
                                    {GL_PROJECTION, GL_PROJECTION_STACK_DEPTH},
                                    {GL_MODELVIEW, GL_MODELVIEW_STACK_DEPTH}}) {
    driver.post_if_exported({Op::MatrixMode, {mode}});
    is_sure = is_sure && pop_down_to(1, driver, stack, Op::PopMatrix);
  }
  return is_sure;
}

}  // namespace

std::vector<Call> initial_settings(const reference::Profile& profile) {
  std::vector<Call> calls;
  add_initial_switches(profile, calls);
  for (const Call& call : initial_modes()) {
    if (profile.has(reference::command(call.op).feature)) calls.push_back(call);
  }
  add_initial_parameters(profile, calls);
  return calls;
}

Reset::Reset(const reference::Profile& profile)
    : profile_(profile),
      settings_(initial_settings(profile)),
      other_settings_(other_initial_settings(profile)),
      queries_(state_queries(profile)) {}

bool Reset::is_possible_with(const Lacks& lacks) const {
  std::vector<Op> needed = {Op::PopMatrix};
  if (!profile_.is_es())
    needed.insert(needed.end(), {Op::End, Op::EndList, Op::PopAttrib, Op::PopClientAttrib});
  for (const std::vector<Call>* calls : {&settings_, &other_settings_, &queries_})
    std::ranges::transform(*calls, std::back_inserter(needed), &Call::op);
  return std::ranges::none_of(needed, [&](Op op) { return op != Op::GetError && lacks.bars(op); });
}

// Where nothing is open, the first calls only raise errors.
bool Reset::unwind(Driver& driver, const Leftovers& leftovers) const {
  if (!profile_.is_es()) {
    for (const Op op : {Op::End, Op::EndList, Op::End}) driver.post_if_exported({op});
    driver.post_if_exported({Op::RenderMode, {GL_RENDER}});
  }
  if (leftovers.pushes && !empty_the_stacks(driver, profile_)) return false;
  if (!leftovers.other_state) return true;
  if (profile_.has(Feature::LockedArrays)) driver.post_if_exported({Op::UnlockArraysEXT});
  if (!profile_.is_es() &&
      !pop_down_to(0, driver, GL_CLIENT_ATTRIB_STACK_DEPTH, Op::PopClientAttrib))
    return false;
  for (const Call& call : other_settings_) driver.post_if_exported(call);
  return true;
}

Reset::Asked Reset::apply(Driver& driver) const {
  driver.post_if_exported({Op::GetError});
  for (const Call& call : settings_) driver.post_if_exported(call);
  return ask(driver);
}

Reset::Answers Reset::apply_otherwise(Driver& driver) const {
  for (const Call& setting : settings_) {
    if (!reference::access_of(setting) || setting.data.empty()) continue;
    Call detour = setting;  // for a driver that takes a call for redundant
    std::ranges::fill(detour.data, 0.5);
    const bool has_faces = setting.op == Op::Materialfv && !profile_.is_es();
    for (Call call : {detour, setting}) {
      driver.post_if_exported(call);
      for (const double face : {GL_FRONT, GL_BACK}) {
        call.arguments[0] = face;
        if (has_faces) driver.post_if_exported(call);
      }
    }
  }
  for (const Call& call : stand_ins_) driver.post_if_exported(call);
  driver.post_if_exported({Op::GetError});
  return heard(driver, ask(driver));
}

Reset::Asked Reset::ask(Driver& driver) const {
  Asked asked;
  for (const Call& query : queries_) asked.push_back(driver.post_if_exported(query));
  return asked;
}

Reset::Answers Reset::heard(Driver& driver, const Asked& asked) {
  driver.wait();
  Answers answers;
  for (const Promised& answer : asked) std::ranges::copy(*answer, std::back_inserter(answers));
  return answers;
}

bool Reset::has_spoilt(const Answers& untouched, const Answers& after) const {
  if (after == untouched) return false;
  if (after.size() > untouched.size()) return true;  // an error
  reference::Machine machine(profile_);
  std::size_t place = 0;
  for (const Call& query : queries_) {
    for (const Interval initial : machine.apply(query).values) {
      if (after[place] != untouched[place] && !initial.contains(after[place])) return true;
      ++place;
    }
  }
  return false;
}

void Reset::leave_out_what_spoils(const Answers& untouched,
                                  const std::function<Driver&()>& new_context) {
  Driver* driver = &new_context();
  std::erase_if(settings_, [&](const Call& setting) {
    driver->post_if_exported(setting);
    const bool spoils = has_spoilt(untouched, heard(*driver, ask(*driver)));
    if (spoils) driver = &new_context();
    if (spoils && setting.op == Op::Lightfv && setting.data == std::vector{0.0})
      stand_ins_.emplace_back(setting).data = {almost_zero};
    if (spoils && setting.op == Op::Materialfv && setting.data == std::vector{0.0})
      rough_stand_ins_.emplace_back(setting).data = {almost_zero};
    return spoils;
  });
}

Reset Reset::for_experiments() const {
  Reset rough = *this;
  std::ranges::copy(rough_stand_ins_, std::back_inserter(rough.settings_));
  return rough;
}

}  // namespace lightcts::harness
