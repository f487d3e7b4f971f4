// A driver that is just as wrong with lighting off has no lighting bug.
#pragma once

#include "harness/gl/gl.hpp"

namespace lightcts::harness {

/// How the reason for a skip begins.
inline constexpr const char* not_of_lighting = "not a lighting bug: ";

/// Makes the calls of `trace` again, but for those that set lighting state. Step for step, the new
/// trace stands for the old one.
void play_unlit(Gl& gl, const Trace& trace);

/// Withdraws each failed check of an error, or of a picture, that `unlit` gets wrong as well. Reads
/// that follow one another are of one picture, since not every figure in it varies when unlit.
/// Returns what the first shows.
std::string withdraw_unlit_failures(Trace& trace, const Trace& unlit);

}  // namespace lightcts::harness
