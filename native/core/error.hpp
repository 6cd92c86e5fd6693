#pragma once

#include <stdexcept>
#include <string>

namespace rayfacet {

// Reaches JavaScript as a RayfacetError. `code` is a literal from ErrorCode in lib/errors.ts.
class Error : public std::runtime_error {
 public:
  Error(const char* code, const std::string& message) : std::runtime_error(message), code_(code) {}
  [[nodiscard]] const char* code() const { return code_; }

 private:
  const char* code_;
};

}  // namespace rayfacet
