find_package(Catch2 2.13 REQUIRED)

# Optimising Catch2's macros takes far longer than the tests take to run.
add_compile_options(-O0)

add_library(test_main STATIC main.cpp)
target_link_libraries(test_main PUBLIC Catch2::Catch2)

function(add_catch_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${given_SOURCES})
  target_link_libraries(${name} PRIVATE test_main ${given_LIBRARIES})
  precompile_common_headers(${name} <catch2/catch.hpp> <regex>)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

# Linking nothing else shows that the engine needs no MiniZinc.
file(GLOB engine_sources CONFIGURE_DEPENDS term/*.cpp rewrite/*.cpp)
add_catch_tests(engine_tests SOURCES ${engine_sources} LIBRARIES rewrite_engine)

file(GLOB syntax_sources CONFIGURE_DEPENDS minizinc/syntax/*_test.cpp)
add_catch_tests(syntax_tests SOURCES ${syntax_sources} LIBRARIES rewrite_syntax)

# The checker's passes, the evaluator, the store and whole compilations, through the libraries. See minizinc/fixture.hpp.
file(GLOB_RECURSE minizinc_sources CONFIGURE_DEPENDS minizinc/*.cpp flat/*.cpp targets/*.cpp)
list(REMOVE_ITEM minizinc_sources ${syntax_sources})
add_catch_tests(minizinc_tests SOURCES ${minizinc_sources} LIBRARIES rewrite_targets)
target_compile_definitions(minizinc_tests PRIVATE REWRITE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

if(TARGET rewrite)
  add_catch_tests(prover_tests SOURCES prove/prover_test.cpp LIBRARIES rewrite_prove)
  target_compile_definitions(prover_tests PRIVATE REWRITE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

  file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS command/*.cpp)
  if(command_sources)
    add_catch_tests(command_tests SOURCES ${command_sources} LIBRARIES fmt::fmt nlohmann_json::nlohmann_json)
    target_compile_definitions(command_tests PRIVATE
      REWRITE_PROGRAM="$<TARGET_FILE:rewrite>"
      REWRITE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    add_dependencies(command_tests rewrite)
  endif()

  file(GLOB tuning_sources CONFIGURE_DEPENDS workbench/tuning*.cpp)
  add_catch_tests(tuning_tests SOURCES ${tuning_sources} LIBRARIES rewrite_study)

  foreach(solver gecode std)
    add_test(NAME globals_${solver}
      COMMAND python3 tests/stdlib/check_globals.py --rewrite $<TARGET_FILE:rewrite> --solver ${solver} --rounds 2
      WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  endforeach()

  add_test(NAME generated_models
    COMMAND python3 ${PROJECT_SOURCE_DIR}/tests/generated/check_models.py --rewrite $<TARGET_FILE:rewrite>)
  add_test(NAME golden_files
    COMMAND python3 ${PROJECT_SOURCE_DIR}/tests/golden/check_golden.py --rewrite $<TARGET_FILE:rewrite>)
  add_test(NAME widened_models
    COMMAND python3 ${PROJECT_SOURCE_DIR}/tests/generated/check_models.py --rewrite $<TARGET_FILE:rewrite>
      --family widened --count 66 --no-shrink)
  add_catch_tests(conflict_tests SOURCES conflict/deletion_test.cpp LIBRARIES rewrite_conflict)
  add_test(NAME generated_conflicts
    COMMAND python3 ${PROJECT_SOURCE_DIR}/tests/generated/check_conflicts.py --rewrite $<TARGET_FILE:rewrite>
      --count 20 --target any --target cp)
  add_test(NAME generated_text_models
    COMMAND python3 ${PROJECT_SOURCE_DIR}/tests/generated/check_models.py --rewrite $<TARGET_FILE:rewrite>
      --target pb --target smt --family small --family widened --count 26 --no-shrink)
  add_test(NAME thread_counts
    COMMAND python3 ${PROJECT_SOURCE_DIR}/tests/generated/check_threads.py --rewrite $<TARGET_FILE:rewrite>)
  add_test(NAME driver COMMAND python3 -m unittest WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/clients)
  set_tests_properties(driver PROPERTIES ENVIRONMENT REWRITE_DRIVER=${PROJECT_BINARY_DIR}/driver)
  add_test(NAME javascript_package COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/clients/check_javascript.sh ${PROJECT_BINARY_DIR})
  add_subdirectory(threads)
  add_test(NAME packages COMMAND ${PROJECT_SOURCE_DIR}/tests/packaging/check_packages.sh ${PROJECT_BINARY_DIR})

  add_test(NAME built_in_rules COMMAND rewrite rules check --min-exercised 95)
  add_test(NAME rule_mutants
    COMMAND python3 ${PROJECT_SOURCE_DIR}/tests/check/mutate_rules.py --rewrite $<TARGET_FILE:rewrite>)

  # The longest start first, so that no core waits for the last one.
  set_tests_properties(built_in_rules PROPERTIES COST 500)
  set_tests_properties(command_tests globals_gecode globals_std PROPERTIES COST 200)
  set_tests_properties(rule_mutants packages PROPERTIES COST 100)
endif()

add_test(NAME globals_reference COMMAND python3 ${PROJECT_SOURCE_DIR}/tools/globals_reference.py --check)
