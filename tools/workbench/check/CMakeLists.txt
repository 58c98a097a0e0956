file(GLOB check_sources CONFIGURE_DEPENDS *.cpp)
add_library(rewrite_check STATIC ${check_sources})
target_include_directories(rewrite_check PUBLIC ${PROJECT_SOURCE_DIR}/tools)
target_link_libraries(rewrite_check PUBLIC rewrite_targets)
