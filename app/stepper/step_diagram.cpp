#include "app/stepper/step_diagram.h"

#include "app/style/text.h"
#include "solver/trace/narration.h"
#include "solver/trace/state_table.h"

namespace flowfront::app {
namespace {

enum class Family { Simplex, Paths, PrimalDual, Cycles };

Family familyOf(Algorithm algorithm) {
    if (algorithm == Algorithm::Simplex || algorithm == Algorithm::Paths)
        return algorithm == Algorithm::Simplex ? Family::Simplex : Family::Paths;
    return algorithm == Algorithm::PrimalDual || algorithm == Algorithm::PrimalDualBasic ? Family::PrimalDual
                                                                                         : Family::Cycles;
}

constexpr Stroke kStrongStroke{Ink::Blue, 2.4};
constexpr Stroke kLowerStroke{Ink::Line, 1.1, Qt::DashLine};
constexpr Stroke kUpperStroke{Ink::Purple, 2, Qt::DotLine};
constexpr Stroke kReverseStroke{Ink::Purple, 1.2, Qt::DashLine};
constexpr Stroke kShutStroke{Ink::Line, 1.1, Qt::DotLine};
constexpr Stroke kFocusStroke{Ink::Green, 3.4};
constexpr Stroke kLeavingStroke{Ink::Red, 3.4, Qt::DashLine};
constexpr Stroke kBoundStroke{Ink::Red, 1.8, Qt::DashDotLine};
constexpr Mark kMarkedDot{Shape::Diamond, Ink::Orange, 0.6};
constexpr Mark kUnlabelledDot{Shape::Circle, Ink::Faint, 0};

/// The links that get a reversed arrow, in the order of those arrows.
std::vector<LinkId> reversedLinks(const ShownStep& step) {
    const Family family = familyOf(step.stage->algorithm());
    std::vector<LinkId> links;
    if (family != Family::Paths && family != Family::Cycles)
        return links;
    const Walk& walk = step.frame.event.focus.walk;
    for (const LinkId link : Ids<LinkId>(step.stage->linkCount()))
        if (step.frame.state.room({link, false}) > 0)
            links.push_back(link);
    for (const Edge edge : walk) // It may just have been emptied.
        if (!edge.forward() && step.frame.state.room(edge) == 0)
            links.push_back(edge.link());
    std::sort(links.begin(), links.end());
    return links;
}

/// The texts of a step's diagram.
struct StepTexts {
    StepPointer step;
    std::vector<LinkId> reversed;

    const Stage& stage() const { return *step->stage; }
    const TraceState& state() const { return step->frame.state; }
    QString text(const FactValue& value) const { return textOf(describe(stage(), value)).replace('-', "−"); }
    QString amount(LinkId link, Amount above) const {
        return text(Units{above + stage().expansion().lowerBound(link)});
    }
    QString weighted(CostPair cost) const {
        return state().plane.lambda ? text(WeightedCost{times(cost, 1), *state().plane.lambda}) : text(cost);
    }

    std::optional<Edge> edgeOf(std::size_t arrow) const {
        if (arrow < stage().linkCount())
            return Edge(LinkId(arrow), true);
        return arrow - stage().linkCount() < reversed.size()
                   ? std::optional(Edge(reversed[arrow - stage().linkCount()], false))
                   : std::nullopt;
    }

    QString dotNote(std::size_t dot) const {
        if (dot >= stage().vertexCount())
            return {};
        const VertexState& vertex = state().vertices[dot];
        QString left =
            vertex.imbalance == 0 ? "" : (vertex.imbalance > 0 ? "[+" : "[") + text(Units{vertex.imbalance}) + "]";
        if (!vertex.value)
            return left;
        switch (familyOf(stage().algorithm())) {
        case Family::Simplex:
            return "p " + text(*vertex.value);
        case Family::Paths:
            return (textOf(describeLabel(stage(), *vertex.value, state().plane.lambda.value_or(0))).replace('-', "−") +
                    " " + left)
                .trimmed();
        default:
            return ("π " + text(CostLine{*vertex.value}) + " " + left).trimmed();
        }
    }

