#include "harness/recordings/follower.hpp"

#include <fmt/format.h>

#include "reference/definedness.hpp"
#include "reference/forms/equivalents.hpp"
#include "reference/scope.hpp"
#include "reference/state/mutation.hpp"
#include "reference/state/validation.hpp"

namespace lightcts::harness::recordings {
namespace {

using reference::Family;
using reference::family_of;

constexpr std::size_t most_items_for_a_call = 4'000'000;
constexpr double largest_empty_buffer = 16 << 20;

bool is_of_a_matrix(Op op) {
  return is_one_of(op, Sort::MatrixChange, Sort::MatrixStack) || family_of(op) == Family::Matrix;
}

bool is_switch(Op op) { return op == Op::Enable || op == Op::Disable; }

bool bears_on_lit_colours(const Call& call) {
  const Op op = call.op;
  if (is_switch(op)) {
    const GLenum name = call.enum_at(0);
    return name == GL_LIGHTING || name == GL_COLOR_MATERIAL || name == GL_NORMALIZE ||
           name == GL_RESCALE_NORMAL || name - GL_LIGHT0 < 0x1000;
  }
  return is_one_of(op, Sort::SetLight, Sort::SetMaterial, Sort::SetModel, Op::ColorMaterial,
                   Op::ShadeModel, Op::ProvokingVertex) ||
         op == Op::FrontFace || is_a(op, Sort::AttributeStack) || sets_normal(op) ||
         sets_colour(op) || is_of_a_matrix(op);
}

}  // namespace

bool is_followed(Op op) {
  return is_one_of(op, Sort::SetLight, Sort::SetMaterial, Sort::SetModel, Sort::Mode,
                   Sort::Switch) ||
         is_one_of(op, Op::MatrixMode, Sort::MatrixChange, Sort::MatrixStack, Sort::Primitive,
                   Sort::Vertex, Sort::Normal, Sort::Colour, Op::SecondaryColor3f, Sort::Evaluation,
                   Sort::RasterPosition, Sort::ArraySwitch, Sort::Pointer, Sort::ArrayDraw,
                   Sort::Buffer, Sort::ArrayState) ||
         is_one_of(op, Sort::List, Sort::AttributeStack) || op == Op::ListBase ||
         op == Op::FrontFace || op == Op::UseProgram || family_of(op) != Family::None;
}

Follower::Follower(const reference::Profile& profile, std::size_t most_samples, Listener& listener)
    : profile_(profile),
      most_samples_(most_samples),
      listener_(listener),
      context_(&contexts_.emplace("", Context{reference::State(profile)}).first->second),
      sampler_(most_samples) {}

std::optional<std::int64_t> Follower::caller() const {
  return list_depth_ > 0 ? std::optional(number_) : std::nullopt;
}

void Follower::forget_rounding() {
  for (auto* stack : {&context_->state.modelview, &context_->state.projection}) {
    for (reference::Matrix& matrix : *stack) {
      for (reference::Vec4& row : matrix.rows) {
        for (Interval& value : row) value = value.middle();
      }
    }
  }
}

void Follower::take(const calls::Line& line) {
  if (line.kind == calls::Line::Kind::Foreign) take_foreign(line);
  const Call& call = line.call;
  if (line.kind != calls::Line::Kind::Call || !is_followed(call.op)) return;
  number_ = line.number;
  items_run_ = 0;
  if (call.op != Op::BufferData && reference::scope_of(call) == reference::Scope::Outside) return;
  if (call.op == Op::NewList) {
    if (!compiling_) compiling_ = {call, Sampler(most_samples_)};
  } else if (call.op == Op::EndList) {
    if (compiling_) end_list();
  } else if (call.op == Op::DeleteLists) {
    lists_.erase(lists_.lower_bound(call.enum_at(0)),
                 lists_.lower_bound(call.enum_at(0) + call.enum_at(1)));
  } else {
    gather({call, line.number}, compiling_ && reference::command(call.op).listed);
  }
}

void Follower::take_foreign(const calls::Line& line) {
  if (!line.context.empty()) {
    Context* const before = context_;
    context_ =
        &contexts_.try_emplace(line.context, Context{reference::State(profile_)}).first->second;
    if (context_ != before) listener_.changes_context();
  } else if (line.foreign.starts_with("glMapBuffer")) {
    set_arrays({Op::DeleteBuffers, {1, 1.0 * context_->arrays.bound(GL_ARRAY_BUFFER)}});
  }
}

void Follower::end_list() {
  if (compiling_->sampler.is_open()) deliver(compiling_->sampler.end(number_), true);
  const Call opening = compiling_->opening;
  lists_[opening.enum_at(0)] = std::move(compiling_->items);
  compiling_.reset();
  if (opening.enum_at(1) == GL_COMPILE_AND_EXECUTE) call_list(opening.enum_at(0), false);
}

std::vector<Call> Follower::plain_calls(const Call& call) const {
  auto calls = reference::plain_equivalent(call, state(), context_->arrays, profile_)
                   .value_or(std::vector<Call>());
  std::erase_if(calls, [](const Call& each) {
    return reference::scope_of(each) == reference::Scope::Outside;
  });
  return calls;
}

void Follower::gather(Numbered made, bool is_compiled) {
  Sampler& sampler = is_compiled ? compiling_->sampler : sampler_;
  const Op op = made.call.op;
  const Family family = family_of(op);
  const bool waits_for_its_list = is_compiled && !sampler.is_open();
  if (family == Family::Rectangle || (family == Family::Lists && !waits_for_its_list)) {
    for (Call& call : plain_calls(made.call)) gather({std::move(call), made.number}, is_compiled);
  } else if (op == Op::CallList && !waits_for_its_list) {
    call_list(made.call.enum_at(0), is_compiled);
  } else if (sampler.is_open()) {
    if (op == Op::End) return deliver(sampler.end(made.number), is_compiled);
    op == Op::ArrayElement ? gather_element(made, sampler) : sampler.add(std::move(made));
  } else if (op == Op::Begin) {
    sampler.begin(std::move(made));
  } else if (is_array_draw(op) || family == Family::Draw) {
    gather_array_draws(made, is_compiled);
  } else if (is_one_of(op, Op::EvalMesh1, Op::EvalMesh2)) {
    deliver({.call = made, .last = made.number, .is_evaluated = true}, is_compiled);
  } else if (is_compiled) {
    compiling_->items.emplace_back(std::move(made));
  } else {
    perform(made);
  }
}

void Follower::gather_element(const Numbered& made, Sampler& sampler) {
  const reference::Arrays& arrays = context_->arrays;
  if (!arrays.allow(made.call)) return;
  reference::State fetched(profile_);
  const reference::Vec4 position = arrays.fetch(made.call.enum_at(0), fetched, profile_);
  const auto add = [&](Op op, std::span<const Interval> values) {
    Call call{op};
    for (std::size_t i = 0; i < values.size(); ++i)
      call.arguments.at(i) = static_cast<float>(values[i].middle());
    sampler.add({std::move(call), made.number});
  };
  if (arrays.all()[1]->enabled) add(Op::Normal3f, fetched.current.normal);
  if (arrays.all()[2]->enabled) add(Op::Color4f, fetched.current.colour);
  add(Op::Vertex4f, position);
}

// A draw that runs at once only borrows the arrays, since a copy takes longer than all else here.
void Follower::gather_array_draws(const Numbered& made, bool is_compiled) {
  std::shared_ptr<const reference::Arrays> arrays(std::shared_ptr<void>(), &context_->arrays);
  if (is_compiled) arrays = std::make_shared<reference::Arrays>(*arrays);
  for (Call& call : plain_calls(made.call)) {
    if (is_array_draw(call.op)) {
      deliver({.call = {std::move(call), made.number}, .last = made.number, .arrays = arrays},
              is_compiled);
    } else {
      const auto changed = std::make_shared<reference::Arrays>(*arrays);
      changed->set(call);
      arrays = changed;
    }
  }
}

void Follower::deliver(Draw draw, bool is_compiled) {
  if (!is_compiled) return perform(draw);
  compiling_->items.emplace_back(std::move(draw));
}

void Follower::call_list(GLuint name, bool is_compiled) {
  const auto list = lists_.find(name);
  if (list == lists_.end() || list_depth_ >= profile_.max_list_nesting) return;
  items_run_ += list->second.size();
  if (items_run_ > most_items_for_a_call)
    throw TooManyCalls(fmt::format("its lists run more than {} calls for the one at {}",
                                   most_items_for_a_call, number_));
  ++list_depth_;
  for (const Item& item : list->second) {
    if (const auto* call = std::get_if<Numbered>(&item)) {
      gather(*call, is_compiled);
    } else if (!is_compiled && !sampler_.is_open()) {
      perform(std::get<Draw>(item));
    }
  }
  --list_depth_;
}

void Follower::perform(const Draw& draw) {
  const NumberedCalls effect = draw.effect();
  for (const Numbered& each : effect) apply(each.call);
  listener_.draws(draw, effect);
}

void Follower::perform(const Numbered& made) {
  const Call& call = made.call;
  const Family family = family_of(call.op);
  if (family == Family::NamedMatrix || family == Family::Pointer) {
    for (Call& each : plain_calls(call)) perform(Numbered{std::move(each), made.number});
  } else if (is_one_of(call.op, Sort::ArraySwitch, Sort::Pointer, Sort::ArrayDraw, Sort::Buffer,
                       Sort::ArrayState) ||
             (is_switch(call.op) && call.enum_at(0) == GL_PRIMITIVE_RESTART)) {
    set_arrays(call);
  } else if (call.op == Op::UseProgram) {
    context_->has_a_shader = call.int_at(0) != 0;
  } else if (call.op == Op::MatrixMode || call.op == Op::ListBase ||
             (is_switch(call.op) && call.enum_at(0) == GL_VERTEX_PROGRAM_ARB)) {
    apply(call);
  } else if (bears_on_lit_colours(call) &&
             reference::has_defined_effect(call, state(), context_->arrays, profile_)) {
    apply(call);
    if (!is_of_a_matrix(call.op) || state().matrix_mode == GL_MODELVIEW) listener_.sets(made);
  }
}

void Follower::set_arrays(Call call) {
  reference::Arrays& arrays = context_->arrays;
  if (call.op == Op::DeleteBuffers) call.op = Op::GenBuffers;  // which drops the contents
  if (call.op == Op::BufferData && call.data.empty() && call.arguments[1] > 0 &&
      call.arguments[1] <= largest_empty_buffer) {
    call.type = GL_DOUBLE;
    call.data.resize(call.enum_at(1) / sizeof(double) + 1);
  }
  if (call.op != Op::ArrayElement && arrays.allow(call)) arrays.set(call);
}

void Follower::apply(const Call& call) {
  if (family_of(call.op) != Family::None) {
    for (const Call& each : plain_calls(call)) apply(each);
  } else if (reference::validate(call, state(), profile_).required == 0) {
    reference::mutate(context_->state, call, profile_);
  }
}

}  // namespace lightcts::harness::recordings
