// How a photon consults the user's JavaScript functions. At the first question without an answer the photon is parked;
// when it resumes, the same code runs again from the start and finds the answers waiting, in order.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

namespace rayfacet::transport {

constexpr uint32_t kNoFunction = std::numeric_limits<uint32_t>::max();

// A point, or an angle and a wavelength; in reply, a truth, a share, or the three shares of a custom kind.
using Triple = std::array<double, 3>;

struct Question {
  uint32_t function = kNoFunction;
  Triple arguments{};
};

class Dialogue {
 public:
  void clear() { answers_.clear(); }
  void rewind() { read_ = 0; }

  // Null if the next question is still to be asked.
  const Triple* nextAnswer() { return read_ < answers_.size() ? &answers_[read_++] : nullptr; }
  void ask(uint32_t function, const Triple& arguments) { open_ = {function, arguments}; }

  [[nodiscard]] const Question& openQuestion() const { return open_; }
  void answer(const Triple& values) { answers_.push_back(values); }

 private:
  std::vector<Triple> answers_;
  size_t read_ = 0;
  Question open_;
};

}  // namespace rayfacet::transport