    QString arrowLabel(std::size_t arrow) const {
        const std::optional<Edge> edge = edgeOf(arrow);
        if (!edge)
            return {};
        const LinkId id = edge->link();
        const LinkState& link = state()[id];
        const Focus& focus = step->frame.event.focus;
        const CostPair cost = edge->forward() ? stage().link(id).cost : -stage().link(id).cost;
        const auto onWalk =
            std::find_if(focus.walk.begin(), focus.walk.end(), [id](Edge one) { return one.link() == id; });
        const bool isTerm = !stage().expansion().origin(id), idle = link.flow == 0 && onWalk == focus.walk.end();
        const QString load = amount(id, link.flow) + (isUnlimited(link.upper) ? "" : "/" + amount(id, link.upper));
        const QString sign = onWalk == focus.walk.end() ? "" : onWalk->forward() ? " +" : " −";
        const CostPair reduced = stage().reducedCost(state(), id).value_or(cost);
        switch (familyOf(stage().algorithm())) {
        case Family::Simplex:
            if (link.role == LinkRole::Tree || onWalk != focus.walk.end())
                return isTerm && idle ? "" : load + sign;
            return text(reduced);
        case Family::PrimalDual:
            return link.role == LinkRole::Admissible ? (isTerm && idle ? "" : load + sign)
                                                     : text(CostLine{reduced}) + (link.flow > 0 ? "\n" + load : "");
        case Family::Paths:
            if (focus.vertex == stage().tail(*edge) && state().room(*edge) > 0 && !isTerm)
                return "+" + textOf(describeLabel(stage(), cost, state().plane.lambda.value_or(0))).replace('-', "−");
            return edge->forward() && !idle ? load : "";
        default:
            if (!edge->forward())
                return onWalk != focus.walk.end() && !onWalk->forward() && !isTerm ? "w " + weighted(cost) : "";
            if (link.lower != 0 || link.upper != stage().link(id).capacity)
                return amount(id, link.flow) + " in " + amount(id, link.lower) + "…" + amount(id, link.upper);
            return isTerm ? (idle ? "" : load)
                          : load + (state().room(*edge) > 0 && state().plane.lambda ? "  w " + weighted(cost) : "");
        }
    }

    QString details(StateTable::Subject subject, std::size_t row) const {
        const StateTable table(stage(), subject);
        QStringList lines;
        for (std::size_t column = 0; column < table.columnCount(); ++column)
            if (const QString cell = textOf(table.cell(state(), row, column)); !cell.isEmpty())
                lines << textOf(table.header(column)) + ": " + cell;
        return lines.join('\n');
    }
};

class StepStyler {
public:
    StepStyler(Diagram& diagram, const StepTexts& texts, bool showsUnreached)
        : showsUnreached_(showsUnreached), diagram_(diagram), texts_(texts), stage_(texts.stage()),
          state_(texts.state()), family_(familyOf(stage_.algorithm())) {}

    void styleState() {
        for (const LinkId link : Ids<LinkId>(stage_.linkCount()))
            styleLink(link);
        for (const LinkId link : texts_.reversed) {
            const Arrow& forward = diagram_.arrows[link.index()];
            diagram_.arrows.push_back({forward.to, forward.from, kReverseStroke, {}, Arrow::Kind::Line, false, 1});
        }
        for (const VertexId id : stage_.expansion().problem.vertexIds()) {
            Dot& dot = diagram_.dots[id.index()];
            if (state_[id].marked)
                dot.mark = kMarkedDot;
            else if (family_ == Family::Paths && !state_[id].value && dot.mark == Dot().mark)
                dot.mark = kUnlabelledDot;
            if (family_ == Family::Paths && state_[id].predecessor)
                emphasise(*state_[id].predecessor, 1).stroke =
                    stage_.expansion().origin(state_[id].predecessor->link()) ? kStrongStroke : Stroke{Ink::Blue, 1.1};
        }
    }

