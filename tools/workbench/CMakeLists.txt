file(GLOB study_sources CONFIGURE_DEPENDS flattening/*.cpp explain/*.cpp compare/*.cpp decode/*.cpp)
file(GLOB tuning_sources CONFIGURE_DEPENDS page/*.cpp tune/*.cpp)
add_library(rewrite_study STATIC ${study_sources} ${tuning_sources})
target_include_directories(rewrite_study PUBLIC ${PROJECT_SOURCE_DIR}/tools)
target_link_libraries(rewrite_study PUBLIC rewrite_targets PRIVATE nlohmann_json::nlohmann_json)

# Little time is spent here, and optimising for size compiles faster.
target_compile_options(rewrite_study PRIVATE -Os)
precompile_common_headers(rewrite_study)

add_subdirectory(check)
add_subdirectory(conflict)
add_subdirectory(prove)
