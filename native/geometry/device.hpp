#pragma once

#include <embree4/rtcore.h>

#include "core/job_control.hpp"

namespace rayfacet {

// The one Embree device of the process.
RTCDevice embreeDevice();

// Clears this thread's Embree error, and throws if there was one or if the job has been aborted.
void throwIfBuildFailed(const JobControl& control);

}  // namespace rayfacet
