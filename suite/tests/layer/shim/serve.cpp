// The way of a call through the layer.
#include "suite/tests/layer/front_end/front_end.hpp"
#include "suite/tests/layer/shim/context.hpp"
#include "suite/tests/layer/shim/strings.hpp"

namespace lightcts::layer {

void serve(Call& call) {
  const Context* context = current_context();
  if (!context) return forward(call);
  bent(Before{call});
  if (!call.done) answer_about_strings(call);
  if (!call.done) context->front_end ? accept(call) : forward(call);
  bent(After{call});
}

}  // namespace lightcts::layer
