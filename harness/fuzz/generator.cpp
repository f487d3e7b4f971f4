#include "harness/fuzz/generator.hpp"

#include "harness/fuzz/call_maker.hpp"
#include "harness/fuzz/defined_calls.hpp"
#include "harness/fuzz/other_calls.hpp"
#include "harness/gl/state_queries.hpp"

namespace lightcts::harness::fuzz {
namespace {

constexpr int list_names = 3;
constexpr int deepest_nesting = 3;
constexpr double feedback_values = 2048;

// glGet with a name that the API lacks is no concern of lighting's.
bool asks_es_for_desktop_state(const Call& call) {
  constexpr GLenum desktop_only[] = {GL_LIGHT_MODEL_LOCAL_VIEWER, GL_LIGHT_MODEL_COLOR_CONTROL,
                                     GL_COLOR_MATERIAL_FACE,      GL_COLOR_MATERIAL_PARAMETER,
                                     GL_ATTRIB_STACK_DEPTH,       GL_PROVOKING_VERTEX};
  return is_a(call.op, Sort::GetState) && std::ranges::count(desktop_only, call.enum_at(0)) != 0;
}

/// Proposes calls freely. Those that the API, the tags or the specification rule out are dropped.
class Composer {
 public:
  Composer(Random random, reference::Api api, Tags allowed)
      : random_(random),
        profile_(fullest_profile(api)),
        allowed_(allowed),
        maker_(random_, api, allowed),
        tagger_(api) {}

  Sequence compose(std::size_t length) {
    for (const Call& call : other_state_opening()) add(call);
    if (!random_.one_in(8)) add({Op::Enable, {GL_LIGHTING}});
    for (const GLenum light : maker_.lights()) add({Op::Enable, {1.0 * light}});
    while (sequence_.size() < length) add_step(0);
    draw_and_read_a_colour();
    read_all_state();
    return std::move(sequence_);
  }

 private:
  bool add(const Call& call) {
    const Tags tags = tagger_.tags_of(call);
    if (tags.has(Tag::Queued) && !allowed_.has(tags) && (allowed_ | Tag::Queued).has(tags)) {
      add(Gl::query_call(Op::GetMaterialfv, GL_FRONT, GL_DIFFUSE));  // which empties the queue
    }
    const bool fits = profile_.has(reference::command(call.op).feature) &&
                      !(profile_.is_es() && asks_es_for_desktop_state(call)) &&
                      allowed_.has(tagger_.tags_of(call)) && defined_.admit(call);
    if (!fits) return false;
    tagger_.add(call);
    sequence_.push_back(call);
    return true;
  }

  /// Tries a few times, so that a narrow set of tags does not thin these calls out.
  void add_with_retries(Call (CallMaker::*make)()) {
    for (int tries = 0; tries < 4 && !add((maker_.*make)());) ++tries;
  }

  // Drivers skip calls that seem to change nothing.
  void repeat_a_setting() {
    if (sequence_.empty()) return;
    const Call earlier = random_.pick(sequence_);
    if (is_one_of(earlier.op, Sort::SetLight, Sort::SetMaterial, Sort::SetModel, Sort::Mode,
                  Sort::Switch) ||
        is_one_of(earlier.op, Sort::Normal, Sort::Colour))
      add(earlier);
  }

  void add_single_call() {
    if (allowed_.has(Tag::OtherState) && random_.one_in(5)) add(other_state_call(random_));
    if (allowed_.has(Tag::Interruption) && random_.one_in(8)) add(interruption(random_));
    const int choice = random_.between(0, 23);
    if (choice < 8) return add_with_retries(&CallMaker::any_setter);
    if (choice < 11) return add_with_retries(&CallMaker::switch_call);
    if (choice < 13) return add_with_retries(&CallMaker::query);
    if (choice < 15) return repeat_a_setting();
    if (choice < 17) return add_with_retries(&CallMaker::matrix_call);
    add(choice < 19   ? maker_.colour()
        : choice < 20 ? maker_.normal()
        : choice < 22 ? maker_.mode_call()
                      : maker_.invalid_call());
  }

