// Every behaviour by name: the ones that LIGHTCTS_LAYER chooses, and a listing for the tests.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <sstream>

#include "suite/tests/layer/behaviours/behaviour.hpp"

namespace lightcts::layer {
namespace {

Faults all_faults() {
  Faults all;
  for (const auto table :
       {initial_state_faults, range_faults, error_faults, storage_faults, conversion_faults,
        transform_faults, equation_faults, small_faults, shading_faults, tracking_faults,
        list_faults, attribute_stack_faults, stale_state_faults, route_faults, program_faults,
        es_faults, pipeline_faults, command_faults, shortcut_faults}) {
    std::ranges::move(table(), std::back_inserter(all));
  }
  return all;
}

template <typename Row>
std::optional<Row> row_named(const std::string& name, const std::vector<Row>& table) {
  const auto found = std::ranges::find(table, name, &Row::name);
  return found == table.end() ? std::nullopt : std::optional(*found);
}

void apply_named(const std::string& name, Setup& setup) {
  if (const auto hostile = row_named(name, hostile_drivers())) return hostile->change.apply(setup);
  if (const auto odd = row_named(name, odd_platforms())) return odd->change.apply(setup);
  if (const auto part = row_named(name, unfinished_drivers())) return part->change.apply(setup);
  if (const auto repair = row_named(name, repairs())) return repair->change.apply(setup);
  setup.own_lighting = true;
  if (const auto legal = row_named(name, legal_drivers())) return legal->change.apply(setup);
  const auto fault = row_named(name, all_faults());
  if (!fault) refuse_setup("LIGHTCTS_LAYER names no behaviour: '" + name + "'");
  apply_named(fault->base, setup);
  fault->change.apply(setup);
}

const Setup* setup_from_environment() {
  const char* chosen = std::getenv("LIGHTCTS_LAYER");
  std::istringstream names(chosen ? chosen : "");
  auto* const result = new Setup;  // outlives the program's own static objects
  for (std::string name; std::getline(names, name, ',');) apply_named(name, *result);
  if (result->own_lighting) repairs_beyond_the_front_end().apply(*result);
  return result;
}

std::string listing() {
  const auto apis = [](On on) { return on == On::Gl ? "gl" : on == On::Es ? "gles1" : "gl,gles1"; };
  std::ostringstream lines;
  for (const Behaviour& legal : legal_drivers()) {
    lines << "legal\t" << legal.name << '\t' << apis(legal.on) << "\t\t\n";
  }
  for (const Fault& fault : all_faults()) {
    lines << "fault\t" << fault.name << '\t' << apis(fault.on) << '\t' << fault.rule << '\t'
          << fault.base << '\n';
  }
  for (const Repair& repair : repairs()) {
    lines << "repair\t" << repair.name << '\t' << apis(On::Both) << '\t';
    for (const std::string& rule : repair.rules) lines << rule << ' ';
    lines << "\t\n";
  }
  return lines.str();
}

}  // namespace

const Setup& setup() {
  static const Setup* const chosen = setup_from_environment();
  return *chosen;
}

void refuse_setup(const std::string& why) {
  std::fprintf(stderr, "lightcts layer: %s\n", why.c_str());
  std::_Exit(2);
}

}  // namespace lightcts::layer

/// A line for each behaviour, with tabs between its kind, name, APIs, rules and base.
extern "C" __attribute__((visibility("default"))) const char* lightcts_layer_behaviours() {
  static const std::string text = lightcts::layer::listing();
  return text.c_str();
}
