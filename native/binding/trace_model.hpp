#pragma once

#include <memory>

#include "binding/call.hpp"
#include "transport/model.hpp"

namespace rayfacet::binding {

// Reads a TraceModel (lib/engine/trace/model.ts), and checks every index in it.
std::unique_ptr<transport::Model> readModel(const Argument& description);

}  // namespace rayfacet::binding