  void add_step(int depth) {
    const int choice = random_.between(0, depth < deepest_nesting ? 31 : 25);
    if (choice < 18) return add_single_call();
    if (choice < 20) return draw_and_read_a_colour();
    if (choice < 22) return draw();
    if (choice < 24) return call_list();
    if (choice < 25) return static_cast<void>(add({Op::GetError}));
    if (choice < 26) return add_unpaired_call();
    if (choice < 28) return add_steps_between(maker_.attribute_push(), {Op::PopAttrib}, depth);
    if (choice < 31) return compile_list(depth);
    add_steps_between({Op::MatrixMode, {random_.pick<double>({GL_PROJECTION, GL_TEXTURE})}},
                      {Op::MatrixMode, {GL_MODELVIEW}}, depth);
  }

  void add_steps_between(const Call& opening, const Call& closing, int depth) {
    if (!add(opening)) return;
    for (int left = random_.between(1, 5); left > 0; --left) add_step(depth + 1);
    add(closing);
  }

  double list_name() { return random_.between(1, list_names); }
  void call_list() { add({Op::CallList, {list_name()}}); }

  void add_unpaired_call() {
    add(random_.pick<Call>(
        {maker_.attribute_push(), {Op::PopAttrib}, {Op::DeleteLists, {list_name(), 1}}}));
  }

  void compile_list(int depth) {
    const double name = list_name();
    const Call opening{
        Op::NewList,
        {name, random_.pick<double>({GL_COMPILE, GL_COMPILE, GL_COMPILE_AND_EXECUTE})}};
    if (!random_.one_in(5)) {
      add_steps_between(opening, {Op::EndList}, depth);
      if (random_.one_in(2)) add({Op::CallList, {name}});
    } else if (add(opening)) {  // for calling inside a primitive
      for (int left = random_.between(1, 3); left > 0; --left) {
        add_vertex_state();
        add(maker_.position(Op::Vertex3f));
      }
      add({Op::EndList});
    }
  }

  void add_vertex_state() {
    if (random_.one_in(2)) add(maker_.normal());
    if (random_.one_in(3)) add(maker_.colour());
    if (random_.one_in(4)) add(maker_.setter(reference::Group::Material));
    if (random_.one_in(8)) call_list();
    if (random_.one_in(16)) add_single_call();
  }

  GLenum primitive(GLenum last_mode) {
    if (allowed_.has(Tag::Lines) && random_.one_in(6)) return random_.between(1, GL_LINE_STRIP);
    if (!allowed_.has(Tag::Polygons) || random_.one_in(3)) return GL_POINTS;
    return random_.between(GL_TRIANGLES, static_cast<int>(last_mode));
  }

  int vertex_count(GLenum mode) {
    if (mode == GL_TRIANGLES) return random_.pick({3, 3, 6});
    return mode == GL_POINTS ? random_.between(1, 3) : mode < GL_QUADS ? random_.between(3, 4) : 4;
  }

  void draw() {
    const bool may_use_arrays = allowed_.has(Tag::Arrays | Tag::Draw);
    if (profile_.is_es() || (may_use_arrays && random_.one_in(2))) return draw_arrays();
    const GLenum mode = primitive(GL_POLYGON);
    if (!add({Op::Begin, {1.0 * mode}})) return;
    for (int i = 0, count = vertex_count(mode); i < count; ++i) {
      add_vertex_state();
      add(mode < GL_QUADS ? maker_.position(Op::Vertex3f) : corner_of_quadrilateral(mode, i));
    }
    if (random_.one_in(4)) add_vertex_state();
    add({Op::End});
  }

