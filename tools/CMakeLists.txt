add_subdirectory(workbench)

file(GLOB command_sources CONFIGURE_DEPENDS rewrite/*.cpp rewrite/driver/*.cpp rewrite/portfolio/*.cpp)
add_executable(rewrite ${command_sources})
target_link_libraries(rewrite PRIVATE rewrite_targets rewrite_study rewrite_prove rewrite_conflict
  CLI11::CLI11 nlohmann_json::nlohmann_json)
set_target_properties(rewrite PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_source_files_properties(rewrite/command_line.cpp rewrite/driver/driver.cpp rewrite/driver/catalogue.cpp
  PROPERTIES COMPILE_DEFINITIONS REWRITE_VERSION="${PROJECT_VERSION}")
# With this folder first on PATH, the program stands in for `minizinc`.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/driver)
file(CREATE_LINK ../rewrite ${PROJECT_BINARY_DIR}/driver/minizinc SYMBOLIC)
# No time is spent here, and optimising for size compiles faster.
target_compile_options(rewrite PRIVATE -Os)
precompile_common_headers(rewrite)

find_library(MIMALLOC mimalloc)
if(MIMALLOC AND NOT REWRITE_SANITIZE)
  target_link_libraries(rewrite PRIVATE ${MIMALLOC})
  set_source_files_properties(rewrite/allocation.cpp PROPERTIES COMPILE_DEFINITIONS REWRITE_HAS_MIMALLOC)
endif()

add_subdirectory(bench)
if(REWRITE_FUZZERS)
  add_subdirectory(fuzz)
endif()
