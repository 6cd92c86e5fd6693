# Defines the target rayfacet_embree (Embree 4 and oneTBB), and RAYFACET_PRIVATE_LIBRARIES: those that the system
# does not have, and that must therefore lie beside the addon.
add_library(rayfacet_embree INTERFACE)
set(RAYFACET_PRIVATE_LIBRARIES "")

find_package(embree 4 CONFIG QUIET)
find_package(TBB 2021 CONFIG QUIET)
if(embree_FOUND AND TBB_FOUND)
  target_link_libraries(rayfacet_embree INTERFACE embree TBB::tbb)
  return()
endif()

execute_process(
  COMMAND "${NODE_EXECUTABLE}" "${PROJECT_SOURCE_DIR}/scripts/build/provision-embree.mjs"
  OUTPUT_VARIABLE prefix
  RESULT_VARIABLE failed)
if(failed)
  message(FATAL_ERROR "Embree 4 and oneTBB are needed: see above for how to install them.")
endif()
target_include_directories(rayfacet_embree SYSTEM INTERFACE "${prefix}/include")
target_link_libraries(rayfacet_embree INTERFACE "${prefix}/lib/libembree4.so.4" "${prefix}/lib/libtbb.so.12")
file(GLOB RAYFACET_PRIVATE_LIBRARIES "${prefix}/lib/*")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${RAYFACET_PRIVATE_LIBRARIES})
