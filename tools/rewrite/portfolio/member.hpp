#pragma once

#include "tools/rewrite/options.hpp"
#include "tools/rewrite/portfolio/protocol.hpp"

/// The side of the protocol that a member keeps.
namespace rewrite::command {

/// Takes on the brief: its target, its input, and one stream for reports and messages.
void become_member(const Brief& brief, Options& options);

void send(const Report& report);

/// The solution as the other members can use it.
FoundSolution report_of(std::string text, const flat::Model& model, const flat::Solution& solution);

}  // namespace rewrite::command
