#pragma once

// Which nodes or arcs the rows of a pasted block are for. A table's order is arbitrary, so the row that happens to lie
// under a pasted one is not always the one that is meant.

#include "app/editor/attributes.h"

#include <span>

namespace flowfront::app {

/// What tells an item from others: a node's name, or an arc's From, To and name. Parts that do not apply are empty.
struct ItemKey {
    std::string first;
    std::string second{};
    std::optional<std::string> arcName{}; ///< Empty if the block has no such column.
    friend auto operator<=>(const ItemKey&, const ItemKey&) = default;
};

/// The item for each pasted row; empty for a row that adds one.
using PasteTargets = std::vector<std::optional<std::size_t>>;

/// A table as the user sees it.
struct PasteArea {
    const Network& network;
    Subject subject;
    std::span<const std::size_t> items; ///< The item in each row.
    std::vector<std::size_t> selected;  ///< The selected rows, rising. Without any, every pasted row adds an item.

    /// The targets of pasted rows that have keys. A row goes to the item with its key. A row without a match replaces
    /// the selected item under it if as many rows are selected as pasted, and else adds an item.
    PasteTargets targetsOf(const std::vector<ItemKey>& keys) const;
    /// The targets of pasted rows without keys, given by their rising offsets in the block. They go to the selected
    /// rows, and on from the last of those.
    PasteTargets targetsAt(const std::vector<std::size_t>& offsets) const;
};

} // namespace flowfront::app
