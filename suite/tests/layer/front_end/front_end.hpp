// A second implementation of everything in GL up to the lit vertex, written from the specification
// and sharing no code with reference/. Matrices, clipping, rasterising, feedback and programs stay
// with the real driver, whose own lighting is never switched on.
#pragma once

#include <deque>
#include <map>
#include <memory>

#include "suite/tests/layer/shim/context.hpp"
#include "suite/tests/layer/shim/setup.hpp"

namespace lightcts::layer {

using DisplayList = std::vector<std::function<void()>>;

/// What contexts can share.
struct Objects {
  std::map<GLuint, DisplayList> lists;
  std::map<GLuint, std::vector<char>> buffers;
};

struct Array {
  bool enabled = false;
  int size = 4;
  GLenum type = GL_FLOAT;
  std::size_t stride = 0;
  const void* pointer = nullptr;
  GLuint buffer = 0;
};

/// What an array object or the client's stack holds.
struct SavedArrays {
  std::map<GLenum, Array> arrays;
  GLuint index_buffer = 0, array_buffer = 0;
};

struct OpenList {
  GLuint name;
  bool executes;
  DisplayList steps;
};

struct SavedAttributes {
  GLbitfield mask;
  State state;
};

struct FrontEnd {
  bool es = false;
  int version = 0;  // 21 is 2.1
  State state;
  std::deque<GLenum> errors;
  std::vector<SavedAttributes> attribute_stack;
  std::shared_ptr<Objects> objects;
  std::map<GLenum, Array> arrays;
  std::map<GLenum, GLuint> bindings;
  std::map<GLuint, SavedArrays> array_objects;
  std::vector<SavedArrays> client_stack;
  bool restarts = false;
  double restart_index = 0;
  std::optional<OpenList> open_list;
  int list_depth = 0;
  std::optional<Draw> primitive;  // between glBegin and glEnd
  Command running{};
  std::optional<Command> form;                   // for which plain commands are running
  std::map<int, std::optional<State>> memories;  // see remembered()

  /// Whether this context's API and version have the value.
  bool knows(const Description* row) const;
};

/// That of the current context.
FrontEnd& gl();

/// Gives the context that has just become current a front end, if it is to have one.
void attach_front_end(Context& context);

/// Records the call in the open list, or runs it, or both.
void accept(Call& call);
void run(Call& call);

void raise_error(GLenum error);
void collect_real_errors();

// Each of these returns whether the call was its own.
bool run_setting(Call& call);
bool run_query(Call& call);
bool run_list_command(Call& call);
bool run_attribute_command(Call& call);
bool run_vertex_command(Call& call);
bool run_array_command(Call& call);
bool run_evaluator_command(Call& call);

/// The number of bytes that a glLight, glMaterial or glLightModel call reads through its pointer.
std::size_t bytes_read_by_setting(const Call& call);

/// Reads the arrays now, and returns what draws from them. Empty for other commands.
std::function<void()> capture_arrays(const Call& call);
/// The same for the other forms of glVertex, glColor and the like, glRect and glCallLists.
std::function<void()> capture_form(const Call& call);
/// Runs a plain command of numbers.
void run_plain(Command command, std::initializer_list<double> numbers = {});
/// Where a pointer leads, given the buffer that was bound for it.
const char* address_in(GLuint buffer, const void* pointer);

void write(Write change);
void track_colour();
void set_current(GLenum name, Vec value, Cause cause = Cause::Command);
void begin_primitive(GLenum mode, Route route);
void add_vertex(const State& state, Vec position);
void end_primitive();

}  // namespace lightcts::layer
