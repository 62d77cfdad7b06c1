#include "app/editor/attributes.h"

#include "app/document/arc_values.h"
#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/io/tables/attribute_values.h"
#include "solver/io/text.h"
#include "solver/map/layers.h"

namespace flowfront::app {
namespace {

template <class Member>
Attribute textAttribute(const QString& title, const QString& hint, Member member) {
    return {title, title, hint, [member](const Network& network, std::size_t) { return textOf(member(network)); },
            [member](Network& network, std::size_t, const std::string& text) { member(network) = trimmed(text); }};
}

std::vector<Attribute> networkAttributes(const Network& shown) {
    std::vector attributes{textAttribute(
                               "Name", "", [](auto& network) -> auto& { return network.name; }),
                           textAttribute(
                               "Objective 1", "cost1", [](auto& network) -> auto& { return network.objectives[0]; }),
                           textAttribute(
                               "Objective 2", "cost2", [](auto& network) -> auto& { return network.objectives[1]; })};
    if (shown.timeObjective)
        attributes[shown.timeObjective == Objective::First ? 1 : 2].isDerived = true;
    return attributes;
}

bool isElapsed(const Network& network, ArcField field) {
    return network.timeObjective &&
           field == (network.timeObjective == Objective::First ? ArcField::Cost1 : ArcField::Cost2);
}

/// By node: its first waiting loop.
using WaitingLoops = std::shared_ptr<const std::vector<std::optional<ArcId>>>;

WaitingLoops waitingLoopsOf(const Network& network) {
    std::vector<std::optional<ArcId>> loops(network.nodes.size());
    for (const ArcId id : network.arcIds())
        if (const Arc& arc = network.arc(id); isWaitingLoop(arc) && !loops[arc.from.index()])
            loops[arc.from.index()] = id;
    return std::make_shared<WaitingLoops::element_type>(std::move(loops));
}

Attribute waitingAttribute(const Network& shown, const WaitingLoops& loops, ArcField field, const QString& title) {
    const auto read = [loops, field](const Network& network, std::size_t item) {
        const std::optional<ArcId> loop = (*loops)[item];
        return loop ? editable(formatField(fieldInForce(network, network.arc(*loop), field))) : QString();
    };
    const auto write = [loops, field](Network& network, std::size_t item, const std::string& text) {
        const std::optional<ArcId> loop = (*loops)[item];
        setField(network.arc(loop ? *loop : network.addArc({NodeId(item), NodeId(item)})), field,
                 parseField(withPlainNumbers(textOf(text)), field));
    };
    return {"Waiting " + textOf(toString(field)),
            title,
            "no waiting",
            read,
            write,
            nullptr,
            true,
            isElapsed(shown, field),
            field == ArcField::Capacity ? Column::StorageLimit
            : field == ArcField::Cost1  ? Column::Holding
                                        : Column::Holding2};
}

/// The words of one of the library's attributes, where the editor's differ from a table's.
void addWording(const Network& shown, Attribute& attribute) {
    const auto objectiveOf = [&](bool isFirst) {
        return textOf(shown.objectiveName(isFirst ? Objective::First : Objective::Second));
    };
    const auto withoutUnit = [&](bool isFirst) { return objectiveOf(isFirst).section(" (", 0, 0); };
    if (const std::optional<ArcField> field = attribute.field()) {
        attribute.key = textOf(toString(*field));
        attribute.hint = editable(formatField(fieldOf(Arc{}, *field)));
        if (field == ArcField::Cost1 || field == ArcField::Cost2)
            attribute.title = objectiveOf(field == ArcField::Cost1);
    } else if (attribute.is(Column::Id)) {
        attribute.key = attribute.title = "Name";
    } else if (attribute.is(Column::X) || attribute.is(Column::Y)) {
        attribute.key = attribute.title = attribute.title.toLower();
    } else if (attribute.is(Column::Name)) {
        attribute.key = "Arc name", attribute.hint = "optional";
    } else if (attribute.is(Column::Supply)) {
        attribute.hint = shown.horizon ? "3, or -3, or 40 at 0" : "3, or -3 for a demand";
    } else if (attribute.is(Column::ThroughLimit)) {
        attribute.key = "Through", attribute.hint = "unlimited";
    } else if (attribute.is(Column::ProductionCost1) || attribute.is(Column::ProductionCost2)) {
        attribute.title = "Production: " + withoutUnit(attribute.is(Column::ProductionCost1)), attribute.hint = "0";
    } else if (attribute.is(Column::ShortageCost1) || attribute.is(Column::ShortageCost2)) {
        attribute.title = "Shortage: " + withoutUnit(attribute.is(Column::ShortageCost1)),
        attribute.hint = "demand must be met";
    } else if (attribute.isOfSite()) {
        attribute.hint = "none";
    }
}

/// Lets the attribute take "+10%" or "*1.1", which leaves an item without a value as it is.
void acceptFactors(Attribute& attribute) {
    attribute.write = [read = attribute.read, write = attribute.write,
                       column = *attribute.column](Network& network, std::size_t item, const std::string& typed) {
        const std::optional<Decimal> factor = factorIn(withPlainNumbers(textOf(typed)));
        if (!factor)
            write(network, item, typed);
        else if (const std::string old = withPlainNumbers(read(network, item)); !old.empty())
            write(network, item, editable(scaledText(column, old, *factor)).toStdString());
    };
}

/// Numbers are in the user's locale, and a spread capacity is shown and typed as its rate.
Attribute storedAttribute(const Network& shown, const AttributeInfo& info) {
    const auto read = [&info](const Network& network, std::size_t item) {
        if (info.field)
            return editable(formatField(valuesShown(network, network.arcs[item], *info.field)));
        return info.isName ? textOf(info.text(network, item)) : editable(info.text(network, item));
    };
    const auto write = [&info](Network& network, std::size_t item, const std::string& typed) {
        const std::string text = info.isName ? typed : withPlainNumbers(textOf(typed));
        if (info.field)
            setValuesShown(network, network.arcs[item], *info.field, parseField(text, *info.field));
        else
            info.setText(network, item, text, DecimalMark::Point);
    };
    Attribute attribute{textOf(info.title), textOf(info.title), "", read, write, &info};
    attribute.isDerived = info.field && isElapsed(shown, *info.field);
    if (formOf(info.column) != ValueForm::Other)
        attribute.column = info.column;
    addWording(shown, attribute);
    return attribute;
}

} // namespace

std::vector<Attribute> editableAttributes(Subject subject, const Network& network) {
    if (subject == Subject::Network)
        return networkAttributes(network);
    std::vector<Attribute> attributes;
    for (const AttributeInfo* info : attributesOf(subject == Subject::Arcs ? TableKind::Arcs : TableKind::Nodes))
        if (info->setText)
            attributes.push_back(storedAttribute(network, *info));
    if (subject == Subject::Nodes) {
        const WaitingLoops loops = waitingLoopsOf(network);
        const auto costTitle = [&](Objective objective) {
            return (network.timeObjective ? "Waiting: " : "Holding: ") + textOf(network.objectiveName(objective));
        };
        attributes.push_back(waitingAttribute(network, loops, ArcField::Capacity,
                                              network.timeObjective ? "Most that waits" : "Storage limit"));
        attributes.push_back(waitingAttribute(network, loops, ArcField::Cost1, costTitle(Objective::First)));
        attributes.push_back(waitingAttribute(network, loops, ArcField::Cost2, costTitle(Objective::Second)));
    }
    for (Attribute& attribute : attributes)
        if (attribute.column)
            acceptFactors(attribute);
    return attributes;
}

void editValues(Document& document, const QString& name, const std::function<void(Network&)>& change) {
    document.edit(name, [&](Network& network) {
        change(network);
        requireEditableValues(document.network(), network);
        startNewSupplies(network, document.network());
    });
}

std::vector<std::size_t> positionsIn(const Items& items, Subject subject) {
    std::vector<std::size_t> positions(subject == Subject::Network ? 1 : 0);
    const auto add = [&](const auto& ids) {
        for (const auto id : ids)
            positions.push_back(id.index());
    };
    if (subject == Subject::Nodes)
        add(items.nodes);
    if (subject == Subject::Arcs)
        add(items.arcs);
    return positions;
}

std::vector<std::size_t> listedItems(Subject subject, const Network& network) {
    std::vector<std::size_t> items;
    const WaitingLoops loops = waitingLoopsOf(network);
    for (const NodeId id : subject == Subject::Nodes ? network.nodeIds() : Ids<NodeId>(0))
        if (!network.node(id).layerPart)
            items.push_back(id.index());
    for (const ArcId id : subject == Subject::Arcs ? network.arcIds() : Ids<ArcId>(0))
        if (const Arc& arc = network.arc(id); !arc.layerPart && !(network.horizon && (*loops)[arc.from.index()] == id))
            items.push_back(id.index());
    return items;
}

std::size_t spareStorage(const Network& network, std::vector<std::size_t>& arcs) {
    const auto stores = [&](std::size_t arc) { return isWaitingLoop(network.arcs[arc]); };
    return std::all_of(arcs.begin(), arcs.end(), stores) ? 0 : std::erase_if(arcs, stores);
}

} // namespace flowfront::app
