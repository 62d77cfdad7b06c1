#include "app/stepper/step_diagram.h"

#include "app/stepper/step_text.h"
#include "solver/methods/method.h"
#include "solver/trace/state_table.h"

namespace flowfront::app {
namespace {

using Sign = Notation::Sign;

constexpr Stroke kStrongStroke{Ink::Blue, 2.4};
constexpr Stroke kLowerStroke{Ink::Line, 1.1, Qt::DashLine};
constexpr Stroke kUpperStroke{Ink::Purple, 2, Qt::DotLine};
constexpr Stroke kReverseStroke{Ink::Purple, 1.2, Qt::DashLine};
constexpr Stroke kShutStroke{Ink::Line, 1.1, Qt::DotLine};
constexpr Stroke kFocusStroke{Ink::Green, 3.4};
constexpr Stroke kLeavingStroke{Ink::Red, 3.4, Qt::DashLine};
constexpr Stroke kBoundStroke{Ink::Red, 1.8, Qt::DashDotLine};
constexpr Stroke kArtificialStroke{Ink::Sky, 1.5};
constexpr Mark kMarkedDot{Shape::Diamond, Ink::Orange, 0.6};
constexpr Mark kUnlabelledDot{Shape::Circle, Ink::Faint, 0};
/// A step that has more candidates, artificial arcs or changed nodes does not point at each of them.
constexpr std::size_t kMostLabelledAsUsed = 8;

LegendEntry entryOf(const Notation::KeyEntry& entry) {
    static const std::map<Sign, LegendEntry> samples{{Sign::Text, {}},
                                                     {Sign::Plain, {.stroke = Stroke()}},
                                                     {Sign::Strong, {.stroke = kStrongStroke}},
                                                     {Sign::Lower, {.stroke = kLowerStroke}},
                                                     {Sign::Upper, {.stroke = kUpperStroke}},
                                                     {Sign::Reverse, {.stroke = kReverseStroke}},
                                                     {Sign::Full, {.stroke = kShutStroke}},
                                                     {Sign::Bounded, {.stroke = kBoundStroke}},
                                                     {Sign::Artificial, {.stroke = kArtificialStroke}},
                                                     {Sign::Focus, {.stroke = kFocusStroke}},
                                                     {Sign::Leaving, {.stroke = kLeavingStroke}},
                                                     {Sign::Walk, {.area = Ink::Orange}},
                                                     {Sign::Candidate, {.area = Ink::Sky}},
                                                     {Sign::MarkedNode, {.mark = kMarkedDot}},
                                                     {Sign::FocusNode, {.area = Ink::Green}}};
    LegendEntry sample = samples.at(entry.sign);
    sample.text = stepText(entry.text);
    return sample;
}

/// The arrows of a step's diagram, with their texts: the stage's links, then the reversed ones, then the artificial.
struct StepArrows {
    explicit StepArrows(const ShownStep& step)
        : stage(*step.stage), moment{stage, step.frame.state, step.frame.event},
          notation(stage.method().notation(moment.state)) {
        if (notation.artificialArcs)
            artificial = notation.artificialArcs(moment);
        if (!notation.isResidual)
            return;
        for (const LinkId link : stage.problem().linkIds())
            if (moment.state.residualCapacity({link, false}) > 0)
                reversed.push_back(link);
        for (const Edge edge : moment.event.focus.walk) // It may just have been emptied.
            if (!edge.forward() && moment.state.residualCapacity(edge) == 0)
                reversed.push_back(edge.link());
        std::sort(reversed.begin(), reversed.end());
    }

    std::optional<Edge> edgeOf(std::size_t arrow) const {
        if (arrow < stage.linkCount())
            return Edge(LinkId(arrow), true);
        arrow -= stage.linkCount();
        return arrow < reversed.size() ? std::optional(Edge(reversed[arrow], false)) : std::nullopt;
    }
    std::size_t arrowOf(Edge edge) const {
        const auto own = std::lower_bound(reversed.begin(), reversed.end(), edge.link());
        const bool hasOwn = !edge.forward() && own != reversed.end() && *own == edge.link();
        return hasOwn ? stage.linkCount() + (own - reversed.begin()) : edge.link().index();
    }
    const Notation::ArtificialArc* artificialOf(std::size_t arrow) const {
        const std::size_t first = stage.linkCount() + reversed.size();
        return arrow >= first && arrow - first < artificial.size() ? &artificial[arrow - first] : nullptr;
    }