    void styleFocus(const Focus& focus, const Breakpoints& breakpoints) {
        for (const LinkId link : breakpoints.links)
            emphasise({link, true}, 2).halo = Ink::Red;
        for (const VertexId vertex : breakpoints.vertices)
            diagram_.dots[vertex.index()].halo = Ink::Red;
        for (const LinkId link : focus.candidates)
            emphasise({link, true}, 2).halo = Ink::Sky;
        for (const Edge edge : focus.walk)
            emphasise(edge, 2).halo = Ink::Orange;
        if (focus.edge)
            emphasise(*focus.edge, 3).stroke = kFocusStroke;
        if (focus.leaving)
            emphasise({*focus.leaving, true}, 3).stroke = kLeavingStroke;
        if (focus.vertex)
            diagram_.dots[focus.vertex->index()].halo = Ink::Green;
    }

    /// The same for every step of a run, so that the picture does not jump.
    std::vector<LegendEntry> legend() const {
        const LegendEntry reverse{"reverse arc", {}, kReverseStroke}, shut{"full", {}, kShutStroke};
        const auto glow = [](const char* text, Ink ink) { return LegendEntry{text, {}, {}, ink}; };
        const auto line = [](const char* text, const Stroke& stroke) { return LegendEntry{text, {}, stroke}; };
        switch (family_) {
        case Family::Simplex:
            return {line("tree B: flow/capacity", kStrongStroke),
                    line("L", kLowerStroke),
                    line("U: (reduced costs)", kUpperStroke),
                    line("entering", kFocusStroke),
                    line("leaving", kLeavingStroke),
                    glow("cycle: + rises, − falls", Ink::Orange),
                    glow("tied in S", Ink::Sky),
                    {"p potentials"},
                    {"⊣ artificial, to the root"}};
        case Family::Paths:
            return {{"on the list", kMarkedDot},
                    glow("examined", Ink::Green),
                    line("predecessor", kStrongStroke),
                    line("relaxed: +(cost, slope)", kFocusStroke),
                    reverse,
                    shut,
                    glow("path: flow/capacity", Ink::Orange),
                    {"(π, τ) label"},
                    {"[supply left]"}};
        case Family::PrimalDual:
            return {line("admissible: flow/capacity", kStrongStroke),
                    line("other: reduced cost", {}),
                    {"reached from a surplus", kMarkedDot},
                    line("cheapest way out", kFocusStroke),
                    glow("other ways", Ink::Sky),
                    glow("path", Ink::Orange),
                    {"π dual"},
                    {"[imbalance]"}};
        default:
            std::vector<LegendEntry> entries{
                line("has room: flow/capacity", {}), reverse, shut, glow("cycle", Ink::Orange), {"w weighted cost"}};
            if (stage_.algorithm() == Algorithm::Cycles)
                entries.push_back(line("reduced cost 0", kStrongStroke));
            if (stage_.algorithm() != Algorithm::Dichotomic)
                entries.insert(entries.end(), {line("split on", kFocusStroke), line("changed bounds", kBoundStroke)});
            return entries;
        }
    }

private:
    void styleLink(LinkId id) {
        const LinkState& link = state_[id];
        Arrow& arrow = diagram_.arrows[id.index()];
        arrow.rank = link.flow > 0 ? 1 : 0;
        // The path method knows no arc until it has reached the arc's tail, and that is the point of it.
        const bool unreached =
            family_ == Family::Paths && !showsUnreached_ && link.flow == 0 && !state_[stage_.link(id).tail].value;
        if (link.role == LinkRole::Absent || unreached)
            arrow.kind = Arrow::Kind::Hidden;
        else if (family_ == Family::Cycles && (link.lower != 0 || link.upper != stage_.link(id).capacity))
            arrow.stroke = kBoundStroke, arrow.rank = 2;
        else if ((family_ == Family::Paths || family_ == Family::Cycles) && link.flow == link.upper)
            arrow.stroke = kShutStroke;
        else if (link.role == LinkRole::Lower || link.role == LinkRole::Upper)
            arrow.stroke = link.role == LinkRole::Lower ? kLowerStroke : kUpperStroke;
        else if (link.role != LinkRole::Plain)
            arrow.stroke = arrow.kind == Arrow::Kind::Stub ? Stroke{Ink::Sky, 1.5} : kStrongStroke;
    }

