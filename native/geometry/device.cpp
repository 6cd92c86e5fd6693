#include "geometry/device.hpp"

#include <string>

#include "core/error.hpp"

namespace rayfacet {

RTCDevice embreeDevice() {
  // Never released: jobs on other threads may still hold scenes while the process exits.
  static RTCDevice device = [] {
    RTCDevice made = rtcNewDevice(nullptr);
    if (made == nullptr) {
      throw Error("ADDON_UNAVAILABLE", "Embree could not start: error " + std::to_string(rtcGetDeviceError(nullptr)));
    }
    return made;
  }();
  return device;
}

void throwIfBuildFailed(const JobControl& control) {
  const RTCError error = rtcGetDeviceError(embreeDevice());
  control.throwIfAborted();
  if (error == RTC_ERROR_OUT_OF_MEMORY) throw Error("OUT_OF_MEMORY", "There is not enough memory for Embree's tree");
  if (error != RTC_ERROR_NONE) throw Error("INTERNAL", "Embree failed to build a tree: error " + std::to_string(error));
}

}  // namespace rayfacet
