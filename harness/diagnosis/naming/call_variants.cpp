// The same wrong answer, error or death with another pname, command, face or attribute group.
#include "harness/diagnosis/naming/variants.hpp"
#include "harness/diagnosis/traits/call_traits.hpp"

namespace lightcts::harness::diagnosis {
namespace {

using reference::Group;

const Traits owners = {Trait::Light, Trait::Material, Trait::Query};
const Traits any_refusal = Traits::between(Trait::BadValue, Trait::Underflow);

Variants other_groups(const Trial& minimum) {
  Variants variants{.free = {Trait::LightingBit, Trait::EnableBit, Trait::OtherBit}};
  if (!minimum.traits().has_any(variants.free - Trait::LightingBit)) return variants;
  for (const GLenum group : {GL_LIGHTING_BIT, GL_ENABLE_BIT}) {
    variants.members.push_back(changing(minimum.experiment, [&](Action& action) {
      if (action.is(Op::PushAttrib)) action.call.arguments[0] = group;
    }));
  }
  return variants;
}

/// The values that stand for those of `setter`, which are the `nth` that its subject is given.
Values values_for(const Subject& subject, const Call& setter, std::size_t nth, bool is_refused) {
  using enum Trait;
  Values values = subject.samples[nth % subject.samples.size()];
  const Values given = values_of(setter);
  const Traits classes = traits_of_values(setter);
  const double largest = std::ranges::max(given, {}, [](double value) { return std::abs(value); });
  if (is_refused) values[0] = -1;
  const auto fraction_of = [](double value) { return std::abs(value - std::trunc(value)); };
  if (classes.has(Fraction))
    values[0] = std::floor(values[0]) + fraction_of(std::ranges::max(given, {}, fraction_of));
  if (classes.has(Huge)) values[0] = largest;
  const bool is_colour =
      subject.parameter() && subject.parameter()->kind == reference::Kind::Colour;
  if (classes.has_any({NotFinite, OddBoolean}) ||
      (is_colour && colour_terms().has(subject_of(setter)->topic))) {
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = given[i % given.size()];
  }
  return values;
}

GLenum target_for(const Subject& subject, const Call& call) {
  if (subject.group == Group::Material) {
    return subject_of(call)->group == Group::Material ? target_of(call) : GL_FRONT_AND_BACK;
  }
  return GL_LIGHT0 + light_of(call).value_or(0);
}

Experiment with_subject(const Trial& minimum, const Subject& from, const Subject& to) {
  const Traits query_types = Traits::between(Trait::IntegerQuery, Trait::FloatQuery);
  std::vector<Values> given;
  return changing(minimum.experiment, [&](Action& action) {
    const bool tracks_it = action.is(Op::ColorMaterial) && action.call.enum_at(1) == from.name;
    if (tracks_it && to.group == Group::Material) action.call.arguments[1] = to.name;
    if (subject_in(action) != &from) return;
    const Call call = action.call;
    if (!action.is_query()) {
      if (std::ranges::count(given, values_of(call)) == 0) given.push_back(values_of(call));
      const auto nth =
          static_cast<std::size_t>(std::ranges::find(given, values_of(call)) - given.begin());
      const Form form = {form_of(call).type, traits_of_form(call).has(Trait::VectorForm)};
      action.call =
          setter_for(to, target_for(to, call),
                     values_for(to, call, nth, minimum.traits().has(Trait::BadValue)), form);
      // An integer colour may be one that no float stands for.
      if (colour_terms().has({from.topic, to.topic}) && action.call.data.size() == call.data.size())
        action.call.data = call.data;
      return;
    }
    action.call =
        query_for(to, target_for(to, call),
                  traits_of_form(call).has_any(query_types) ? form_of(call).type : GL_NONE);
    if (minimum.outcome.effect == Effect::WrongCount && action.call.op != Op::IsEnabled) {
      action.call.arguments[reference::command(action.call.op).arguments().size() - 1] =
          static_cast<double>(std::max(call.output_count(), action.call.output_count()));
    }
  });
}

bool are_siblings(const Subject& a, const Subject& b) {
  using enum Trait;
  const Traits pair = {a.topic, b.topic};
  const Traits pairs[] = {{Position, SpotDirection}, {Spot, SpotExponent}, {TwoSide, LocalViewer},
                          {Normalize, Rescale},      {Diffuse, Specular},  {Diffuse, Ambient},
                          {Shininess, ColorIndexes}};
  return a.group == b.group && std::ranges::count(pairs, pair) != 0;
}

/// The last that is set or queried, if another may take its place.
const Subject* own_subject(const Trial& minimum) {
  const Experiment& experiment = minimum.experiment;
  const auto last = std::find_if(experiment.rbegin(), experiment.rend(), subject_in);
  const bool is_beside_the_point =
      minimum.traits().has_any(any_refusal - Traits{Trait::BadValue, Trait::InPrimitive});
  return check_kind_of(experiment) == CheckKind::Colour || last == experiment.rend() ||
                 is_beside_the_point
             ? nullptr
             : subject_in(*last);
}

template <class Filter>
Variants other_subjects(const Trial& minimum, const reference::Profile& profile, Filter is_member) {
  Variants variants{.quorum = enough_for_one_bug};
  const Subject* const own = own_subject(minimum);
  if (!own) return variants;
  variants.free = own->traits() | Traits{Trait::VectorForm, Trait::OneFace};
  variants.free.add_if(minimum.traits().has(Trait::Tracking), Trait::TrackingMode);
  for (const Subject& subject : all_subjects()) {
    if (subject.samples.empty() || !profile.has(subject.feature) ||
        (&subject != own && !is_member(subject, *own)))
      continue;
    if (&subject == own) variants.own = variants.members.size();
    if (!variants.sibling && are_siblings(subject, *own))
      variants.sibling = variants.members.size();
    variants.members.push_back(with_subject(minimum, *own, subject));
  }
  return variants;
}

bool are_of_one_command(const Subject& a, const Subject& b) {
  return a.group == b.group && a.setter == b.setter;
}

Variants other_pnames(const Trial& minimum, const reference::Profile& profile) {
  return other_subjects(minimum, profile, are_of_one_command);
}

// A bug in a route that has hit several commands has hit the most ordinary one.
Variants other_commands(const Trial& minimum, const reference::Profile& profile) {
  using enum Trait;
  const Traits& traits = minimum.traits();
  const bool takes_numbers = traits.has_any({Fraction, Huge, BadValue});
  if (traits.route().empty() && !takes_numbers && !traits.has(OutOfUnit)) return {};
  const Traits ordinary = takes_numbers ? Traits{traits.has(BadValue) ? Spot : Position, Shininess}
                                        : Traits{Diffuse, SceneAmbient, Lit, Flat};
  Variants variants =
      other_subjects(minimum, profile, [&](const Subject& subject, const Subject& own) {
        return ordinary.has(subject.topic) && !are_of_one_command(subject, own);
      });
  variants.needs_the_first = true;
  if (takes_numbers) variants.quorum = 2;
  return variants;
}

std::vector<Call> calls_refused_for(Trait refusal, const Call& call,
                                    const reference::Profile& profile) {
  const Values colour = {0.5, 0.25, 0.75, 1};
  const auto access = reference::access_of(call);
  const double first = call.arguments[0], pname = access ? access->pname : 0,
               both = GL_FRONT_AND_BACK;
  std::vector<Call> calls;
  if (refusal == Trait::BadLight) {
    calls = {{Op::Lightfv, {first, GL_DIFFUSE}, colour},
             {Op::GetLightfv, {first, GL_DIFFUSE, 4}},
             {Op::Enable, {first}},
             {Op::IsEnabled, {first}}};
  } else if (refusal == Trait::BadFace) {
    calls = {{Op::Materialfv, {first, GL_DIFFUSE}, colour},
             {Op::GetMaterialfv, {first, GL_DIFFUSE, 4}}};
  } else if (refusal == Trait::BadPname) {
    calls = {{Op::Lightfv, {GL_LIGHT0, pname}, colour},
             {Op::Materialfv, {both, pname}, colour},
             {Op::LightModelfv, {pname}, colour},
             {Op::GetLightfv, {GL_LIGHT0, pname, 4}},
             {Op::GetMaterialfv, {GL_FRONT, pname, 4}}};
  } else if (refusal == Trait::ScalarCall) {
    calls = {{Op::Lightf, {GL_LIGHT0, GL_DIFFUSE, 0.5}},
             {Op::Materialf, {both, GL_DIFFUSE, 0.5}},
             {Op::LightModelf, {GL_LIGHT_MODEL_AMBIENT, 0.5}}};
  }
  std::erase_if(
      calls, [&](const Call& each) { return !profile.has(reference::command(each.op).feature); });
  return calls;
}

Variants other_refused_calls(const Trial& minimum, const reference::Profile& profile) {
  Variants variants{.free = owners | Traits::between(Trait::VectorForm, Trait::FloatQuery) |
                            colour_terms()};
  const Experiment& experiment = minimum.experiment;
  const std::vector<Trait> kinds = (minimum.traits() & any_refusal).list();
  const std::size_t length = check_kind_of(experiment) == CheckKind::Error ? 2 : 1;
  if (kinds.size() != 1 || experiment.size() != length) return variants;
  for (const Call& call : calls_refused_for(kinds[0], experiment[0].call, profile)) {
    if (length == 1 && call.output_count() == 0) continue;
    variants.members.emplace_back(experiment)[0].call = call;
  }
  variants.quorum = std::clamp<std::size_t>(variants.members.size(), 2, enough_for_one_bug);
  return variants;
}

// A query that reads the wrong face shows both with that face set and with the other.
Variants own_face(const Trial& minimum) {
  Variants variants{.free = Trait::OtherParameter};
  if (!minimum.traits().has({Trait::OtherParameter, Trait::OneFace})) return variants;
  const Call& check = minimum.experiment.back().call;
  variants.members = {changing(minimum.experiment, [&](Action& action) {
    if (subject_in(action) == subject_of(check)) action.call.arguments[0] = target_of(check);
  })};
  return variants;
}

// A tracked material shows the current colour at second hand.
Variants current_colour(const Trial& minimum) {
  Variants variants{.free = colour_terms() |
                            Traits{Trait::Tracking, Trait::TrackingMode, Trait::Material}};
  if (check_kind_of(minimum.experiment) != CheckKind::State ||
      !minimum.traits().has({Trait::Tracking, Trait::Material}))
    return variants;
  variants.members.emplace_back(minimum.experiment).back().call =
      query_for(subject_for(Trait::Color, Group::Model), 0);
  return variants;
}

// A light that the driver does not have is refused by every command.
Variants light_that_is_refused(const Trial& minimum) {
  using enum Trait;
  Variants variants{.free = owners | colour_terms() | LightOn};
  const Call& call = minimum.experiment.front().call;
  if (minimum.outcome.effect != Effect::SpuriousError || minimum.experiment.size() != 2 ||
      !minimum.traits().has({OtherLight, LightOn}))
    return variants;
  const Subject& diffuse = subject_for(Diffuse, Group::Light);
  variants.members.emplace_back(minimum.experiment).front().call =
      setter_for(diffuse, call.enum_at(0), diffuse.samples[0]);
  variants.own = 1;
  return variants;
}

}  // namespace

std::vector<Variants> variants_of_the_calls(const Trial& minimum,
                                            const reference::Profile& profile) {
  return {other_groups(minimum),
          current_colour(minimum),
          other_refused_calls(minimum, profile),
          other_pnames(minimum, profile),
          other_commands(minimum, profile),
          light_that_is_refused(minimum),
          own_face(minimum)};
}

}  // namespace lightcts::harness::diagnosis
