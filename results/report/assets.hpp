// The files of report/web/, which the build embeds.
#pragma once

#include <string_view>

namespace lightcts::results {

/// The content of the file of that name. Empty if there is none.
std::string_view web_asset(std::string_view name);

}  // namespace lightcts::results
