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
    /// Whether the attribute belongs to arcs or to nodes; empty for one that tables of both kinds can have.
    std::optional<TableKind> kind;
    /// The header keys that mean this attribute, with spaces between them, from the plain one to the least usual.
    std::string_view headers;
    std::string_view title;
    std::string_view explanation{};
    /// Whether the attribute's header may end in a unit, as in "cost_eur".
    bool takesUnit = false;
    /// For an arc's value that may change over time: that field, and the role of a table that gives nothing else.
    std::optional<ArcField> field{};
    std::optional<TableRole> role{};

    /// Whether the attribute's text is a name, which is never taken for a number.
    bool isName = false;
    /// Whether the column is written only if some item has a value, since most networks do without the attribute.
    bool isOptional = false;
    /// Whether it is a value of a site in a supply plan, which a SiteReader reads and only a full form offers.
    bool isOfSite = false;
    /// Whether it shows some of the terms that Column::Supply holds too, and so is not written by itself.
    bool isPartOfSupply = false;
    /// The value of the node or arc at a position, as text; empty if it has none. Null for a column that is only read,
    /// and is turned into other attributes.
    std::string (*text)(const Network& network, std::size_t item) = nullptr;
    /// Sets the value from a text as `text` writes it. Null where setting it takes more than the one cell. Throws
    /// InputError.
    void (*setText)(Network& network, std::size_t item, std::string_view text,
                    std::optional<DecimalMark> mark) = nullptr;
};

/// The attributes of arcs or of nodes, in the order of a table's columns.
std::vector<const AttributeInfo*> attributesOf(TableKind kind);
const AttributeInfo& attributeOf(Column column);

Column columnOf(ArcField field);
/// The one value of the arcs that a table with this role gives; empty for any other role.
std::optional<ArcField> fieldOf(TableRole role);

/// The header with fullwidth brackets, as East Asian keyboards type them, made plain.
std::string withPlainBrackets(std::string_view header);

} // namespace flowfront
