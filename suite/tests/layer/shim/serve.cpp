// The way of a call through the layer.
#include "suite/tests/layer/shim/call.hpp"
#include "suite/tests/layer/shim/context.hpp"
#include "suite/tests/layer/shim/setup.hpp"

namespace lightcts::layer {

void serve(Call& call) {
  if (!current_context()) return forward(call);
  setup().before(call);
  if (!call.done) forward(call);
  setup().after(call);
}

}  // namespace lightcts::layer
