#include "solver/trace/state_table.h"

#include "solver/trace/narration.h"

namespace flowfront {

StateTable::StateTable(const Stage& stage, Subject subject) : stage_(stage), subject_(subject) {
    if (subject == Subject::Nodes)
        addNodeColumns();
    else
        addArcColumns();
}

std::size_t StateTable::rowCount() const {
    return subject_ == Subject::Nodes ? stage_.vertexCount() : stage_.linkCount();
}

void StateTable::addNodeColumns() {
    const Stage& stage = stage_;
    const auto add = [&](std::string_view header, std::string_view explanation, auto text) {
        columns_.push_back({header, explanation, [text](const TraceState& state, std::size_t row) {
                                return std::string(text(state.vertices[row], state));
                            }});
    };
    const auto value = [](const char* absent, auto text) {
        return [=](const VertexState& vertex, const TraceState& state) {
            return vertex.value ? text(*vertex.value, state) : std::string(absent);
        };
    };
    const auto predecessor = [&stage](const VertexState& vertex, const TraceState&) {
        return vertex.predecessor ? stage.name(stage.tail(*vertex.predecessor)) : "";
    };
    const auto imbalance = [&stage](const VertexState& vertex, const TraceState&) {
        return describe(stage, Units{vertex.imbalance});
    };
    const auto mark = [](const VertexState& vertex, const TraceState&) { return vertex.marked ? "yes" : ""; };

    columns_.push_back({"node", "A node, or its copy at a time",
                        [&stage](const TraceState&, std::size_t row) { return stage.name(VertexId(row)); }});
    switch (stage.algorithm()) {
    case Algorithm::Simplex:
        add("p₁", "The potential in the first objective",
            value("", [&stage](CostPair cost, const TraceState&) { return describeCost1(stage, cost.first); }));
        add("p₂", "The potential in the second objective", value("", [&stage](CostPair cost, const TraceState&) {
                return stage.scaled().scale.cost(cost.second).toString();
            }));
        add("pred", "The parent in the tree", predecessor);
        add("depth", "The number of arcs to the root", [](const VertexState& vertex, const TraceState&) {
            return vertex.value ? std::to_string(vertex.depth) : "";
        });
        add("thread", "The next node in preorder", [&stage](const VertexState& vertex, const TraceState&) {
            return vertex.thread ? stage.name(*vertex.thread) : "";
        });
        break;
    case Algorithm::Paths:
        add("π", "The weighted cost of the best known path",
            value("∞", [&stage](CostPair cost, const TraceState& state) {
                return describe(stage, WeightedCost{times(cost, 1), state.plane.lambda.value_or(0)});
            }));
        add("τ", "How fast that cost grows with λ", value("∞", [&stage](CostPair cost, const TraceState&) {
                return stage.scaled().scale.cost(cost.second - cost.first).toString();
            }));
        add("pred", "The node before it on that path", predecessor);
        add("listed", "On the candidate list", mark);
        add("supply left", "Negative for a demand", imbalance);
        break;
    case Algorithm::PrimalDual:
    case Algorithm::PrimalDualBasic:
        add("π(λ)", "The dual",
            value("", [&stage](CostPair cost, const TraceState&) { return describe(stage, CostLine{cost}); }));
        add("imbalance", "A surplus if positive, a deficit if negative", imbalance);
        add("reached", "A surplus reaches it by admissible arcs", mark);
        break;
    default:
        columns_.push_back({"supply", "Negative for a demand", [&stage](const TraceState&, std::size_t row) {
                                return describe(stage, Units{stage.expansion().problem.supply[row]});
                            }});
    }
}

void StateTable::addArcColumns() {
    const Stage& stage = stage_;
    const auto add = [&](std::string_view header, std::string_view explanation, auto text) {
        columns_.push_back({header, explanation, [text](const TraceState& state, std::size_t row) {
                                return std::string(text(LinkId(row), state));
                            }});
    };
    const auto amount = [&stage](Amount LinkState::*member) {
        return [&stage, member](LinkId link, const TraceState& state) {
            return describe(stage, Units{state[link].*member + stage.expansion().lowerBound(link)});
        };
    };
    const auto reduced = [&stage](auto text) {
        return [&stage, text](LinkId link, const TraceState& state) {
            const auto cost = stage.reducedCost(state, link);
            return cost && state[link].role != LinkRole::Absent ? text(*cost, state[link].role) : std::string();
        };
    };
    const auto role = [](LinkId link, const TraceState& state) { return toString(state[link].role); };
    const auto weighted = [&stage](LinkId link, const TraceState& state) {
        return state.plane.lambda ? describe(stage, WeightedCost{times(stage.link(link).cost, 1), *state.plane.lambda})
                                  : "";
    };

    add("arc", "An arc, or its copy at a time", [&stage](LinkId link, const TraceState&) { return stage.name(link); });
    add("flow", "The amount on it", amount(&LinkState::flow));
    if (infoOf(stage.algorithm()).findsUpTo != PointSet::Extreme || !stage.expansion().forcedFlow.empty())
        add("lower", "The lower bound now in force", amount(&LinkState::lower));
    add("upper", "The upper bound now in force", amount(&LinkState::upper));
    add("costs", "For one unit, in both objectives",
        [&stage](LinkId link, const TraceState&) { return describe(stage, stage.link(link).cost); });
    switch (stage.algorithm()) {
    case Algorithm::Simplex:
        add("set", "B: in the tree; L: at its lower bound; U: at its upper bound", role);
        add("reduced", "Both reduced costs, c − p(tail) + p(head)",
            reduced([&stage](CostPair cost, LinkRole) { return describe(stage, cost); }));
        add("ratio", "The second reduced cost over the first, for an arc that would lower the second objective",
            reduced([](CostPair cost, LinkRole set) {
                const CostPair entering = set == LinkRole::Upper ? -cost : cost;
                return entering.first > 0 && entering.second < 0 ? Fraction(cost.second, cost.first).toString() : "";
            }));
        break;
    case Algorithm::PrimalDual:
    case Algorithm::PrimalDualBasic:
        add("reduced", "c(λ) − π(tail) + π(head)",
            reduced([&stage](CostPair cost, LinkRole) { return describe(stage, CostLine{cost}); }));
        add("set", "Admissible if the reduced cost is 0 throughout the interval", role);
        break;
    case Algorithm::Paths:
        add("α", "The weighted cost at this λ", weighted);
        add("β", "Its slope, c₂ − c₁", [&stage](LinkId link, const TraceState&) {
            return stage.scaled().scale.cost(stage.link(link).cost.second - stage.link(link).cost.first).toString();
        });
        break;
    default:
        add("weighted", "(1−λ)·c₁ + λ·c₂", weighted);
    }
}

} // namespace flowfront
