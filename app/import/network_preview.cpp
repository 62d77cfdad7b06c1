#include "app/import/network_preview.h"

#include "app/canvas/network_diagram.h"
#include "app/document/edits.h"
#include "app/style/text.h"
#include "app/style/widgets.h"
#include "solver/layout/layout.h"

namespace flowfront::app {
namespace {

/// The preview is made again after each choice, so larger networks get the quick layout.
constexpr std::size_t kMostNodesOnSprings = 500;
/// With more arcs, their values would hide the shape of so small a drawing.
constexpr std::size_t kMostArcsWithValues = 12;

void fill(DataTable& table, LazyTableModel::Content content) {
    static_cast<LazyTableModel*>(table.model())->show(std::move(content));
    table.fitColumns();
}

} // namespace

NetworkPreview::NetworkPreview()
    : drawing_(named(new DiagramView([this] {
                         const bool few = network_->arcs.size() <= kMostArcsWithValues;
                         return networkDiagram(network_, {},
                                               {.label = few ? ArcStyle::Label::Values : ArcStyle::Label::Flow});
                     }),
                     "Network preview")),
      arcs_(named(new DataTable, "Arcs preview")), nodes_(named(new DataTable, "Nodes preview")) {
    for (DataTable* table : {arcs_, nodes_})
        table->setModel(new LazyTableModel(table));
    addTab(drawing_, "Resulting network");
    addTab(arcs_, "Its arcs");
    addTab(nodes_, "Its nodes");
}

void NetworkPreview::showNetwork(Network network) {
    const bool isPlaced = std::any_of(network.nodes.begin(), network.nodes.end(),
                                      [](const Node& node) { return node.position.has_value(); });
    placeNodes(network, isPlaced || network.nodes.size() <= kMostNodesOnSprings ? completeLayout(network)
                                                                                : layeredLayout(network));
    network_ = std::make_shared<const Network>(std::move(network));
    drawing_->invalidate();
    drawing_->fit();
    const auto arcText = [shown = network_](std::size_t row, int column) {
        const Arc& arc = shown->arcs[row];
        return textOf(column < 2 ? shown->node(column == 0 ? arc.from : arc.to).id
                                 : formatField(fieldOf(arc, kArcFields.at(column - 2))));
    };
    fill(*arcs_, {{"From", "To", "Transit", "Lower", "Capacity", textOf(network_->objectiveName(Objective::First)),
                   textOf(network_->objectiveName(Objective::Second))},
                  network_->arcs.size(),
                  arcText});
    fill(*nodes_, {{"Name", "Supply"}, network_->nodes.size(), [shown = network_](std::size_t row, int column) {
                       return textOf(column == 0 ? shown->nodes[row].id : formatSupply(shown->nodes[row].supply));
                   }});
}

} // namespace flowfront::app
