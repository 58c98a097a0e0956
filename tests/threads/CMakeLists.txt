# The compiler and the interning test under ThreadSanitizer, in an ordinary build. `all` leaves them out.
#
# ThreadSanitizer cannot see the synchronisation inside a packaged TBB, so `oneapi/tbb` here has the algorithms
# that we use on standard threads, and no report is suppressed. To keep the build short, nothing is optimised,
# the solvers are left out, and the grammar, the workbench, the command and the checker are linked as they are. Of
# the checker, only the agenda has threads.
set(CMAKE_EXPORT_COMPILE_COMMANDS OFF)
add_compile_options(-fsanitize=thread -g1)
add_link_options(-fsanitize=thread)
include_directories(BEFORE .)

foreach(part rewrite_term rewrite_engine rewrite_flat rewrite_minizinc rewrite_targets)
  get_target_property(sources_of_${part} ${part} SOURCES)
endforeach()

list(FILTER sources_of_rewrite_minizinc EXCLUDE REGEX TARGET_OBJECTS)
list(APPEND sources_of_rewrite_minizinc ${PROJECT_SOURCE_DIR}/engine/minizinc/check/agenda.cpp)

add_library(sanitized_terms OBJECT EXCLUDE_FROM_ALL ${sources_of_rewrite_term})
target_link_libraries(sanitized_terms PUBLIC rewrite_term)

add_executable(sanitized_interning EXCLUDE_FROM_ALL ../term/interning_test.cpp)
target_link_libraries(sanitized_interning PRIVATE sanitized_terms test_main Threads::Threads)

add_executable(sanitized_rewrite EXCLUDE_FROM_ALL ${sources_of_rewrite_engine} ${sources_of_rewrite_flat}
  ${sources_of_rewrite_minizinc} ${sources_of_rewrite_targets} ${PROJECT_SOURCE_DIR}/tools/rewrite/allocation.cpp
  "$<FILTER:$<TARGET_OBJECTS:rewrite>,EXCLUDE,allocation>")
add_dependencies(sanitized_rewrite rewrite)
target_link_libraries(sanitized_rewrite PRIVATE sanitized_terms rewrite_study rewrite_prove rewrite_conflict
  CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(sanitized_rewrite PRIVATE REWRITE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
precompile_common_headers(sanitized_rewrite)

add_custom_target(sanitized DEPENDS sanitized_interning sanitized_rewrite)
