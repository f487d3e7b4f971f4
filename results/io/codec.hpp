// Compression and encodings, chosen for speed.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace lightcts::results {

/// A zlib stream (RFC 1950).
std::string zlib_compress(std::string_view bytes);

std::uint32_t crc32_of(std::string_view bytes);

void append_base64(std::string& out, std::string_view bytes);

}  // namespace lightcts::results
