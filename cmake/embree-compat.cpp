// The three symbols that Debian 13's Embree needs and Debian 12's C and C++ libraries lack.
#include <cstdlib>
#include <exception>
#include <ios>

// Differs from strtol only in reading a "0b" prefix.
extern "C" long __isoc23_strtol(const char* text, char** end, int base) { return std::strtol(text, end, base); }

extern "C" void __cxa_call_terminate(void*) noexcept { std::terminate(); }

// std::ios_base_library_init(): a marker that the standard streams are set up, which `streams` sees to.
extern "C" void _ZSt21ios_base_library_initv() {}
static const std::ios_base::Init streams;
