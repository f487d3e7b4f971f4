// What the operating system says about this process and this machine.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

#include "results/model/run.hpp"

namespace lightcts::harness {

/// Arguments and libuv's text are UTF-8 on every system, which MinGW's paths do not assume.
std::filesystem::path path_from(std::string_view utf8);
std::string utf8_of(const std::filesystem::path& path);

std::filesystem::path program_path();

/// The folder that holds bin/, lib/ and share/.
std::filesystem::path installation_folder();

/// Gives each of stdin, stdout and stderr that is closed a stand-in. Else the next file to be
/// opened would take its place.
void fill_closed_standard_streams();

/// Makes a process that reads one large file after another faster, where the C library allows.
void keep_freed_memory();

std::map<std::string, std::string> environment_variables();

/// Empty if it is not set.
std::string environment_variable(const char* name);

results::Machine describe_machine();

/// The columns of the terminal behind stdout; 0 if that is a file or a pipe.
int terminal_width();

}  // namespace lightcts::harness
