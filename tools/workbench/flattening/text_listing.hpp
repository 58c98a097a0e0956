#pragma once

#include "workbench/flattening/listing.hpp"

namespace rewrite::workbench {

/// For a target of the text backend. An expression that is written in place is part of its line.
std::unique_ptr<Listing> make_text_listing(const Flattening& flattening);

}  // namespace rewrite::workbench