    Arrow& emphasise(Edge edge, std::uint8_t rank) {
        const auto& reversed = texts_.reversed;
        const auto own = std::lower_bound(reversed.begin(), reversed.end(), edge.link());
        const bool hasOwn = !edge.forward() && own != reversed.end() && *own == edge.link();
        Arrow& arrow = diagram_.arrows[hasOwn ? stage_.linkCount() + (own - reversed.begin()) : edge.link().index()];
        arrow.rank = std::max(arrow.rank, rank);
        if (rank > 1)
            arrow.kind = stage_.isArtificial(edge.link()) ? Arrow::Kind::Stub : Arrow::Kind::Line;
        return arrow;
    }

    bool showsUnreached_;
    Diagram& diagram_;
    const StepTexts& texts_;
    const Stage& stage_;
    const TraceState& state_;
    Family family_;
};

} // namespace

Diagram stepDiagram(const StepPointer& step, const Breakpoints& breakpoints, const ExpansionFilter& filter) {
    const auto texts = std::make_shared<const StepTexts>(StepTexts{step, reversedLinks(*step)});
    Diagram diagram = stageDiagram(step->stage, filter);
    StepStyler styler(diagram, *texts, filter.ghosts || !step->stage->scaled().overTime);
    styler.styleState();
    styler.styleFocus(step->frame.event.focus, breakpoints);
    diagram.legend = styler.legend();
    if (!breakpoints.links.empty() || !breakpoints.vertices.empty())
        diagram.legend.push_back({"breakpoint", {}, {}, Ink::Red});
    for (Arrow& arrow : diagram.arrows)
        if (filter.flowOnly && arrow.rank == 0)
            arrow.kind = Arrow::Kind::Hidden;
    diagram.dotNote = [texts](std::size_t dot) { return texts->dotNote(dot); };
    diagram.arrowLabel = [texts](std::size_t arrow) { return texts->arrowLabel(arrow); };
    diagram.dotDetails = [texts, plain = diagram.dotDetails](std::size_t dot) {
        return dot < texts->stage().vertexCount() ? texts->details(StateTable::Subject::Nodes, dot) : plain(dot);
    };
    diagram.arrowDetails = [texts, plain = diagram.arrowDetails](std::size_t arrow) {
        const std::optional<Edge> edge = texts->edgeOf(arrow);
        return edge ? (edge->forward() ? "" : "The reverse of\n") +
                          texts->details(StateTable::Subject::Arcs, edge->link().index())
                    : plain(arrow);
    };
    return diagram;
}

std::optional<Answer> placeBehind(const ShownStep& step, std::optional<Hit> hit) {
    if (hit && hit->isDot)
        return hit->index < step.stage->vertexCount() ? std::optional<Answer>(VertexId(hit->index)) : std::nullopt;
    if (hit && hit->index < step.stage->linkCount())
        return LinkId(hit->index);
    const std::vector<LinkId> reversed = reversedLinks(step);
    return hit && hit->index - step.stage->linkCount() < reversed.size()
               ? std::optional<Answer>(reversed[hit->index - step.stage->linkCount()])
               : std::nullopt;
}

} // namespace flowfront::app
