#include "app/canvas/expansion_diagram.h"

#include "app/style/numbers.h"
#include "app/style/text.h"

#include <cmath>

namespace flowfront::app {
namespace {

constexpr Stroke kTermStroke{Ink::Faint, 1.2};
constexpr Stroke kUsedTermStroke{Ink::Sky, 1.4};
constexpr Stroke kGhostStroke{Ink::Faint, 1, Qt::DotLine};
constexpr Mark kGhostMark{Shape::Circle, Ink::Faint, 0};
constexpr Mark kLitGhostMark{Shape::Cross, Ink::Red, 0};
constexpr const char* kGhostDetails = "A pruned copy: no feasible flow can use it.";

Dot copyDot(const Stage& stage, NodeCopy copy, const ExpansionFilter& filter) {
    const Position drawn = stage.network().node(copy.node).position.value_or(Position{});
    Dot dot{stage.scaled().overTime ? QPointF(copy.time, copy.node.index()) : QPointF(drawn.x, drawn.y)};
    dot.hidden = stage.scaled().overTime && (copy.time < filter.firstTime || copy.time > filter.lastTime);
    return dot;
}

/// A super node of the top or bottom row stands outside the grid, where its links cross nothing. Any other stands
/// between two rows, before the first time if it is a source and after the last if it is a sink.
QPointF terminalPlace(const ScaledTerm& term, const Diagram::Grid& grid, int earlier) {
    const double rows = static_cast<double>(grid.rows.size()), row = term.node.index();
    const double across = std::max(1.0, (grid.lastTime - grid.firstTime) / 14.0), side = term.amount > 0 ? -1 : 1;
    if (row == 0 || row == rows - 1) {
        const double from = std::clamp(term.from, grid.firstTime, grid.lastTime),
                     to = std::clamp(term.to, grid.firstTime, grid.lastTime);
        return {std::lerp(from, to, 0.5 + 0.25 * side) + 0.5 * earlier,
                row + (row == 0 ? -1 : 1) * std::max(0.8, rows / 14)};
    }
    return {(side < 0 ? grid.firstTime : grid.lastTime) + side * across * (1 + 0.4 * earlier), row + 0.5};
}

void addVertices(Diagram& diagram, const Stage& stage, const ExpansionFilter& filter) {
    const Expansion& expansion = stage.expansion();
    std::map<std::pair<NodeId, bool>, int> terminalsAt;
    QPolygonF places;
    for (const VertexId vertex : expansion.problem.vertexIds()) {
        const VertexOrigin origin = expansion.origin(vertex);
        Amount supply = expansion.problem.supply[vertex.index()];
        Dot dot;
        if (const auto* copy = std::get_if<NodeCopy>(&origin)) {
            dot = copyDot(stage, *copy, filter);
        } else if (const auto* terminal = std::get_if<Terminal>(&origin)) {
            const ScaledTerm& term = stage.scaled().terms[terminal->term];
            supply = term.amount;
            dot.at = terminalPlace(term, diagram.grid.value(), terminalsAt[{term.node, term.amount > 0}]++);
        } else {
            const QRectF bounds = places.boundingRect();
            dot.at = diagram.grid ? QPointF(bounds.right() + std::max(0.8, bounds.width() / 16), bounds.center().y())
                                  : QPointF(bounds.center().x(), bounds.bottom() + 120);
        }
        if (supply != 0)
            dot.mark = supply > 0 ? kSupplyMark : kDemandMark;
        diagram.dots.push_back(dot);
        places << dot.at;
    }
    if (stage.hasRoot())
        diagram.dots.push_back({.hidden = true});
}

} // namespace

QString tooLargeToDraw(const Network& network) {
    constexpr std::int64_t kMostDrawn = 500'000;
    const ScaledNetwork scaled = scaleNetwork(network);
    const std::int64_t copies = std::max(scaled.copyCount, std::ssize(network.nodes) * (scaled.horizon + 1));
    if (copies <= kMostDrawn)
        return {};
    return QString("The expansion has %L1 copies, and the limit for drawing it is %L2.").arg(copies).arg(kMostDrawn);
}

Diagram::Grid timeGrid(const Network& network, Time first, Time last) {
    return {first, last, {}, [step = network.step](int time) { return textOf(timeName(step, time)); }};
}

Diagram stageDiagram(const StagePointer& stage, const ExpansionFilter& filter) {
    const Network& network = stage->network();
    Diagram diagram;
    if (network.horizon) {
        const Time last = std::min(filter.lastTime, *network.horizon);
        diagram.grid = timeGrid(network, std::min(filter.firstTime, last), last);
        for (const Node& node : network.nodes)
            diagram.grid->rows << textOf(node.id);
    }
    addVertices(diagram, *stage, filter);
    diagram.arrows.reserve(stage->linkCount());
    for (const LinkId id : Ids<LinkId>(stage->linkCount())) {
        const Link link = stage->link(id);
        Arrow arrow{link.tail.index(), link.head.index(), stage->expansion().origin(id) ? Stroke() : kTermStroke};
        if (stage->isArtificial(id)) {
            arrow.kind = Arrow::Kind::Stub;
            arrow.headAtStart = stage->isRoot(link.tail);
            arrow.from = arrow.to = std::min(arrow.from, arrow.to);
        }
        diagram.arrows.push_back(arrow);
    }
    diagram.dotName = [stage](std::size_t dot) {
        const bool namedByAxes = stage->scaled().overTime && dot < stage->expansion().nodeCopies.size();
        return namedByAxes || dot >= stage->vertexCount() ? QString() : textOf(stage->name(VertexId(dot)));
    };
    diagram.dotDetails = [stage](std::size_t dot) -> QString {
        if (dot >= stage->vertexCount())
            return kGhostDetails;
        const VertexOrigin origin = stage->expansion().origin(VertexId(dot));
        const QString name = textOf(stage->name(VertexId(dot)));
        if (const auto* copy = std::get_if<NodeCopy>(&origin))
            return nodeDetails(stage->network(), copy->node) +
                   (stage->scaled().overTime ? "\n" + atTime(stage->network(), copy->time) : "");
        if (const auto* terminal = std::get_if<Terminal>(&origin)) {
            const ScaledTerm& term = stage->scaled().terms[terminal->term];
            return name + (term.amount > 0 ? ", a super source: " : ", a super sink: ") +
                   textOf(formatSupply({stage->network().node(term.node).supply[term.position]}));
        }
        return "The outside, which balances the supplies and demands that are limits.";
    };
    diagram.arrowDetails = [stage](std::size_t arrow) -> QString {
        if (arrow >= stage->linkCount())
            return kGhostDetails;
        const auto copy = stage->expansion().origin(LinkId(arrow));
        return copy ? arcDetails(stage->network(), copy->arc, copy->time) : textOf(stage->name(LinkId(arrow)));
    };
    diagram.emptyText = "No copy of any node lies on a route from a supply to a demand within the horizon.";
    return diagram;
}

void addGhosts(Diagram& diagram, const Stage& stage, const Expansion& all, const ExpansionFilter& filter,
               const std::set<NodeCopy>& lit) {
    const Expansion& kept = stage.expansion();
    std::vector<std::uint32_t> dotOf;
    for (const NodeCopy copy : all.nodeCopies) {
        const std::optional<VertexId> vertex = kept.find(copy);
        dotOf.push_back(vertex.value_or(VertexId(diagram.dots.size())).index());
        if (!vertex)
            diagram.dots.emplace_back(copyDot(stage, copy, filter)).mark =
                lit.contains(copy) ? kLitGhostMark : kGhostMark;
    }
    for (const LinkId link : Ids<LinkId>(filter.flowOnly ? 0 : all.arcCopies.size()))
        if (!kept.find(*all.origin(link)))
            diagram.arrows.push_back(
                {dotOf[all.problem.link(link).tail.index()], dotOf[all.problem.link(link).head.index()], kGhostStroke});
    diagram.legend.push_back({"pruned", kGhostMark, kGhostStroke});
    if (!lit.empty())
        diagram.legend.push_back({"pruned in this step", kLitGhostMark});
}

Diagram expansionDiagram(const StagePointer& stage, const Overlay& overlay, const ExpansionFilter& filter) {
    const Expansion& expansion = stage->expansion();
    Diagram diagram = stageDiagram(stage, filter);
    const auto plan = overlay.plan ? overlay.plan : std::make_shared<const Plan>();
    double largest = 0;
    for (const auto& entry : plan->amounts)
        largest = std::max(largest, entry.second.toDouble());
    std::vector<double> outflow(diagram.dots.size());
    for (const auto& [copy, amount] : plan->amounts) {
        Arrow& arrow = diagram.arrows[expansion.find(copy).value().index()];
        arrow.stroke = {inkOfLoad(loadOf(stage->network(), copy, amount)), 1.8 + 2.2 * amount.toDouble() / largest};
        arrow.rank = 1;
        outflow[arrow.from] += amount.toDouble();
        outflow[arrow.to] -= amount.toDouble();
    }
    for (const LinkId link : expansion.problem.linkIds()) {
        Arrow& arrow = diagram.arrows[link.index()];
        const auto copy = expansion.origin(link);
        // A plan holds no amounts for the super nodes' links; they are in use where flow starts or ends.
        if (!copy && (outflow[arrow.to] > 1e-9 || outflow[arrow.from] < -1e-9))
            arrow = {arrow.from, arrow.to, kUsedTermStroke, {}, Arrow::Kind::Line, false, 1};
        if (copy && overlay.selection.arcs.contains(copy->arc))
            arrow.halo = kSelectionInk, arrow.rank = 2;
        if (filter.flowOnly && arrow.rank == 0)
            arrow.kind = Arrow::Kind::Hidden;
    }
    for (std::size_t dot = 0; dot < expansion.nodeCopies.size(); ++dot)
        if (overlay.selection.nodes.contains(expansion.nodeCopies[dot].node))
            diagram.dots[dot].halo = kSelectionInk;

    const auto flowOn = [stage, plan](std::size_t arrow) {
        const auto copy = stage->expansion().origin(LinkId(arrow));
        return copy && plan->amounts.contains(*copy) ? plan->amounts.at(*copy) : 0;
    };
    diagram.arrowLabel = [flowOn](std::size_t arrow) { return flowOn(arrow) == 0 ? QString() : shown(flowOn(arrow)); };
    diagram.arrowDetails = [flowOn, details = diagram.arrowDetails](std::size_t arrow) {
        return details(arrow) + (flowOn(arrow) == 0 ? "" : "\nflow: " + textOf(flowOn(arrow)));
    };
    diagram.legend = loadScale("load");
    diagram.legend.insert(diagram.legend.begin(), {{"supply", kSupplyMark}, {"demand", kDemandMark}});
    if (!expansion.terminals.empty())
        diagram.legend.push_back({"to or from a super node *", {}, kUsedTermStroke});
    return diagram;
}

Items itemsBehind(const Stage& stage, std::optional<Hit> hit) {
    const Expansion& expansion = stage.expansion();
    if (hit && hit->isDot && hit->index < expansion.nodeCopies.size())
        return {{expansion.nodeCopies[hit->index].node}, {}};
    if (hit && !hit->isDot && hit->index < expansion.arcCopies.size())
        return {{}, {expansion.arcCopies[hit->index].arc}};
    return {};
}

} // namespace flowfront::app
