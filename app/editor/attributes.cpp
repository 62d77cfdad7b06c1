#include "app/editor/attributes.h"

#include "app/style/text.h"
#include "solver/io/text.h"

namespace flowfront::app {
namespace {

template <class Member>
Attribute textAttribute(const QString& title, const QString& hint, Member member) {
    return {title, title, hint, [member](const Network& network, std::size_t) { return textOf(member(network)); },
            [member](Network& network, std::size_t, const std::string& text) { member(network) = trimmed(text); }};
}

std::vector<Attribute> networkAttributes() {
    return {textAttribute(
                "Name", "", [](auto& network) -> auto& { return network.name; }),
            textAttribute(
                "Objective 1", "cost1", [](auto& network) -> auto& { return network.objectives[0]; }),
            textAttribute(
                "Objective 2", "cost2", [](auto& network) -> auto& { return network.objectives[1]; }),
            textAttribute(
                "Description", "", [](auto& network) -> auto& { return network.description; })};
}

Attribute coordinateAttribute(const QString& title, double Position::*axis) {
    const auto write = [axis](Network& network, std::size_t item, const std::string& text) {
        const double value = parseTypedNumber(text).toDouble();
        if (std::abs(value) > kMaxCoordinate)
            throw InputError("a coordinate has the limit 10^9");
        std::optional<Position>& position = network.nodes[item].position;
        position.emplace(position.value_or(Position{})).*axis = value;
    };
    const auto read = [axis](const Network& network, std::size_t item) {
        return textOf(shortestText(network.nodes[item].position.value_or(Position{}).*axis));
    };
    return {title, title, "", read, write, std::nullopt, true};
}

std::vector<Attribute> nodeAttributes(bool overTime) {
    const auto rename = [](Network& network, std::size_t item, const std::string& text) {
        const std::string_view name = trimmed(text);
        if (name.empty())
            throw InputError("a node needs a name");
        if (network.findNode(name).value_or(NodeId(item)) != NodeId(item))
            throw InputError("another node is already called " + inQuotes(name));
        network.nodes[item].id = name;
    };
    const auto setSupply = [](Network& network, std::size_t item, const std::string& text) {
        std::vector<SupplyTerm> terms = parseSupply(text, typedMark(text)), &old = network.nodes[item].supply;
        for (std::size_t index = 0; index < std::min(terms.size(), old.size()); ++index)
            terms[index].extras = old[index].extras;
        old = terms;
    };
    return {{"Name", "Name", "",
             [](const Network& network, std::size_t item) { return textOf(network.nodes[item].id); }, rename},
            {"Supply", "Supply", overTime ? "3, or -3, or 40 at 0" : "3, or -3 for a demand",
             [](const Network& network, std::size_t item) { return textOf(formatSupply(network.nodes[item].supply)); },
             setSupply},
            coordinateAttribute("x", &Position::x),
            coordinateAttribute("y", &Position::y)};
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

Attribute fieldAttribute(ArcField field, const QString& title) {
    const auto write = [field](Network& network, std::size_t item, const std::string& text) {
        setField(network.arcs[item], field, parseField(text, field, typedMark(text)));
    };
    return {textOf(toString(field)),
            title,
            textOf(formatField(fieldOf(Arc{}, field))),
            [field](const Network& network, std::size_t item) {
                return textOf(formatField(fieldOf(network.arcs[item], field)));
            },
            write,
            field};
}

} // namespace

std::vector<Attribute> attributesOf(Subject subject, const Network& network) {
    if (subject != Subject::Arcs)
        return subject == Subject::Network ? networkAttributes() : nodeAttributes(network.horizon.has_value());
    return {
        endAttribute("From", &Arc::from),
        endAttribute("To", &Arc::to),
        fieldAttribute(ArcField::Transit, "Transit"),
        fieldAttribute(ArcField::Lower, "Lower"),
        fieldAttribute(ArcField::Capacity, "Capacity"),
        fieldAttribute(ArcField::Cost1, textOf(network.objectiveName(Objective::First))),
        fieldAttribute(ArcField::Cost2, textOf(network.objectiveName(Objective::Second))),
        {"Arc name", "Name", "optional",
         [](const Network& shown, std::size_t item) { return textOf(shown.arcs[item].name); },
         [](Network& edited, std::size_t item, const std::string& text) { edited.arcs[item].name = trimmed(text); }}};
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

} // namespace flowfront::app
