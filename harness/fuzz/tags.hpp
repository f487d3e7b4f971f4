// What calls are about. A sequence is limited to a set of tags.
#pragma once

#include <cstdint>

#include "harness/fuzz/sequence.hpp"

namespace lightcts::harness::fuzz {

enum class Tag : std::uint8_t {
#define TAG(name) name,
#include "harness/fuzz/tags.def"
#undef TAG
};

inline constexpr std::string_view tag_names[] = {
#define TAG(name) #name,
#include "harness/fuzz/tags.def"
#undef TAG
};

static_assert(std::size(tag_names) < 64);

class Tags {
 public:
  constexpr Tags() = default;
  constexpr Tags(Tag tag) : bits_(std::uint64_t{1} << static_cast<int>(tag)) {}

  static constexpr Tags all() {
    Tags tags;
    tags.bits_ = (std::uint64_t{1} << std::size(tag_names)) - 1;
    return tags;
  }

  constexpr Tags& operator|=(Tags more) {
    bits_ |= more.bits_;
    return *this;
  }

  constexpr bool has(Tags wanted) const { return (bits_ & wanted.bits_) == wanted.bits_; }
  bool operator==(const Tags&) const = default;
  std::vector<Tag> list() const;

 private:
  std::uint64_t bits_ = 0;
};

constexpr Tags operator|(Tags some, Tags more) { return some |= more; }
constexpr Tags operator|(Tag one, Tag another) { return Tags(one) | Tags(another); }

/// Tags the calls of one sequence, in order. A tag goes by where a call is written, even in a list
/// that never runs, so the reference's state cannot tell it.
class Tagger {
 public:
  explicit Tagger(reference::Api api) : profile_(&fullest_profile(api)) {}

  /// The tags that `call` would have if it came next.
  Tags tags_of(const Call& call) const;
  /// The same, and it does come next.
  Tags add(const Call& call);

 private:
  const reference::Profile* profile_;
  bool in_primitive_ = false;
  bool compiling_ = false;
  bool has_queue_ = false;  // only a query of a material surely empties it
  int pushes_ = 0;
};

Tags tags_of(const Sequence& sequence, reference::Api api);

}  // namespace lightcts::harness::fuzz
