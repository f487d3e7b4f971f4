#include "harness/fuzz/signature.hpp"

namespace lightcts::harness::fuzz {
namespace {

std::string stem_of(Symptom symptom) {
  return "Finding." + std::string(symptom_names[static_cast<int>(symptom)]) + "/";
}

}  // namespace

std::string name_of(const Signature& signature) {
  std::string words;
  for (const Tag tag : signature.tags.list()) {
    words += (words.empty() ? "" : "_") + std::string(tag_names[static_cast<int>(tag)]);
  }
  return stem_of(signature.symptom) + (words.empty() ? "Always" : words);
}

std::optional<Signature> signature_named(std::string_view name) {
  const std::string words = "_" + std::string(name.substr(name.find('/') + 1)) + "_";
  Tags tags;
  for (const Tag tag : Tags::all().list()) {
    const std::string word = "_" + std::string(tag_names[static_cast<int>(tag)]) + "_";
    if (words.find(word) != std::string::npos) tags |= tag;
  }
  for (std::size_t i = 0; i < std::size(symptom_names); ++i) {
    const Signature signature{static_cast<Symptom>(i), tags};
    if (name_of(signature) == name) return signature;
  }
  return std::nullopt;
}

std::string name_of_unrepeated(Symptom symptom) { return stem_of(symptom) + "NotRepeated"; }

bool is_finding_name(std::string_view name) {
  for (std::size_t i = 0; i < std::size(symptom_names); ++i) {
    if (name == name_of_unrepeated(static_cast<Symptom>(i))) return true;
  }
  return signature_named(name).has_value();
}

}  // namespace lightcts::harness::fuzz
