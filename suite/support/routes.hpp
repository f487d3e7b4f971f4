// Every route by which vertices reach the driver, as rows for cases.
#pragma once

#include "suite/support/prelude.hpp"

namespace lightcts::suite {

struct RouteRow {
  std::string_view name;
  Route route;
  const Rule* rule;
  Apis apis = Apis::Both;
};

inline constexpr RouteRow routes[] = {
    {"Immediate", Route::Immediate, &rule::route_immediate},
    {"Arrays", Route::Arrays, &rule::route_arrays},
    {"StridedArrays", Route::StridedArrays, &rule::route_arrays},
    {"ArrayElement", Route::ArrayElement, &rule::route_arrays, Apis::GlOnly},
    {"Indexed", Route::Indexed, &rule::route_arrays},
    {"Buffers", Route::Buffers, &rule::route_buffers},
    {"IndexedBuffers", Route::IndexedBuffers, &rule::route_buffers},
    {"List", Route::List, &rule::list_equivalent},
    {"ListCompiledAndExecuted", Route::ListCompiledAndExecuted, &rule::list_equivalent},
    {"ListOfArrays", Route::ListOfArrays, &rule::list_equivalent},
};

}  // namespace lightcts::suite
