import { distribution } from "./commands.mjs";

/** @type {Record<string, { tools: string, embree: string } | undefined>} */
const commands = {
  debian: {
    tools: "apt-get install cmake g++ make",
    embree: "apt-get install libembree-dev libtbb-dev (Embree 4 from Debian 13 and Ubuntu 24.04 on)",
  },
  fedora: { tools: "dnf install cmake gcc-c++ make", embree: "dnf install embree-devel tbb-devel" },
  arch: { tools: "pacman -S cmake gcc make", embree: "pacman -S embree onetbb" },
  darwin: { tools: "xcode-select --install; brew install cmake", embree: "brew install embree tbb" },
  win32: {
    tools: 'install Visual Studio\'s "Desktop development with C++" and CMake',
    embree: "vcpkg install embree tbb, and set CMAKE_PREFIX_PATH to vcpkg's installed/x64-windows",
  },
};

const elsewhere = {
  tools: "install CMake 3.21 or later and a C++20 compiler",
  embree: "install Embree 4 and oneTBB, with their headers",
};

/** How to install the build tools, and Embree, on this system. */
export function installAdvice() {
  return [process.platform, ...distribution().ids].map((id) => commands[id]).find(Boolean) ?? elsewhere;
}