    QString dotNote(std::size_t dot) const {
        return dot < stage.vertexCount() ? stepText(notation.nodeNote(moment, VertexId(dot))) : QString();
    }
    QString arrowLabel(std::size_t arrow) const {
        if (const std::optional<Edge> edge = edgeOf(arrow))
            return stepText(notation.arcLabel(moment, *edge));
        return artificialOf(arrow) ? textOf(artificialOf(arrow)->label) : QString();
    }
    QString details(StateTable::Subject subject, std::size_t row) const {
        const StateTable table(stage, subject);
        QStringList lines;
        for (std::size_t column = 0; column < table.columnCount(); ++column)
            if (const QString cell = stepText(table.cell(moment.state, row, column)); !cell.isEmpty())
                lines << stepText(table.header(column)) + ": " + cell;
        return lines.join('\n');
    }

    const Stage& stage;
    StepMoment moment;
    const Notation& notation;
    std::vector<LinkId> reversed;
    std::vector<Notation::ArtificialArc> artificial;
};

class StepStyler {
public:
    StepStyler(Diagram& diagram, const StepArrows& arrows, bool showsUnreached)
        : showsUnreached_(showsUnreached), diagram_(diagram), arrows_(arrows), stage_(arrows.stage),
          state_(arrows.moment.state), notation_(arrows.notation) {}

    void styleState() {
        for (const LinkId link : Ids<LinkId>(stage_.linkCount()))
            styleLink(link);
        for (const LinkId link : arrows_.reversed) {
            const Arrow& forward = diagram_.arrows[link.index()];
            diagram_.arrows.push_back({forward.to, forward.from, kReverseStroke, {}, Arrow::Kind::Line, false, 1});
        }
        const bool areFew = arrows_.artificial.size() <= kMostLabelledAsUsed;
        for (const Notation::ArtificialArc& arc : arrows_.artificial)
            diagram_.arrows.push_back({.from = arc.tail.index(),
                                       .to = arc.head.index(),
                                       .stroke = kArtificialStroke,
                                       .rank = static_cast<std::uint8_t>(areFew && !arc.label.empty() ? 2 : 0)});
        for (const VertexId id : stage_.problem().vertexIds()) {
            Dot& dot = diagram_.dots[id.index()];
            if (state_[id].marked)
                dot.mark = kMarkedDot;
            else if (notation_.isLabelling && !state_[id].value && dot.mark == Dot().mark)
                dot.mark = kUnlabelledDot;
            if (notation_.isLabelling && state_[id].predecessor)
                emphasise(*state_[id].predecessor, 1).stroke =
                    stage_.expansion().origin(state_[id].predecessor->link()) ? kStrongStroke : Stroke{Ink::Blue, 1.1};
        }
    }

    void styleFocus(const Focus& focus) {
        for (const LinkId link : focus.candidates)
            emphasise({link, true}, focus.candidates.size() <= kMostLabelledAsUsed ? 2 : 1).halo = Ink::Sky;
        for (const Edge edge : focus.walk)
            emphasise(edge, 2).halo = Ink::Orange;
        if (focus.edge)
            emphasise(*focus.edge, 3).stroke = kFocusStroke;
        if (focus.leaving)
            emphasise(onWalk(arrows_.moment, *focus.leaving).value_or(Edge(*focus.leaving, true)), 3).stroke =
                kLeavingStroke;
        if (focus.vertex)
            diagram_.dots[focus.vertex->index()].halo = Ink::Green;
    }

    template <class Vertices, class Links>
    void light(const Vertices& vertices, const Links& links, Ink ink) {
        for (const LinkId link : links)
            emphasise({link, true}, 2).halo = ink;
        for (const VertexId vertex : vertices)
            diagram_.dots[vertex.index()].halo = ink;
    }

private:
    void styleLink(LinkId id) {
        const LinkState& link = state_[id];
        Arrow& arrow = diagram_.arrows[id.index()];
        arrow.rank = link.flow > 0 ? 1 : 0;
        // The path method knows no arc until it has reached the arc's tail, and that is the point of it.
        const bool unreached =
            notation_.isLabelling && !showsUnreached_ && link.flow == 0 && !state_[stage_.link(id).tail].value;
        if (link.role == LinkRole::Absent || unreached)
            arrow.kind = Arrow::Kind::Hidden;
        else if (link.lower != 0 || link.upper != stage_.link(id).capacity)
            arrow.stroke = kBoundStroke, arrow.rank = 2;
        else if (notation_.isResidual && link.flow == link.upper)
            arrow.stroke = kShutStroke;
        else if (link.role == LinkRole::Lower || link.role == LinkRole::Dearer)
            arrow.stroke = kLowerStroke;
        else if (link.role == LinkRole::Upper || link.role == LinkRole::Cheaper)
            arrow.stroke = kUpperStroke;
        else if (link.role != LinkRole::Plain)
            arrow.stroke = arrow.kind == Arrow::Kind::Stub ? kArtificialStroke : kStrongStroke;
    }

    Arrow& emphasise(Edge edge, std::uint8_t rank) {
        Arrow& arrow = diagram_.arrows[arrows_.arrowOf(edge)];
        arrow.rank = std::max(arrow.rank, rank);
        if (rank > 1)
            arrow.kind = stage_.isArtificial(edge.link()) ? Arrow::Kind::Stub : Arrow::Kind::Line;
        return arrow;
    }

