// The rules, by symbol: `rule::query_int_rounding`. They are written in rules.def.
#pragma once

#include "harness/check/rule.hpp"

namespace lightcts::suite {

namespace rule {
#define RULE(symbol, ...) extern const harness::Rule symbol;
#include "suite/rules.def"
#undef RULE
}  // namespace rule

harness::Catalogue catalogue();

}  // namespace lightcts::suite
