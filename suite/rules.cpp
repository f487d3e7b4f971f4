#include "suite/rules.hpp"

namespace lightcts::suite {

#define AT(...) .sections = {__VA_ARGS__}
#define EQUATION AT("2.13.1", "2.14.1", "12.2.1.1", "2.12.1")
#define TRACKING AT("2.13.3", "2.14.3", "12.2.3", "2.12.3")
#define LISTS AT("5.4", "5.4", "21.4", "")
#define RASTER AT("2.12", "2.13", "14.7", "")
#define GL_ONLY .apis = reference::Apis::GlOnly
#define ES_ONLY .apis = reference::Apis::Gles1Only
#define NO_INDEX_CONTEXT "Neither GLFW nor EGL can ask for a colour-index context."

#define RULE(symbol, rule_id, text, ...) \
  constinit const harness::Rule rule::symbol = {.id = (rule_id), .sentence = (text), __VA_ARGS__};
#include "suite/rules.def"
#undef RULE

harness::Catalogue catalogue() {
  static constexpr const harness::Rule* all[] = {
#define RULE(symbol, ...) &rule::symbol,
#include "suite/rules.def"
#undef RULE
  };
  return all;
}

}  // namespace lightcts::suite
