#pragma once

// Everything that can be typed about a network, a node or an arc. The forms and the tables all edit through these.

#include "app/document/document.h"
#include "app/document/edits.h"
#include "solver/io/tables/attributes.h"

#include <QString>

#include <functional>

namespace flowfront::app {

enum class Subject { Network, Nodes, Arcs };

struct Attribute {
    QString key; ///< Identifies the attribute, where the title may change with an objective's name.
    QString title;
    QString hint;
    std::function<QString(const Network&, std::size_t item)> read;
    /// Sets an item's value from typed text, or changes it by a factor. Throws InputError with the cause.
    std::function<void(Network&, std::size_t item, const std::string& text)> write;
    /// The library's description of the attribute; null for the network's own attributes, for those of waiting and for
    /// a plan's figures.
    const AttributeInfo* info = nullptr;
    /// Whether it is a value of a node's waiting loop. Such attributes are offered only in the full form of a network
    /// over time, and writing one lets flow wait at the node.
    bool isOfWaiting = false;
    /// Whether it is read-only because it follows from other values, as the costs of elapsed time do.
    bool isDerived = false;
    /// What its numbers are, if it has any that a factor such as +10% can change.
    std::optional<Column> column{};

    /// Whether it is a value of a site, which only the full form of a node offers.
    bool isOfSite() const { return isOfWaiting || (info && info->isOfSite); }
    bool is(Column column) const { return info && info->column == column; }
    std::optional<ArcField> field() const { return info ? info->field : std::nullopt; }
    /// Whether only tables offer it, since elsewhere it is drawn: an arc's ends and a node's position.
    bool isDrawn() const { return is(Column::From) || is(Column::To) || is(Column::X) || is(Column::Y); }
};

/// The attributes that can be edited for a subject. They are valid only for this network and for writing to a copy of
/// it, so they must be made again after an edit.
std::vector<Attribute> editableAttributes(Subject subject, const Network& network);

/// Applies values that the user has entered, followed by startNewSupplies(), as one undoable step. Throws InputError,
/// also for a value that the layers give.
void editValues(Document& document, const QString& name, const std::function<void(Network&)>& change);

/// The indices of the nodes or of the arcs among `items`. For Subject::Network it is the single index 0.
std::vector<std::size_t> positionsIn(const Items& items, Subject subject);

/// The positions of the nodes or arcs that a table lists: not what layers have added, nor a node's storage, which is
/// among the node's own values.
std::vector<std::size_t> listedItems(Subject subject, const Network& network);

/// Removes the storage loops from `arcs`, unless all are storage loops, and returns how many it removed. A value that
/// is entered for many arcs at once is meant for those that travel.
std::size_t spareStorage(const Network& network, std::vector<std::size_t>& arcs);

} // namespace flowfront::app
