#include "results/io/codec.hpp"

#include <memory>
#include <new>

#ifdef LIGHTCTS_HAVE_LIBDEFLATE
#include <libdeflate.h>
#else
#include <zlib.h>
#endif

namespace lightcts::results {

#ifdef LIGHTCTS_HAVE_LIBDEFLATE

std::string zlib_compress(std::string_view bytes) {
  // Both are kept between calls: fresh memory costs more in page faults than the compression does.
  thread_local const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)>
      compressor(libdeflate_alloc_compressor(1), &libdeflate_free_compressor);
  thread_local std::string room;
  if (!compressor) throw std::bad_alloc();
  const std::size_t bound = libdeflate_zlib_compress_bound(compressor.get(), bytes.size());
  if (room.size() < bound) room.resize(bound);
  return room.substr(0, libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(),
                                                 room.data(), room.size()));
}

std::uint32_t crc32_of(std::string_view bytes) {
  return libdeflate_crc32(0, bytes.data(), bytes.size());
}

#else

std::string zlib_compress(std::string_view bytes) {
  const auto length = static_cast<uLong>(bytes.size());
  uLongf size = compressBound(length);
  std::string out(size, '\0');
  if (compress2(reinterpret_cast<Bytef*>(out.data()), &size,
                reinterpret_cast<const Bytef*>(bytes.data()), length, Z_BEST_SPEED) != Z_OK) {
    throw std::bad_alloc();
  }
  out.resize(size);
  return out;
}

std::uint32_t crc32_of(std::string_view bytes) {
  return static_cast<std::uint32_t>(
      crc32(0, reinterpret_cast<const Bytef*>(bytes.data()), static_cast<uInt>(bytes.size())));
}

#endif

void append_base64(std::string& out, std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const auto byte = [bytes](std::size_t i) -> std::uint32_t {
    return i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0;
  };
  const std::size_t start = out.size();
  out.resize(start + (bytes.size() + 2) / 3 * 4);
  char* next = out.data() + start;
  for (std::size_t i = 0; i < bytes.size(); i += 3) {
    const std::uint32_t group = byte(i) << 16 | byte(i + 1) << 8 | byte(i + 2);
    for (const int shift : {18, 12, 6, 0}) *next++ = digits[group >> shift & 63];
  }
  for (std::size_t i = bytes.size(); i % 3 != 0; ++i) *--next = '=';
}

}  // namespace lightcts::results
