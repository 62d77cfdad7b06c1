#include "app/editor/attributes.h"

#include "app/document/arc_values.h"
#include "app/style/text.h"
#include "app/style/typed_numbers.h"
#include "solver/io/text.h"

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

Attribute coordinateAttribute(const QString& title, double Position::*axis) {
    const auto write = [axis](Network& network, std::size_t item, const std::string& text) {
        const double value = typedNumber(textOf(text)).toDouble();
        if (std::abs(value) > kMaxCoordinate)
            throw InputError("a coordinate has the limit 10^9");
        std::optional<Position>& position = network.nodes[item].position;
        position.emplace(position.value_or(Position{})).*axis = value;
    };
    const auto read = [axis](const Network& network, std::size_t item) {
        return editable(shortestText(network.nodes[item].position.value_or(Position{}).*axis));
    };
    return {title, title, "", read, write, std::nullopt, true};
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
            std::nullopt,
            false,
            true,
            isElapsed(shown, field)};
}

Attribute throughAttribute() {
    return {"Through", "Through limit", "unlimited",
            [](const Network& network, std::size_t item) {
                return network.nodes[item].throughLimit ? editable(*network.nodes[item].throughLimit) : "";
            },
            [](Network& network, std::size_t item, const std::string& text) {
                network.nodes[item].throughLimit = parseLimit(withPlainNumbers(textOf(text)));
            }};
}

std::vector<Attribute> nodeAttributes(const Network& shown) {
    const bool overTime = shown.horizon.has_value();
    const WaitingLoops loops = waitingLoopsOf(shown);
    const auto rename = [](Network& network, std::size_t item, const std::string& text) {
        const std::string_view name = trimmed(text);
        if (name.empty())
            throw InputError("a node needs a name");
        if (network.findNode(name).value_or(NodeId(item)) != NodeId(item))
            throw InputError("another node is already called " + inQuotes(name));
        network.nodes[item].id = name;
    };
    const auto setSupply = [](Network& network, std::size_t item, const std::string& text) {
        std::vector<SupplyTerm> terms = parseSupply(withPlainNumbers(textOf(text))), &old = network.nodes[item].supply;
        for (std::size_t index = 0; index < std::min(terms.size(), old.size()); ++index)
            terms[index].extras = old[index].extras;
        old = terms;
    };
    return {
        {"Name", "Name", "", [](const Network& network, std::size_t item) { return textOf(network.nodes[item].id); },
         rename},
        {"Supply", "Supply", overTime ? "3, or -3, or 40 at 0" : "3, or -3 for a demand",
         [](const Network& network, std::size_t item) { return editable(formatSupply(network.nodes[item].supply)); },
         setSupply},
        coordinateAttribute("x", &Position::x),
        coordinateAttribute("y", &Position::y),
        throughAttribute(),
        waitingAttribute(shown, loops, ArcField::Capacity, "Most that waits"),
        waitingAttribute(shown, loops, ArcField::Cost1, "Waiting: " + textOf(shown.objectiveName(Objective::First))),
        waitingAttribute(shown, loops, ArcField::Cost2, "Waiting: " + textOf(shown.objectiveName(Objective::Second)))};
}

Attribute endAttribute(const QString& title, NodeId Arc::*end) {
    const auto write = [end](Network& network, std::size_t item, const std::string& text) {
        const auto node = network.findNode(text) ? network.findNode(text) : network.findNode(trimmed(text));
        if (!node)
            throw InputError("there is no node " + inQuotes(text));
        network.arcs[item].*end = *node;
    };
    return {title,
            title,
            "",
            [end](const Network& network, std::size_t item) { return textOf(network.node(network.arcs[item].*end).id); },
            write,
            std::nullopt,
            true};
}

Attribute fieldAttribute(const Network& shown, ArcField field, const QString& title) {
    const auto write = [field](Network& network, std::size_t item, const std::string& text) {
        setValuesShown(network, network.arcs[item], field, parseField(withPlainNumbers(textOf(text)), field));
    };
    return {textOf(toString(field)),
            title,
            editable(formatField(fieldOf(Arc{}, field))),
            [field](const Network& network, std::size_t item) {
                return editable(formatField(valuesShown(network, network.arcs[item], field)));
            },
            write,
            field,
            false,
            false,
            isElapsed(shown, field)};
}

} // namespace

std::vector<Attribute> attributesOf(Subject subject, const Network& network) {
    if (subject != Subject::Arcs)
        return subject == Subject::Network ? networkAttributes(network) : nodeAttributes(network);
    return {
        endAttribute("From", &Arc::from),
        endAttribute("To", &Arc::to),
        fieldAttribute(network, ArcField::Transit, "Transit"),
        fieldAttribute(network, ArcField::Lower, "Lower"),
        fieldAttribute(network, ArcField::Capacity, "Capacity"),
        fieldAttribute(network, ArcField::Cost1, textOf(network.objectiveName(Objective::First))),
        fieldAttribute(network, ArcField::Cost2, textOf(network.objectiveName(Objective::Second))),
        {"Arc name", "Name", "optional",
         [](const Network& shown, std::size_t item) { return textOf(shown.arcs[item].name); },
         [](Network& edited, std::size_t item, const std::string& text) { edited.arcs[item].name = trimmed(text); }}};
}

void editValues(Document& document, const QString& name, const std::function<void(Network&)>& change) {
    document.edit(name, [&](Network& network) {
        change(network);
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

std::size_t spareStorage(const Network& network, std::vector<std::size_t>& arcs) {
    const auto stores = [&](std::size_t arc) { return isWaitingLoop(network.arcs[arc]); };
    return std::all_of(arcs.begin(), arcs.end(), stores) ? 0 : std::erase_if(arcs, stores);
}

} // namespace flowfront::app
