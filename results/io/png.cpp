#include "results/io/png.hpp"

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <new>
#include <string_view>

#include "results/io/codec.hpp"

namespace lightcts::results {
namespace {

std::string_view stb_bytes(const void* data, int size) {
  return {static_cast<const char*>(data), static_cast<std::size_t>(size)};
}

// stb frees what this returns.
unsigned char* compress_for_stb(const unsigned char* data, int size, int* out_size, int /*level*/) {
  const std::string compressed = zlib_compress(stb_bytes(data, size));
  auto* out = static_cast<unsigned char*>(std::malloc(compressed.size()));
  if (out) std::copy(compressed.begin(), compressed.end(), out);
  *out_size = static_cast<int>(compressed.size());
  return out;
}

}  // namespace
}  // namespace lightcts::results

// stb's own deflate and CRC are many times slower.
#define STBIW_ZLIB_COMPRESS lightcts::results::compress_for_stb
#define STBIW_CRC32(data, size) \
  lightcts::results::crc32_of(lightcts::results::stb_bytes(data, size))
#define STBI_WRITE_NO_STDIO
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image_write.h>

namespace lightcts::results {

std::string encode_png(std::span<const std::uint8_t> pixels, int width, int channels,
                       PngFilter filter) {
  static std::mutex stb_settings;
  const std::lock_guard lock(stb_settings);
  stbi_write_force_png_filter = static_cast<int>(filter);

  const auto append = [](void* out, void* data, int size) {
    static_cast<std::string*>(out)->append(stb_bytes(data, size));
  };
  const int height = static_cast<int>(pixels.size()) / (width * channels);
  std::string png;
  if (!stbi_write_png_to_func(append, &png, width, height, channels, pixels.data(), 0)) {
    throw std::bad_alloc();
  }
  return png;
}

}  // namespace lightcts::results
