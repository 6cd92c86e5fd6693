cmake_minimum_required(VERSION 3.21)
project(rayfacet LANGUAGES CXX)

option(RAYFACET_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_program(NODE_EXECUTABLE node REQUIRED)
find_program(CCACHE_EXECUTABLE ccache)
if(CCACHE_EXECUTABLE)
  # With a base directory, all checkouts share one cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER "${CMAKE_COMMAND}" -E env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" "${CCACHE_EXECUTABLE}")
endif()

include(cmake/Embree.cmake)

# No fused contraction: watertight hits and reproducible counts need every product rounded as written.
if(MSVC)
  add_compile_options(/W3 /EHsc /fp:precise /utf-8)
  add_compile_definitions(NOMINMAX)
else()
  add_compile_options(-Wall -Wextra -ffp-contract=off -fno-math-errno -fopenmp-simd)
endif()

if(RAYFACET_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -fno-omit-frame-pointer -O1 -g1)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

file(GLOB_RECURSE kernel_sources CONFIGURE_DEPENDS native/*.cpp)
file(GLOB_RECURSE binding_sources CONFIGURE_DEPENDS native/binding/*.cpp)
list(REMOVE_ITEM kernel_sources ${binding_sources})

# Everything that knows nothing of Node.
add_library(rayfacet_kernels STATIC ${kernel_sources})
target_include_directories(rayfacet_kernels PUBLIC native)
target_link_libraries(rayfacet_kernels PUBLIC rayfacet_embree)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # Walker stores single numbers and reads them back at once, so loading them in pairs stalls it. Loops over lanes
  # work out both sides of each choice, which needs leave to raise floating-point flags.
  file(GLOB transport_sources CONFIGURE_DEPENDS native/transport/*.cpp)
  set_source_files_properties(${transport_sources} PROPERTIES COMPILE_OPTIONS
    "-fno-tree-slp-vectorize;-fno-trapping-math;--param=max-inline-insns-single=400;--param=inline-unit-growth=200")
endif()

# cmake-js supplies the CMAKE_JS_ variables.
add_library(rayfacet MODULE ${binding_sources} ${CMAKE_JS_SRC})
set_target_properties(rayfacet PROPERTIES PREFIX "" SUFFIX ".node")
target_include_directories(rayfacet SYSTEM PRIVATE ${CMAKE_JS_INC})
target_compile_definitions(rayfacet PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
target_link_libraries(rayfacet PRIVATE rayfacet_kernels ${CMAKE_JS_LIB})

if(MSVC)
  execute_process(COMMAND "${CMAKE_AR}" "/def:${CMAKE_JS_NODELIB_DEF}" "/out:${CMAKE_JS_NODELIB_TARGET}" ${CMAKE_STATIC_LINKER_FLAGS})
  # Windows has no run path, so DLLs go beside the addon.
  add_custom_command(TARGET rayfacet POST_BUILD COMMAND_EXPAND_LISTS
    COMMAND "${CMAKE_COMMAND}" -E "$<IF:$<BOOL:$<TARGET_RUNTIME_DLLS:rayfacet>>,copy_if_different,true>"
            "$<TARGET_RUNTIME_DLLS:rayfacet>" "$<TARGET_FILE_DIR:rayfacet>")
elseif(APPLE)
  target_link_options(rayfacet PRIVATE "LINKER:-undefined,dynamic_lookup")
else()
  # Node unloads an addon when the worker thread that loaded it ends, but our threads and TBB's outlive that.
  target_link_options(rayfacet PRIVATE "LINKER:-z,nodelete")
endif()

if(RAYFACET_PRIVATE_LIBRARIES)
  set_target_properties(rayfacet PROPERTIES BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH "$ORIGIN")
  add_custom_command(TARGET rayfacet POST_BUILD VERBATIM
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different ${RAYFACET_PRIVATE_LIBRARIES} "$<TARGET_FILE_DIR:rayfacet>")
endif()

# Each bench/native/NAME.cpp becomes build/bench/NAME.
add_custom_target(benchmarks)
file(GLOB benchmark_sources CONFIGURE_DEPENDS bench/native/*.cpp)
foreach(source IN LISTS benchmark_sources)
  cmake_path(GET source STEM name)
  add_executable(${name} EXCLUDE_FROM_ALL "${source}")
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/bench>")
  target_link_libraries(${name} PRIVATE rayfacet_kernels)
  add_dependencies(benchmarks ${name})
endforeach()
