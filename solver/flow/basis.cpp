#include "solver/flow/basis.h"

#include <algorithm>
#include <utility>

namespace flowfront {

Basis::Basis(const Problem& problem, CostPair penalty, const Guess& guess)
    : linkCount_(problem.links.size()), links_(problem.links.data()), flow_(linkCount_ + problem.vertexCount()),
      status_(flow_.size(), Status::Lower), vertices_(problem.vertexCount() + 1), successors_(vertices_.size()),
      potential_(vertices_.size()), moved_(vertices_.size() + 1) {
    const std::vector<Amount> surplus = takeGuess(problem, guess);
    auto links = std::make_shared<std::vector<Link>>();
    links->reserve(problem.vertexCount());
    // Only links from the root pay: every unit that passes through the root uses one of them.
    for (const VertexId vertex : problem.vertexIds())
        links->push_back(surplus[vertex.index()] >= 0 ? Link{vertex, root(), kUnlimited, {}}
                                                      : Link{root(), vertex, kUnlimited, penalty});
    for (const VertexId vertex : guess.deadEnds)
        (*links)[vertex.index()].cost = penalty;
    artificialLinks_ = std::move(links);
    for (const VertexId vertex : problem.vertexIds()) {
        const LinkId artificial(linkCount_ + vertex.index());
        flow_[artificial.index()] = std::abs(surplus[vertex.index()]);
        const std::optional<Edge> guessed = guess.up.empty() ? std::nullopt : guess.up[vertex.index()];
        const Edge up = guessed && status(guessed->link()) == Status::Tree
                            ? *guessed
                            : Edge(artificial, surplus[vertex.index()] >= 0);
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

/// Sets the flow and status of the problem's links, and returns what each vertex is left with.
std::vector<Amount> Basis::takeGuess(const Problem& problem, const Guess& guess) {
    std::vector<std::uint32_t> children(guess.up.size());
    for (const std::optional<Edge>& up : guess.up) {
        if (up) {
            status_[up->link().index()] = Status::Tree;
            ++children[to(*up)];
        }
    }
    std::vector<Amount> surplus = problem.supply;
    const auto push = [&](Edge edge, Amount amount) {
        flow_[edge.link().index()] += edge.forward() ? amount : -amount;
        surplus[from(edge)] -= amount;
        surplus[to(edge)] += amount;
    };
    for (const LinkId id : Ids<LinkId>(guess.flow.size())) {
        if (guess.flow[id.index()] > 0 && status(id) != Status::Tree && guess.flow[id.index()] >= link(id).capacity) {
            push({id, true}, link(id).capacity);
            status_[id.index()] = Status::Upper;
        }
    }
    // From the leaves up. A link stays in the tree only if it can carry all that its vertex must pass on, and still has
    // residual capacity towards the root.
    for (std::uint32_t leaf = 0; leaf < guess.up.size(); ++leaf) {
        for (std::uint32_t vertex = leaf; children[vertex] == 0 && guess.up[vertex];) {
            const Edge up = *guess.up[vertex];
            push(up, std::clamp(surplus[vertex], -residualCapacity(up.reversed()), residualCapacity(up)));
            if (surplus[vertex] != 0 || (residualCapacity(up) == 0 && !guess.isBinding))
                status_[up.link().index()] = flow(up.link()) == 0 ? Status::Lower : Status::Upper;
            children[vertex] = kNone;
            --children[vertex = to(up)];
        }
    }
    return surplus;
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
        for (auto child = successors_[order.back().index()].firstChild; child != kNone;
             child = successors_[child].nextSibling)
            open.push_back(child);
    }
    return order;
}

Basis::Pivot Basis::plan(LinkId entering) const {
    const Edge edge(entering, status(entering) == Status::Lower);
    // Of the edges that block, the last after the apex leaves: the highest on the way up from the head, else the
    // entering edge, else the lowest on the way down to the tail.
    Amount downResidual = link(entering).capacity, upResidual = downResidual;
    std::uint32_t downBlock = kNone, upBlock = kNone;
    std::uint32_t down = from(edge), up = to(edge);
    while (down != up) {
        // A vertex with the smaller subtree is below the apex.
        for (const std::uint32_t other = vertices_[up].size; vertices_[down].size < other;
             down = vertices_[down].parent) {
            const Amount left = residualCapacity(vertices_[down].up.reversed());
            downBlock = left < downResidual ? down : downBlock;
            downResidual = std::min(downResidual, left);
        }
        for (const std::uint32_t other = vertices_[down].size; up != down && vertices_[up].size <= other;
             up = vertices_[up].parent) {
            const Amount left = residualCapacity(vertices_[up].up);
            upBlock = left <= upResidual ? up : upBlock;
            upResidual = std::min(upResidual, left);
        }
    }
    if (upBlock != kNone && upResidual <= downResidual)
        return {edge, vertices_[upBlock].up, upResidual, VertexId(up), VertexId(upBlock), true};
    if (downBlock != kNone)
        return {edge, vertices_[downBlock].up.reversed(), downResidual, VertexId(up), VertexId(downBlock), false};
    return {edge, edge, downResidual, VertexId(up), VertexId(up), false};
}

Basis::Pivot Basis::withLeaving(const Pivot& pivot, LinkId leaving) const {
    for (const bool headSide : {false, true})
        for (std::uint32_t at = headSide ? to(pivot.entering) : from(pivot.entering); at != pivot.apex.index();
             at = vertices_[at].parent)
            if (const Edge up = vertices_[at].up; up.link() == leaving)
                return {pivot.entering, headSide ? up : up.reversed(), pivot.amount, pivot.apex, VertexId(at),
                        headSide};
    return {pivot.entering, pivot.entering, pivot.amount, pivot.apex, pivot.apex, false};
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
    // Each vertex brings its first child and its next sibling. They are always written, and kept by advancing the
    // end, since a branch on them would be taken at random.
    VertexId* end = moved_.data();
    *end++ = VertexId(top);
    potential_[top] += shift;
    *end = VertexId(successors_[top].firstChild);
    end += successors_[top].firstChild != kNone ? 1 : 0;
    const Successors* const successors = successors_.data();
    CostPair* const potentials = potential_.data();
    for (const VertexId* next = moved_.data() + 1; next != end; ++next) {
        const auto [child, sibling] = successors[next->index()];
        potentials[next->index()] += shift;
        *end = VertexId(child);
        end += child != kNone ? 1 : 0;
        *end = VertexId(sibling);
        end += sibling != kNone ? 1 : 0;
    }
}

void Basis::attach(std::uint32_t vertex, Edge up) {
    TreeVertex& child = vertices_[vertex];
    child.up = up;
    child.parent = to(up);
    child.previousSibling = kNone;
    const std::uint32_t next = std::exchange(successors_[child.parent].firstChild, vertex);
    successors_[vertex].nextSibling = next;
    if (next != kNone)
        vertices_[next].previousSibling = vertex;
}

void Basis::detach(std::uint32_t vertex) {
    const TreeVertex& child = vertices_[vertex];
    const std::uint32_t next = successors_[vertex].nextSibling;
    if (child.previousSibling == kNone)
        successors_[child.parent].firstChild = next;
    else
        successors_[child.previousSibling].nextSibling = next;
    if (next != kNone)
        vertices_[next].previousSibling = child.previousSibling;
}

} // namespace flowfront
