#include "harness/cli/program.hpp"
#include "suite/blame.hpp"
#include "suite/rules.hpp"

int main(int argc, char** argv) {
  return lightcts::harness::run_program(argc, argv, lightcts::suite::catalogue(),
                                        lightcts::suite::blame);
}
