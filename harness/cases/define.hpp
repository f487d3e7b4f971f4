// The macros that define cases. Each becomes a GoogleTest test named Group.Title or
// Group.Title/Row.
#pragma once

#include <initializer_list>
#include <iterator>
#include <type_traits>

#include "harness/cases/case.hpp"

namespace lightcts::harness {

/// What may follow a case's title: its rules, of which the first is what it is about, and then
/// any of `fresh_context`, `gl_only` and `es_only`.
struct Mark {
  Mark(const Rule& covered) : rule(&covered) {}
  constexpr Mark(reference::Apis only, bool fresh) : apis(only), fresh_context(fresh) {}

  const Rule* rule = nullptr;
  reference::Apis apis = reference::Apis::Both;
  bool fresh_context = false;
};

inline constexpr Mark fresh_context(reference::Apis::Both, true);
inline constexpr Mark gl_only(reference::Apis::GlOnly, false);
inline constexpr Mark es_only(reference::Apis::Gles1Only, false);

bool define_case(Case prototype, std::initializer_list<Mark> marks);

/// A row has a `name`. It may have `apis`, and a `rule`, which then comes before the case's own.
template <class Rows, class Row>
bool define_cases(const Case& prototype, const Rows& rows, void (*body)(Gl&, const Row&),
                  std::initializer_list<Mark> marks) {
  for (const Row& row : rows) {
    Case each = prototype;
    each.title += "/" + std::string(row.name);
    each.body = [body, row](Gl& gl) { body(gl, row); };
    if constexpr (requires { row.apis; }) each.apis = row.apis;
    if constexpr (requires { row.rule; }) {
      if (row.rule) each.rules = {row.rule};
    }
    define_case(std::move(each), marks);
  }
  return true;
}

}  // namespace lightcts::harness

/// CASE(Group, Title, rule::some_rule) { gl.Enable(...); ... }
#define CASE(Group, Title, ...)                                  \
  static void Group##_##Title(::lightcts::harness::Gl& gl);      \
  static const bool Group##_##Title##_defined =                  \
      ::lightcts::harness::define_case({.group = #Group,         \
                                        .title = #Title,         \
                                        .body = Group##_##Title, \
                                        .file = __FILE__,        \
                                        .line = __LINE__},       \
                                       {__VA_ARGS__});           \
  static void Group##_##Title(::lightcts::harness::Gl& gl)

/// One case for each of `rows`, which the body sees as `row`.
#define CASE_FOR_EACH(Group, Title, rows, ...)                                                \
  using Group##_##Title##_Row =                                                               \
      std::iter_value_t<decltype(std::begin(std::declval<decltype(rows)&>()))>;               \
  static void Group##_##Title(::lightcts::harness::Gl& gl, const Group##_##Title##_Row& row); \
  static const bool Group##_##Title##_defined = ::lightcts::harness::define_cases(            \
      {.group = #Group, .title = #Title, .file = __FILE__, .line = __LINE__}, rows,           \
      Group##_##Title, {__VA_ARGS__});                                                        \
  static void Group##_##Title(::lightcts::harness::Gl& gl, const Group##_##Title##_Row& row)
