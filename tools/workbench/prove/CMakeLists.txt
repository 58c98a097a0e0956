file(GLOB prove_sources CONFIGURE_DEPENDS *.cpp)
add_library(rewrite_prove STATIC ${prove_sources})
target_link_libraries(rewrite_prove PUBLIC rewrite_check)

# The time is the solver's, so nothing would be gained by optimising.
target_compile_options(rewrite_prove PRIVATE -O0)
precompile_common_headers(rewrite_prove)