  void draw_arrays() {
    const GLenum mode = primitive(GL_TRIANGLE_FAN);
    const int count = vertex_count(mode);
    if (!add(maker_.array(Op::VertexPointer, count))) return;
    Values arrays = {GL_VERTEX_ARRAY};
    if (random_.one_in(2) && add(maker_.array(Op::NormalPointer, count)))
      arrays.push_back(GL_NORMAL_ARRAY);
    if (random_.one_in(3) && add(maker_.array(Op::ColorPointer, count)))
      arrays.push_back(GL_COLOR_ARRAY);
    for (const double array : arrays) add({Op::EnableClientState, {array}});
    draw_enabled_arrays(mode, count);
    if (random_.one_in(4)) {
      add_single_call();
      draw_enabled_arrays(mode, count);
    }
    for (const double array : arrays) add({Op::DisableClientState, {array}});
    // The current values are undefined now.
    if (arrays.size() > 1 && !random_.one_in(6)) {
      add(maker_.normal());
      add(maker_.colour());
    }
  }

  void draw_enabled_arrays(double mode, int count) {
    Values backwards;
    for (int i = count; i-- > 0;) backwards.push_back(i);
    if (random_.one_in(5) && add({Op::Begin, {mode}})) {
      for (const double index : backwards) add({Op::ArrayElement, {index}});
      add({Op::End});
    } else if (random_.one_in(3)) {
      add({Op::DrawElements, {mode, 1.0 * count, GL_UNSIGNED_SHORT}, backwards, GL_UNSIGNED_SHORT});
    } else {
      add({Op::DrawArrays, {mode, 0, 1.0 * count}});
    }
  }

  /// Lights something, and reads its colour.
  void draw_and_read_a_colour() {
    const bool draws = allowed_.has(Tag::Draw);
    if ((!draws || random_.one_in(3)) && add(maker_.position(Op::RasterPos3f))) {
      add(Gl::query_call(Op::GetFloatv, 0, GL_CURRENT_RASTER_COLOR));
    } else if (draws && random_.one_in(3) &&
               add({Op::FeedbackBuffer, {feedback_values, GL_3D_COLOR}})) {
      add({Op::RenderMode, {GL_FEEDBACK}});
      draw();
      add({Op::RenderMode, {GL_RENDER}});
    } else if (draws) {
      draw();
      add({Op::ReadPixels,
           {0, 0, view_size, view_size, GL_RGBA, GL_UNSIGNED_BYTE, 4 * view_size * view_size},
           {},
           GL_UNSIGNED_BYTE});
      add({Op::Clear, {GL_COLOR_BUFFER_BIT}});
    }
  }

  void read_all_state() {
    for (const Call& query : state_queries(profile_)) {
      const bool is_of_a_light = query.enum_at(0) - GL_LIGHT0 < 8;
      if (!is_of_a_light || std::ranges::count(maker_.lights(), query.enum_at(0)) != 0) add(query);
    }
  }

  Random random_;
  const reference::Profile& profile_;
  Tags allowed_;
  CallMaker maker_;
  Tagger tagger_;
  DefinedCalls defined_;
  Sequence sequence_;
};

}  // namespace

Sequence random_sequence(reference::Api api, std::uint64_t seed, std::uint64_t number) {
  Random random(seed, number);
  const int eighths = random.between(3, 7);
  Tags allowed = Tag::Lighting;
  for (const Tag tag : Tags::all().list()) {
    const bool is_ordinary = tag <= Tag::Specular || tag == Tag::LightingBit;
    const int chance = is_ordinary ? 7 : tag >= Tag::OtherState ? 2 : eighths;
    if (random.between(1, 8) <= chance) allowed |= tag;
  }
  const auto length = static_cast<std::size_t>(random.between(20, 120));
  return Composer(random, api, allowed).compose(length);
}

Sequence themed_sequence(reference::Api api, std::uint64_t seed, Tags allowed, std::size_t length) {
  return Composer(Random(seed, 0), api, allowed).compose(length);
}

}  // namespace lightcts::harness::fuzz
