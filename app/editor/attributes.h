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
    QString key; ///< Stable, unlike the title, which may be an objective's name.
    QString title;
    QString hint;
    std::function<QString(const Network&, std::size_t item)> read;
    /// Throws InputError with the cause.
    std::function<void(Network&, std::size_t item, const std::string& text)> write;
    /// What the library says of it; null for the network's own attributes, for waiting and for a plan's figures.
    const AttributeInfo* info = nullptr;
    /// Of a node's waiting loop. Offered only in the full form, over time; writing one lets flow wait.
    bool isOfWaiting = false;
    /// It follows from others, as the costs of elapsed time do.
    bool isDerived = false;

    bool is(Column column) const { return info && info->column == column; }
    std::optional<ArcField> field() const { return info ? info->field : std::nullopt; }
    /// Whether only tables offer it, since elsewhere it is drawn: an arc's ends and a node's position.
    bool isDrawn() const { return is(Column::From) || is(Column::To) || is(Column::X) || is(Column::Y); }
};

/// They read that network, and write to a copy of it. After an edit they have to be made again.
std::vector<Attribute> editableAttributes(Subject subject, const Network& network);

/// One undoable step for values that the user has entered, in which startNewSupplies() has its say.
void editValues(Document& document, const QString& name, const std::function<void(Network&)>& change);

/// The selected items of one kind, as positions; for the network itself, one.
std::vector<std::size_t> positionsIn(const Items& items, Subject subject);

/// One value for many arcs is meant for those that travel. This takes out the storage loops, unless all are such, and
/// returns how many there were.
std::size_t spareStorage(const Network& network, std::vector<std::size_t>& arcs);

} // namespace flowfront::app
