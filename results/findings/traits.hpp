// Sets of the traits of traits.def, and their one order of "plainer".
#pragma once

#include <bitset>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <vector>

namespace lightcts::results {

enum class Trait : std::uint8_t {
#define TRAIT(word, ...) word,
#include "results/findings/traits.def"
#undef TRAIT
};

enum class Role {
  Route,         // the same state is right by another way in or out
  Scene,         // part of the state: shrinking never adds one, or it could slip to another bug
  Circumstance,  // follows from several values at once, so it may come and go as they are shrunk
};

namespace tag {

enum Tag : unsigned {
  Untagged = 0,
  Basis = 1 << 0,         // there is next to nothing without it
  Term = 1 << 1,          // a colour that the equation adds up
  Plain = 1 << 2,         // what else a scene is made of, as against a feature switched on in it
  Parameter = 1 << 3,     // a pname of a light or a material that is no colour or attenuation
  Attenuation = 1 << 4,   // one of its three factors
  Target = 1 << 5,        // another than RGBA8
  Program = 1 << 6,       // a shader or a program reads the state
  Type = 1 << 7,          // of a setter or a query
  OtherState = 1 << 8,    // lighting only shares a path with it
  Interruption = 1 << 9,  // comes between a change and its draw
  ArrayFormat = 1 << 10,  // of the data, or of the way that it is bound
  Family = 1 << 11,       // a command that the specification defines by others
  ArrayFamily = 1 << 12,  // the same, for arrays
  Mistake = 1 << 13,      // in a call's arguments or place, for which it is refused
  Misuse = 1 << 14,       // of a stack or a sequence, likewise
  Size = 1 << 15,         // all that there is to say of the calls is how many it takes
  Retired = 1 << 16,      // only in the names that release 2 gave
};

struct TraitRow {
  std::string_view word;
  Role role;
  unsigned tags;
  std::string_view phrase;
};

inline constexpr TraitRow trait_rows[] = {
#define TRAIT(word, role, tags, phrase) {#word, Role::role, tags, phrase},
#include "results/findings/traits.def"
#undef TRAIT
};

}  // namespace tag

constexpr const tag::TraitRow& row_of(Trait trait) {
  return tag::trait_rows[static_cast<int>(trait)];
}
std::optional<Trait> trait_called(std::string_view word);

class Traits {
 public:
  Traits() = default;
  Traits(Trait trait) { bits_.set(static_cast<std::size_t>(trait)); }
  Traits(std::initializer_list<Trait> traits);

  static const Traits& with_role(Role role);
  /// Those that have any of the tags.
  static Traits tagged(unsigned tags);

  bool operator==(const Traits&) const = default;
  Traits& operator|=(const Traits& more) { return *this = Traits(bits_ | more.bits_); }
  Traits& operator-=(const Traits& less) { return *this = Traits(bits_ & ~less.bits_); }
  friend Traits operator|(Traits some, const Traits& more) { return some |= more; }
  friend Traits operator-(Traits some, const Traits& less) { return some -= less; }
  friend Traits operator&(const Traits& a, const Traits& b) { return Traits(a.bits_ & b.bits_); }

  bool empty() const { return bits_.none(); }
  bool has(const Traits& all) const { return (all - *this).empty(); }
  bool has_any(const Traits& some) const { return !(*this & some).empty(); }
  bool has_tag(unsigned tags) const { return has_any(tagged(tags)); }
  void add_if(bool condition, const Traits& more) {
    if (condition) *this |= more;
  }

  Traits route() const { return *this & with_role(Role::Route); }
  Traits scene() const { return *this - with_role(Role::Route); }
  /// The routes, and what is switched on in the scene.
  Traits features() const { return *this - tagged(tag::Basis | tag::Term | tag::Plain); }

  /// The most ordinary first.
  std::vector<Trait> list() const;

  /// Routes weigh more than any scene, and a trait more than all the rows above it.
  bool is_plainer_than(const Traits& other) const;

 private:
  using Bits = std::bitset<std::size(tag::trait_rows)>;
  explicit Traits(const Bits& bits) : bits_(bits) {}

  Bits bits_;
};

}  // namespace lightcts::results
