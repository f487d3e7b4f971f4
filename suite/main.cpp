#include "harness/cli/program.hpp"
#include "suite/blame.hpp"
#include "suite/rules.hpp"

int main(int argc, char** argv) {
  static constexpr std::string_view quick[] = {
#include "suite/quick.def"
  };
  return lightcts::harness::run_program(argc, argv, lightcts::suite::catalogue(),
                                        lightcts::suite::blame, quick);
}
