// Sets of the traits of traits.def, and their one order of "plainer".
#pragma once

#include <bitset>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <vector>

namespace lightcts::harness::diagnosis {

enum class Trait : std::uint8_t {
#define TRAIT(word, ...) word,
#include "harness/diagnosis/traits/traits.def"
#undef TRAIT
};

/// What an experiment's check looks at.
enum class CheckKind { Colour, State, Error, Survival };

enum class Role { Route, Scene, Circumstance };

struct TraitRow {
  std::string_view word;
  Role role;
  std::string_view phrase;
};

inline constexpr TraitRow trait_rows[] = {
#define TRAIT(word, role, phrase) {#word, Role::role, phrase},
#include "harness/diagnosis/traits/traits.def"
#undef TRAIT
};

constexpr const TraitRow& row_of(Trait trait) { return trait_rows[static_cast<int>(trait)]; }
std::optional<Trait> trait_called(std::string_view word);

class Traits {
 public:
  Traits() = default;
  Traits(Trait trait) { bits_.set(static_cast<std::size_t>(trait)); }
  Traits(std::initializer_list<Trait> traits);

  static const Traits& with_role(Role role);
  /// The rows from `first` to `last`.
  static Traits between(Trait first, Trait last);

  bool operator==(const Traits&) const = default;
  Traits& operator|=(const Traits& more) { return *this = Traits(bits_ | more.bits_); }
  Traits& operator-=(const Traits& less) { return *this = Traits(bits_ & ~less.bits_); }
  friend Traits operator|(Traits some, const Traits& more) { return some |= more; }
  friend Traits operator-(Traits some, const Traits& less) { return some -= less; }
  friend Traits operator&(const Traits& a, const Traits& b) { return Traits(a.bits_ & b.bits_); }

  bool empty() const { return bits_.none(); }
  bool has(const Traits& all) const { return (all - *this).empty(); }
  bool has_any(const Traits& some) const { return !(*this & some).empty(); }
  void add_if(bool condition, const Traits& more) {
    if (condition) *this |= more;
  }

  Traits route() const { return *this & with_role(Role::Route); }
  Traits scene() const { return *this - with_role(Role::Route); }

  /// The most ordinary first.
  std::vector<Trait> list() const;

  /// Routes weigh more than any scene, and a trait more than all the rows above it.
  bool is_plainer_than(const Traits& other) const;

 private:
  using Bits = std::bitset<std::size(trait_rows)>;
  explicit Traits(const Bits& bits) : bits_(bits) {}

  Bits bits_;
};

/// The colours that the equation adds up.
inline Traits colour_terms() {
  return Traits::between(Trait::SceneAmbient, Trait::AmbientAndDiffuse);
}

/// Whether all that there is to say of an experiment is how much it takes.
inline bool is_large(const Traits& traits) {
  return traits.has_any(Traits::between(Trait::ManyLists, Trait::Long));
}

}  // namespace lightcts::harness::diagnosis
