// What this folder throws.
#pragma once

#include <stdexcept>

namespace lightcts::results {

/// Bad input, or a file that cannot be read or written. what() is a whole message for the user.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace lightcts::results
