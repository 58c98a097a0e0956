add_library(rewrite_syntax STATIC
  atoms.cpp
  collections.cpp
  expressions.cpp
  extent.cpp
  items.cpp
  json_data.cpp
  outline.cpp
  parser.cpp
  scanner.cpp
  tokens.cpp
  types.cpp)
target_link_libraries(rewrite_syntax
  PUBLIC rewrite_engine
  PRIVATE Boost::headers $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