    bool showsUnreached_;
    Diagram& diagram_;
    const StepArrows& arrows_;
    const Stage& stage_;
    const TraceState& state_;
    const Notation& notation_;
};

/// Those whose notes are shown even on a crowded graph.
std::set<std::size_t> dotsUsed(const ShownStep& step, const Referent& pointedAt) {
    const Focus& focus = step.frame.event.focus;
    std::set<std::size_t> dots;
    for (const std::vector<VertexId>* vertices : {&focus.vertices, &pointedAt.vertices})
        for (const VertexId vertex :
             std::span(*vertices).first(vertices->size() <= kMostLabelledAsUsed ? vertices->size() : 0))
            dots.insert(vertex.index());
    if (focus.vertex)
        dots.insert(focus.vertex->index());
    if (focus.edge)
        dots.insert({step.stage->tail(*focus.edge).index(), step.stage->head(*focus.edge).index()});
    return dots;
}

Diagram stepDiagram(const StepPointer& step, const Breakpoints& breakpoints, const Referent& pointedAt,
                    const ExpansionFilter& filter) {
    // The texts refer into the step, and so keep it alive.
    const auto both = std::make_shared<const std::pair<StepPointer, StepArrows>>(step, StepArrows(*step));
    const std::shared_ptr<const StepArrows> arrows(both, &both->second);
    Diagram diagram = stageDiagram(step->stage, filter);
    StepStyler styler(diagram, *arrows, filter.ghosts || !step->stage->scaled().overTime);
    styler.styleState();
    styler.light(breakpoints.vertices, breakpoints.links, Ink::Red);
    styler.styleFocus(step->frame.event.focus);
    styler.light(pointedAt.vertices, pointedAt.links, kPointedInk);
    for (const Notation::KeyEntry& entry : arrows->notation.key)
        diagram.legend.push_back(entryOf(entry));
    if (!breakpoints.links.empty() || !breakpoints.vertices.empty())
        diagram.legend.push_back({"breakpoint", {}, {}, Ink::Red});
    if (!pointedAt.links.empty() || !pointedAt.vertices.empty())
        diagram.legend.push_back({"clicked", {}, {}, kPointedInk});
    for (Arrow& arrow : diagram.arrows)
        if (filter.flowOnly && arrow.rank == 0)
            arrow.kind = Arrow::Kind::Hidden;
    diagram.dotNote = [arrows](std::size_t dot) { return arrows->dotNote(dot); };
    diagram.briefDotNote = [arrows, used = dotsUsed(*step, pointedAt)](std::size_t dot) {
        return used.contains(dot) ? arrows->dotNote(dot) : QString();
    };
    diagram.arrowLabel = [arrows](std::size_t arrow) { return arrows->arrowLabel(arrow); };
    diagram.briefArrowLabel = [](std::size_t) { return QString(); };
    diagram.dotDetails = [arrows, plain = diagram.dotDetails](std::size_t dot) {
        return dot < arrows->stage.vertexCount() ? arrows->details(StateTable::Subject::Nodes, dot) : plain(dot);
    };
    diagram.arrowDetails = [arrows, plain = diagram.arrowDetails](std::size_t arrow) -> QString {
        if (const std::optional<Edge> edge = arrows->edgeOf(arrow))
            return (edge->forward() ? "" : "The reverse of\n") +
                   arrows->details(StateTable::Subject::Arcs, edge->link().index());
        return arrows->artificialOf(arrow) ? "An artificial arc of the restricted primal, at a cost of 1."
                                           : plain(arrow);
    };
    return diagram;
}

} // namespace

ExpansionPane::Drawer stepDrawer(const StepPointer& step, const Breakpoints& breakpoints, const Referent& pointedAt) {
    ExpansionPane::Drawer drawer{
        [=](const ExpansionFilter& filter) { return stepDiagram(step, breakpoints, pointedAt, filter); }};
    const Event& event = step->frame.event;
    if (const Action action = event.action();
        action == Action::FindDistances || action == Action::FindTimes || action == Action::Prune)
        drawer.pruned.emplace(event.focus.prunedCopies.begin(), event.focus.prunedCopies.end());
    return drawer;
}

std::optional<Place> placeBehind(const ShownStep& step, std::optional<Hit> hit) {
    if (hit && hit->isDot)
        return hit->index < step.stage->vertexCount() ? std::optional<Place>(VertexId(hit->index)) : std::nullopt;
    const std::optional<Edge> edge = hit ? StepArrows(step).edgeOf(hit->index) : std::nullopt;
    return edge ? std::optional<Place>(edge->link()) : std::nullopt;
}

} // namespace flowfront::app
