#include "solver/flow/basis.h"

#include <algorithm>
#include <utility>

namespace flowfront {

namespace {

std::vector<Link> withArtificialLinks(const Problem& problem, CostPair penalty) {
    std::vector<Link> links;
    links.reserve(problem.links.size() + problem.vertexCount());
    links.assign(problem.links.begin(), problem.links.end());
    const VertexId root(problem.vertexCount());
    // Only links from the root pay: every unit that passes through the root uses one of them.
    for (const VertexId vertex : problem.vertexIds())
        links.push_back(problem.supply[vertex.index()] >= 0 ? Link{vertex, root, kUnlimited, {}}
                                                            : Link{root, vertex, kUnlimited, penalty});
    return links;
}

} // namespace

Basis::Basis(const Problem& problem, CostPair penalty, const StartingForest& forest)
    : linkCount_(problem.links.size()),
      sharedLinks_(std::make_shared<const std::vector<Link>>(withArtificialLinks(problem, penalty))),
      links_(sharedLinks_->data()), flow_(sharedLinks_->size()), status_(flow_.size(), Status::Lower),
      vertices_(problem.vertexCount() + 1), potential_(vertices_.size()), moved_(vertices_.size()) {
    for (const VertexId vertex : problem.vertexIds()) {
        const Amount supply = problem.supply[vertex.index()];
        const LinkId artificial(linkCount_ + vertex.index());
        flow_[artificial.index()] = std::abs(supply);
        const bool inForest = supply == 0 && !forest.empty() && forest[vertex.index()];
        const Edge up = inForest ? Edge(*forest[vertex.index()], true) : Edge(artificial, supply >= 0);
        status_[up.link().index()] = Status::Tree;
        attach(vertex.index(), up);
    }
    const std::vector<VertexId> order = preorder();
    for (std::size_t place = 1; place < order.size(); ++place) {
        const TreeVertex& vertex = vertices_[order[place].index()];
        const CostPair cost = link(vertex.up.link()).cost;
        potential_[order[place].index()] = potential_[vertex.parent] + (vertex.up.forward() ? cost : -cost);
    }
    for (std::size_t place = order.size() - 1; place > 0; --place)
        vertices_[parent(order[place]).index()].size += vertices_[order[place].index()].size;
}

bool Basis::isFeasible() const {
    const auto artificial = std::span(flow_).subspan(linkCount_);
    return std::all_of(artificial.begin(), artificial.end(), [](Amount amount) { return amount == 0; });
}

std::vector<VertexId> Basis::preorder() const {
    std::vector<VertexId> order;
    order.reserve(vertices_.size());
    for (std::vector<std::uint32_t> open{root().index()}; !open.empty();) {
        order.emplace_back(open.back());
        open.pop_back();
        for (auto child = vertices_[order.back().index()].firstChild; child != kNone;
             child = vertices_[child].nextSibling)
            open.push_back(child);
    }
    return order;
}

Basis::Pivot Basis::plan(LinkId entering) const {
    const Edge edge(entering, status(entering) == Status::Lower);
    // Of the edges that block, the last after the apex leaves: the highest on the way up from the head, else the
    // entering edge, else the lowest on the way down to the tail.
    Amount downRoom = link(entering).capacity, upRoom = downRoom;
    std::uint32_t downBlock = kNone, upBlock = kNone;
    std::uint32_t down = from(edge), up = to(edge);
    while (down != up) {
        if (vertices_[down].size < vertices_[up].size) {
            if (const Amount left = room(vertices_[down].up.reversed()); left < downRoom)
                downRoom = left, downBlock = down;
            down = vertices_[down].parent;
        } else {
            if (const Amount left = room(vertices_[up].up); left <= upRoom)
                upRoom = left, upBlock = up;
            up = vertices_[up].parent;
        }
    }
    if (upBlock != kNone && upRoom <= downRoom)
        return {edge, vertices_[upBlock].up, upRoom, VertexId(up), VertexId(upBlock), true};
    if (downBlock != kNone)
        return {edge, vertices_[downBlock].up.reversed(), downRoom, VertexId(up), VertexId(downBlock), false};
    return {edge, edge, downRoom, VertexId(up), VertexId(up), false};
}

Walk Basis::cycle(const Pivot& pivot) const {
    Walk walk;
    for (std::uint32_t at = from(pivot.entering); at != pivot.apex.index(); at = vertices_[at].parent)
        walk.push_back(vertices_[at].up.reversed());
    std::reverse(walk.begin(), walk.end());
    walk.push_back(pivot.entering);
    for (std::uint32_t at = to(pivot.entering); at != pivot.apex.index(); at = vertices_[at].parent)
        walk.push_back(vertices_[at].up);
    return walk;
}

void Basis::pushFlow(const Pivot& pivot) {
    if (pivot.amount > 0)
        forEachCycleEdge(
            pivot, [&](Edge edge) { flow_[edge.link().index()] += edge.forward() ? pivot.amount : -pivot.amount; });
}

std::span<const VertexId> Basis::exchange(const Pivot& pivot) {
    const CostPair cost = enteringCost(pivot.entering.link());
    status_[pivot.entering.link().index()] = Status::Tree;
    status_[pivot.leaving.link().index()] = pivot.leaving.forward() ? Status::Upper : Status::Lower;
    if (pivot.leaving == pivot.entering)
        return {};

    const Edge up = pivot.cutsHeadSide ? pivot.entering.reversed() : pivot.entering;
    rehang(pivot, up);
    const std::uint32_t top = from(up), size = vertices_[top].size;
    const CostPair shift = pivot.cutsHeadSide ? -cost : cost;
    const bool moveSubtree = 2 * std::size_t{size} <= vertices_.size();
    if (moveSubtree)
        shiftPotentials(top, shift);
    else
        shiftPotentials(root().index(), -shift);
    attach(top, up);

    constexpr Cost kMostDrift = Cost{1} << 59;
    if (const CostPair drift = potential_.back();
        std::abs(drift.first) > kMostDrift || std::abs(drift.second) > kMostDrift)
        for (CostPair& potential : potential_)
            potential -= drift;
    return {moved_.data(), moveSubtree ? size : vertices_.size() - size};
}

/// Cuts the subtree off and turns it so that the tail of `up` is its top. Sizes are already those that hold once
/// that is attached.
void Basis::rehang(const Pivot& pivot, Edge up) {
    const std::uint32_t cut = pivot.belowLeaving.index(), size = vertices_[cut].size;
    for (std::uint32_t at = vertices_[cut].parent; at != pivot.apex.index(); at = vertices_[at].parent)
        vertices_[at].size -= size;
    for (std::uint32_t at = to(up); at != pivot.apex.index(); at = vertices_[at].parent)
        vertices_[at].size += size;

    std::uint32_t at = from(up), sizeBelow = 0;
    for (std::optional<Edge> newUp;;) {
        const TreeVertex before = vertices_[at];
        detach(at);
        if (newUp)
            attach(at, *newUp);
        vertices_[at].size = size - sizeBelow;
        if (at == cut)
            break;
        sizeBelow = before.size;
        newUp = before.up.reversed();
        at = before.parent;
    }
}

void Basis::shiftPotentials(std::uint32_t top, CostPair shift) {
    VertexId* end = moved_.data();
    *end++ = VertexId(top);
    for (const VertexId* next = moved_.data(); next != end; ++next) {
        potential_[next->index()] += shift;
        for (auto child = vertices_[next->index()].firstChild; child != kNone; child = vertices_[child].nextSibling)
            *end++ = VertexId(child);
    }
}

void Basis::attach(std::uint32_t vertex, Edge up) {
    TreeVertex& child = vertices_[vertex];
    child.up = up;
    child.parent = to(up);
    child.previousSibling = kNone;
    child.nextSibling = std::exchange(vertices_[child.parent].firstChild, vertex);
    if (child.nextSibling != kNone)
        vertices_[child.nextSibling].previousSibling = vertex;
}

void Basis::detach(std::uint32_t vertex) {
    const TreeVertex& child = vertices_[vertex];
    if (child.previousSibling == kNone)
        vertices_[child.parent].firstChild = child.nextSibling;
    else
        vertices_[child.previousSibling].nextSibling = child.nextSibling;
    if (child.nextSibling != kNone)
        vertices_[child.nextSibling].previousSibling = child.previousSibling;
}

} // namespace flowfront
