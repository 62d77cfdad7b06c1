#pragma once

// The attributes of arcs and nodes, each described once. From this list come the headers that tables are read by, the
// columns that are written, the import dialog's choices, and the window's forms and tables.
//
// To add an attribute that the network stores, give it a member of Node or Arc, a value of Column and a row in
// attributes.cpp, and name it in the network file's reader and writer.

#include "solver/io/import_options.h"

namespace flowfront {

struct AttributeInfo {
    Column column;
    /// Whose attribute it is; empty for one that tables of both kinds can have.
    std::optional<TableKind> kind;
    /// The header keys that mean it, with spaces between them, from the plain one to the least usual.
    std::string_view headers;
    std::string_view title;
    std::string_view explanation{};
    /// Whether its header may end in a unit, as in "cost_eur".
    bool takesUnit = false;
    /// For an arc's value that may change over time: that field, and the role of a table that gives nothing else.
    std::optional<ArcField> field{};
    std::optional<TableRole> role{};

    /// Its text is a name, which is never taken for a number.
    bool isName = false;
    /// Most networks do without it, so its column is written only if some item has a value.
    bool isOptional = false;
    /// The value of the node or arc at a position, as text; empty if it has none. Null for a column that is only read,
    /// and is turned into other attributes.
    std::string (*text)(const Network& network, std::size_t item) = nullptr;
    /// Reads that text back. Null where that takes more than the one cell. Throws InputError.
    void (*setText)(Network& network, std::size_t item, std::string_view text,
                    std::optional<DecimalMark> mark) = nullptr;
};

/// In the order of a table's columns.
std::vector<const AttributeInfo*> attributesOf(TableKind kind);
const AttributeInfo& attributeOf(Column column);

Column columnOf(ArcField field);
/// The one value of the arcs that a table with this role gives; empty for any other role.
std::optional<ArcField> fieldOf(TableRole role);

/// The header with fullwidth brackets, as East Asian keyboards type them, made plain.
std::string withPlainBrackets(std::string_view header);

} // namespace flowfront
