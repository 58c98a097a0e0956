# The generic library: rewrite_term and rewrite_engine know nothing of MiniZinc.
file(GLOB term_sources CONFIGURE_DEPENDS term/*.cpp)
add_library(rewrite_term STATIC ${term_sources})
target_include_directories(rewrite_term PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/rewrite>)
target_compile_features(rewrite_term PUBLIC cxx_std_20)
target_link_libraries(rewrite_term PUBLIC TBB::tbb Boost::headers)

file(GLOB engine_sources CONFIGURE_DEPENDS rewrite/*.cpp)
add_library(rewrite_engine STATIC ${engine_sources})
target_link_libraries(rewrite_engine PUBLIC rewrite_term fmt::fmt yaml-cpp Threads::Threads)

add_library(rewrite::engine ALIAS rewrite_engine)

file(GLOB flat_sources CONFIGURE_DEPENDS flat/*.cpp)
add_library(rewrite_flat STATIC ${flat_sources})
target_link_libraries(rewrite_flat PUBLIC rewrite_engine)

add_subdirectory(minizinc/syntax)

# Checking runs once for each expression. Optimising it for size is as fast, and compiles in half the time.
file(GLOB checker_sources CONFIGURE_DEPENDS minizinc/check/*.cpp)
add_library(rewrite_checker OBJECT ${checker_sources})
target_link_libraries(rewrite_checker PRIVATE rewrite_flat rewrite_syntax)
target_compile_options(rewrite_checker PRIVATE -Os)
# The build under ThreadSanitizer replaces this one object.
set_source_files_properties(minizinc/check/agenda.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

file(GLOB minizinc_sources CONFIGURE_DEPENDS minizinc/*.cpp minizinc/evaluate/*.cpp minizinc/primitives/*.cpp)
add_library(rewrite_minizinc STATIC ${minizinc_sources} $<TARGET_OBJECTS:rewrite_checker>)
target_link_libraries(rewrite_minizinc PUBLIC rewrite_flat rewrite_syntax)

foreach(library rewrite_engine rewrite_flat rewrite_checker rewrite_minizinc)
  precompile_common_headers(${library})
endforeach()
