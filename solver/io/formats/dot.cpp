// A drawing for Graphviz, with the values in its labels.

#include "solver/io/formats/codec.h"
#include "solver/io/values.h"

#include <fmt/format.h>

namespace flowfront {
namespace {

std::string dotString(std::string_view text) {
    std::string result = "\"";
    for (const char letter : text) {
        if (letter == '\n')
            result += "\\n";
        else if (letter == '&') // Graphviz expands entities even in plain labels.
            result += "&amp;";
        else
            result.append(letter == '"' || letter == '\\' ? 1 : 0, '\\').push_back(letter);
    }
    return result + '"';
}

std::string writeDot(const Network& network, Notes& notes) {
    notes.emplace_back(
        "DOT is a drawing: it keeps the values only as labels, drops the rest, and cannot be opened again.");
    std::string text = "digraph " + dotString(network.name) + " {\n  rankdir=LR;\n";
    for (const NodeId id : network.nodeIds()) {
        const Node& node = network.node(id);
        text += fmt::format("  n{} [label={}", id.index(),
                            dotString(node.id + (node.supply.empty() ? "" : "\n" + formatSupply(node.supply))));
        text += node.position ? fmt::format(", pos=\"{},{}\"];\n", node.position->x, 0 - node.position->y) : "];\n";
    }
    for (const Arc& arc : network.arcs) {
        std::string label = fmt::format("({}, {})", formatField(fieldInForce(network, arc, ArcField::Cost1)),
                                        formatField(fieldInForce(network, arc, ArcField::Cost2)));
        for (const ArcField field : {ArcField::Transit, ArcField::Lower, ArcField::Capacity})
            if (field == ArcField::Transit ? network.horizon.has_value() : fieldOf(arc, field) != fieldOf(Arc{}, field))
                label += fmt::format("\n{} {}", toString(field), formatField(fieldOf(arc, field)));
        text += fmt::format("  n{} -> n{} [label={}];\n", arc.from.index(), arc.to.index(),
                            dotString(arc.name.empty() ? label : arc.name + "\n" + label));
    }
    return text + "}\n";
}

} // namespace

extern constexpr Codec kDotCodec{.format = Format::Dot,
                                 .name = "Graphviz drawing",
                                 .endings = ".dot .gv",
                                 .fidelity = Fidelity::Drawing,
                                 .write = writeDot};

} // namespace flowfront
