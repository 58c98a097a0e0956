cmake_minimum_required(VERSION 3.25)
project(rewrite VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND PROJECT_IS_TOP_LEVEL)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

option(REWRITE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(REWRITE_FUZZERS "Build the libFuzzer targets, with Clang" OFF)
option(REWRITE_PRECOMPILE "Parse the headers that most files include once for each library" ON)
option(REWRITE_UNITS "Compile several files at once, which shortens a clean build and lengthens later ones" OFF)
set(REWRITE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as thread or address,undefined")

add_compile_options(-Wall -Wextra)
if(PROJECT_IS_TOP_LEVEL)
  add_compile_options(-Werror)
endif()
# GCC 12 reports these falsely, inside Boost's small_vector and in aggregates that hold a shared_ptr.
add_compile_options("$<$<CXX_COMPILER_ID:GNU>:-Wno-stringop-overread;-Wno-array-bounds;-Wno-maybe-uninitialized>")
if(REWRITE_SANITIZE)
  add_compile_options(-fsanitize=${REWRITE_SANITIZE} -g)
  add_link_options(-fsanitize=${REWRITE_SANITIZE})
endif()

if(REWRITE_FUZZERS)
  add_compile_options(-fsanitize=fuzzer-no-link -fno-sanitize-recover=all)
endif()

include(GNUInstallDirs)
find_package(Boost 1.74 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(TBB REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(yaml-cpp REQUIRED)

# These headers take a third of the time of compiling a typical file. More can follow the target's name.
function(precompile_common_headers target)
  if(REWRITE_PRECOMPILE)
    target_precompile_headers(${target} PRIVATE
      <algorithm> <atomic> <boost/container/small_vector.hpp> <chrono> <cmath> <deque> <filesystem> <fmt/format.h>
      <functional> <map> <memory> <mutex> <numeric> <oneapi/tbb/spin_mutex.h> <optional> <random> <ranges> <set>
      <span> <sstream> <string> <unordered_map> <unordered_set> <variant> <vector> ${ARGN})
  endif()
endfunction()

add_subdirectory(engine)
add_subdirectory(targets)
add_subdirectory(tools)
add_subdirectory(tools/packaging)
if(REWRITE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

# For the targets of a folder and of those below it. tools/units.py says which files can share a unit.
function(compile_in_units folder)
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "^[^$]*\\.cpp$")
    if(NOT sources)
      continue()
    endif()
    list(TRANSFORM sources PREPEND ${folder}/ REGEX "^[^/]")
    execute_process(COMMAND python3 ${PROJECT_SOURCE_DIR}/tools/units.py ${sources}
      OUTPUT_VARIABLE units OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
    string(REPLACE "\n" ";" units "${units}")
    set(number 0)
    foreach(unit IN LISTS units)
      string(REPLACE "|" ";" files "${unit}")
      math(EXPR number "${number} + 1")
      set_source_files_properties(${files} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${target}_${number})
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  endforeach()
  get_directory_property(below DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(each IN LISTS below)
    compile_in_units(${each})
  endforeach()
endfunction()

if(REWRITE_UNITS)
  compile_in_units(${PROJECT_SOURCE_DIR})
  # The grammar is split to save memory. In a large unit GCC stops inlining, which would slow the others by a fifth.
  set_target_properties(rewrite_syntax rewrite_term rewrite_engine rewrite_flat rewrite_minizinc rewrite_targets
    PROPERTIES UNITY_BUILD OFF)
endif()
