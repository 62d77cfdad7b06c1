#pragma once

#include "solver/io/network_tables.h"

namespace flowfront {

/// A GraphML file's attributes, laid out as the tables that other formats have.
struct GraphTables {
    Table settings;
    Table nodes;
    Table arcs;
};

/// Takes names and positions from yEd's graphics too. An undirected edge becomes two arcs. Throws InputError.
GraphTables readGraphMl(std::string_view text, Notes& notes);
/// With NetworkX's `demand` and `weight` where the values are plain numbers.
std::string writeGraphMl(const Network& network);

} // namespace flowfront
