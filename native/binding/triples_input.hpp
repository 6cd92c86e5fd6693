#pragma once

#include "binding/call.hpp"
#include "query/triples.hpp"

namespace rayfacet::binding {

// A Float32Array or Float64Array of xyz values for a job to read. Like Input, it keeps its memory alive.
class TriplesInput {
 public:
  TriplesInput() = default;
  explicit TriplesInput(const Argument& argument) {
    if (argument.isArrayOf<float>()) {
      floats_ = argument.input<float>();
    } else {
      doubles_ = argument.input<double>();
    }
  }

  [[nodiscard]] Triples view() const { return floats_.empty() ? Triples(doubles_) : Triples(floats_); }

 private:
  Input<float> floats_;
  Input<double> doubles_;
};

}  // namespace rayfacet::binding
