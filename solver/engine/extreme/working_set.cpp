#include "solver/engine/extreme/working_set.h"

#include "solver/engine/extreme/adaptive_block_search.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace flowfront::engine {
namespace {

bool isInTree(const Basis& basis, LinkId link) {
    return basis.status(link) == Basis::Status::Tree;
}

/// The end of a tree link that is the child of the other.
VertexId childEndOf(const Basis& basis, LinkId id) {
    const Link& link = basis.link(id);
    return basis.edgeToParent(link.tail) == Edge(id, true) ? link.tail : link.head;
}

} // namespace

WorkingSet::WorkingSet(const TimeOrdered& graph)
    : graph_(&graph), isMember_(graph.problem().links.size()), slots_(graph.placeCount(), kNone),
      totals_(graph.problem().fixedCost) {
    for (const VertexId vertex : graph.pinned())
        slotOf(vertex);
}

inline std::uint32_t WorkingSet::slotOf(VertexId vertex) {
    std::uint32_t& slot = slots_[vertex.index()];
    if (slot == kNone) {
        slot = static_cast<std::uint32_t>(vertices_.size());
        vertices_.push_back({vertex});
    }
    return slot;
}

void WorkingSet::add(LinkId link, Hanging hanging, Amount flow) {
    assert(!contains(link));
    const Link& ends = graph_->problem().link(link);
    members_.push_back({ends, 0, link, 0, hanging});
    setFlow(members_.back(), flow);
    isMember_[link.index()] = true;
    slotOf(ends.tail);
    slotOf(ends.head);
}

std::vector<WorkingSet::SavedLink> WorkingSet::saved() const {
    std::vector<SavedLink> links;
    for (const Member& member : members_)
        if (member.flow > 0 || member.hanging != Hanging::Neither)
            links.push_back({member.flow, member.id, member.hanging});
    return links;
}

inline void WorkingSet::setFlow(Member& member, Amount flow) {
    const Amount change = flow - std::exchange(member.flow, flow);
    if (change == 0)
        return;
    totals_ += times(member.link.cost, change);
    if (changes_)
        changes_->push_back({member.id, change});
}

void WorkingSet::drop(Member& member) {
    isMember_[member.id.index()] = false;
    setFlow(member, 0);
}

Basis WorkingSet::contract(CostPair penalty) {
    countDegrees();
    peelPendantTrees();
    Basis::Guess guess = formChains();
    numberInPreorder(guess);
    return {core_, penalty, guess};
}

void WorkingSet::countDegrees() {
    for (const Vertex& vertex : vertices_)
        slots_[vertex.id.index()] = kNone;
    vertices_.clear();
    for (const VertexId pinned : graph_->pinned()) {
        Vertex& vertex = vertices_[slotOf(pinned)];
        vertex.supply = graph_->problem().supply[pinned.index()];
        vertex.isNeeded = true;
    }
    constexpr std::size_t kLookAhead = 16;
    for (std::uint32_t position = 0; position < members_.size(); ++position) {
        if (position + kLookAhead < members_.size())
            __builtin_prefetch(&slots_[members_[position + kLookAhead].link.head.index()]);
        Member& member = members_[position];
        member.tailSlot = slotOf(member.link.tail);
        member.headSlot = slotOf(member.link.head);
        Vertex &tail = vertices_[member.tailSlot], &head = vertices_[member.headSlot];
        ++tail.outDegree, tail.leaving ^= position, tail.hangs |= member.hanging == Hanging::Tail;
        ++head.inDegree, head.entering ^= position, head.hangs |= member.hanging == Hanging::Head;
    }
}

/// A leaf passes its supply on to its parent. One that cannot, or whose link would not be strongly feasible, stays.
void WorkingSet::peelPendantTrees() {
    pendant_.clear();
    for (Vertex& start : vertices_) {
        for (Vertex* leaf = &start; leaf->hangs && leaf->inDegree + leaf->outDegree == 1;) {
            const std::uint32_t position = leaf->entering ^ leaf->leaving;
            Member& member = members_[position];
            const bool isTail = leaf->outDegree == 1;
            const Amount flow = isTail ? leaf->supply : -leaf->supply,
                         towardsParent = isTail ? member.link.capacity - flow : flow;
            if (leaf->isNeeded && (flow < 0 || flow > member.link.capacity || towardsParent == 0))
                break;
            Vertex& parent = vertices_[isTail ? member.headSlot : member.tailSlot];
            --(isTail ? parent.inDegree : parent.outDegree);
            (isTail ? parent.entering : parent.leaving) ^= position;
            parent.supply += leaf->supply;
            parent.isNeeded |= leaf->isNeeded;
            leaf->inDegree = leaf->outDegree = 0;
            setFlow(member, flow);
            if (leaf->isNeeded) {
                pendant_.push_back(position);
            } else {
                drop(member);
                slots_[leaf->id.index()] = kNone;
            }
            member.tailSlot = kNone;
            leaf = &parent;
        }
    }
}

Basis::Guess WorkingSet::formChains() {
    coreSlots_.clear();
    core_.supply.clear();
    for (std::uint32_t slot = 0; slot < vertices_.size(); ++slot) {
        Vertex& vertex = vertices_[slot];
        const bool isPeeled = vertex.inDegree + vertex.outDegree == 0,
                   isInSeries = vertex.inDegree == 1 && vertex.outDegree == 1 && !vertex.isNeeded;
        if (!vertex.hangs || !(isPeeled || isInSeries)) {
            vertex.inCore = static_cast<std::uint32_t>(coreSlots_.size());
            coreSlots_.push_back(slot);
            core_.supply.push_back(vertex.supply);
        }
    }
    core_.links.clear();
    chains_.clear();
    spare_.clear();
    Basis::Guess guess{std::vector<std::optional<Edge>>(coreSlots_.size()), {}, {}};
    for (const Member& first : members_) {
        if (first.tailSlot == kNone || vertices_[first.tailSlot].inCore == kNone)
            continue;
        Link chain{VertexId(vertices_[first.tailSlot].inCore), {}, kUnlimited, {}};
        const auto begin = static_cast<std::uint32_t>(spare_.size());
        const Member *last = &first, *loose = nullptr;
        for (;; last = &members_[vertices_[last->headSlot].leaving]) {
            spare_.push_back(*last);
            chain.capacity = std::min(chain.capacity, last->link.capacity);
            chain.cost += last->link.cost;
            loose = last->hanging == Hanging::Neither ? last : loose;
            if (vertices_[last->headSlot].inCore != kNone)
                break;
        }
        chain.head = VertexId(vertices_[last->headSlot].inCore);
        const bool tailHangs = first.hanging == Hanging::Tail;
        if (!loose)
            guess.up[(tailHangs ? chain.tail : chain.head).index()] = Edge(LinkId(core_.links.size()), tailHangs);
        guess.flow.push_back(loose ? loose->flow : 0);
        core_.links.push_back(chain);
        chains_.push_back({begin, static_cast<std::uint32_t>(spare_.size())});
    }
    firstPendant_ = spare_.size();
    std::transform(pendant_.rbegin(), pendant_.rend(), std::back_inserter(spare_),
                   [&](auto position) { return members_[position]; });
    members_.swap(spare_);
    return guess;
}

/// With the vertices in preorder, a subtree lies together in memory. The links are dealt out from the parts of the
/// tree.
void WorkingSet::numberInPreorder(Basis::Guess& guess) {
    const auto count = static_cast<std::uint32_t>(core_.vertexCount());
    const Adjacency<std::uint32_t> children(count + 1, [&](auto add) {
        for (std::uint32_t vertex = 0; vertex < count; ++vertex) {
            const std::optional<Edge> up = guess.up[vertex];
            add(!up ? count : (up->forward() ? core_.link(up->link()).head : core_.link(up->link()).tail).index(),
                vertex);
        }
    });
    std::vector<std::uint32_t> number(count), open(children[count].begin(), children[count].end()), slots;
    std::vector<Amount> supply;
    while (!open.empty()) {
        const std::uint32_t vertex = open.back();
        open.pop_back();
        number[vertex] = static_cast<std::uint32_t>(slots.size());
        slots.push_back(coreSlots_[vertex]);
        supply.push_back(core_.supply[vertex]);
        open.insert(open.end(), children[vertex].begin(), children[vertex].end());
    }
    const std::size_t linkCount = core_.links.size();
    std::vector<std::uint32_t> firstAt(count + 1);
    for (const Link& link : core_.links)
        ++firstAt[number[link.tail.index()] + 1];
    std::partial_sum(firstAt.begin(), firstAt.end(), firstAt.begin());
    std::vector<Link> links(linkCount);
    std::vector<Chain> chains(linkCount);
    Basis::Guess renumbered{std::vector<std::optional<Edge>>(count), std::vector<Amount>(linkCount), {}};
    for (const LinkId old : core_.linkIds()) {
        const Link& link = core_.link(old);
        const VertexId tail(number[link.tail.index()]), head(number[link.head.index()]);
        const LinkId id = dealtPlace(firstAt[tail.index()]++, linkCount);
        links[id.index()] = {tail, head, link.capacity, link.cost};
        chains[id.index()] = chains_[old.index()];
        renumbered.flow[id.index()] = guess.flow[old.index()];
        if (guess.up[link.tail.index()] == Edge(old, true))
            renumbered.up[tail.index()] = Edge(id, true);
        else if (guess.up[link.head.index()] == Edge(old, false))
            renumbered.up[head.index()] = Edge(id, false);
    }
    coreSlots_ = std::move(slots), chains_ = std::move(chains), guess = std::move(renumbered);
    core_.supply = std::move(supply), core_.links = std::move(links);
}

void WorkingSet::expand(const Basis& basis) {
    for (const LinkId id : core_.linkIds()) {
        const Amount flow = basis.flow(id);
        const Hanging hanging = !isInTree(basis, id)                           ? Hanging::Neither
                                : childEndOf(basis, id) == core_.link(id).tail ? Hanging::Tail
                                                                               : Hanging::Head;
        Chain& state = chains_[id.index()];
        if (state.flow == flow && state.hanging == hanging)
            continue;
        state.flow = flow, state.hanging = hanging;
        // Outside the tree, the link that no end hangs on is the first of an empty chain, and the last full link of a
        // full one. All others then have residual capacity towards the end that they hang from.
        const std::span<Member> chain = chainOf(id);
        auto loose = chain.begin();
        if (hanging == Hanging::Neither && flow > 0)
            for (loose = chain.end() - 1; loose->link.capacity != flow;)
                --loose;
        for (auto member = chain.begin(); member != chain.end(); ++member) {
            setFlow(*member, flow);
            member->hanging = hanging != Hanging::Neither || member == loose ? hanging
                              : member < loose                               ? Hanging::Head
                                                                             : Hanging::Tail;
        }
    }
}

std::vector<bool> WorkingSet::closureOf(const Basis& basis, const std::vector<bool>& kept) const {
    std::vector<bool> closure(coreSlots_.size() + 1);
    closure.back() = true;
    const auto addUpwards = [&](VertexId vertex) {
        for (; !closure[vertex.index()]; vertex = basis.parent(vertex))
            closure[vertex.index()] = true;
    };
    for (const VertexId vertex : core_.vertexIds())
        if (vertices_[coreSlots_[vertex.index()]].isNeeded)
            addUpwards(vertex);
    for (const LinkId id : core_.linkIds()) {
        if (basis.flow(id) > 0 || (!kept.empty() && kept[id.index()])) {
            addUpwards(core_.link(id).tail);
            addUpwards(core_.link(id).head);
        }
    }
    return closure;
}

template <class Number>
void WorkingSet::weighAnchors(const Basis& basis, CostPair weights, std::span<Number> potentials,
                              std::vector<VertexId>& anchors) const {
    const auto weighed = [weights](CostPair cost) {
        return Number{weights.first} * cost.first + Number{weights.second} * cost.second;
    };
    const auto put = [&](VertexId vertex, Number potential) {
        potentials[vertex.index()] = potential;
        anchors.push_back(vertex);
    };
    anchors.clear();
    const std::vector<bool> isAnchor = closureOf(basis, {});
    for (const VertexId vertex : core_.vertexIds())
        if (isAnchor[vertex.index()])
            put(vertices_[coreSlots_[vertex.index()]].id, weighed(basis.potential(vertex)));
    for (const LinkId id : core_.linkIds()) {
        const Member *first = &members_[chains_[id.index()].begin], *last = &members_[chains_[id.index()].end - 1];
        if (first == last || (basis.flow(id) == 0 && !(isInTree(basis, id) && isAnchor[childEndOf(basis, id).index()])))
            continue;
        for (Number potential = weighed(basis.potential(core_.link(id).tail));
             first != last && first->hanging == Hanging::Head; ++first)
            put(first->link.head, potential -= weighed(first->link.cost));
        for (Number potential = weighed(basis.potential(core_.link(id).head)); first != last; --last)
            put(last->link.tail, potential += weighed(last->link.cost));
    }
    for (const Member& member : std::span(members_).subspan(firstPendant_)) {
        const auto& [tail, head, capacity, cost] = member.link;
        if (member.hanging == Hanging::Tail)
            put(tail, potentials[head.index()] + weighed(cost));
        else
            put(head, potentials[tail.index()] - weighed(cost));
    }
}

template void WorkingSet::weighAnchors(const Basis&, CostPair, std::span<Cost>, std::vector<VertexId>&) const;
template void WorkingSet::weighAnchors(const Basis&, CostPair, std::span<Wide>, std::vector<VertexId>&) const;

void WorkingSet::shed(const Basis& basis, int mostIdleRounds) {
    std::vector<bool> kept(core_.links.size());
    for (const LinkId id : core_.linkIds()) {
        // A chain's age is that of its first link.
        std::uint16_t& idle = chainOf(id).front().idleRounds;
        const bool isIdle = !isInTree(basis, id) && basis.flow(id) == 0;
        idle = isIdle ? static_cast<std::uint16_t>(std::min(idle + 1, mostIdleRounds + 1)) : 0;
        kept[id.index()] = isIdle && idle <= mostIdleRounds;
    }
    const std::vector<bool> stays = closureOf(basis, kept);
    for (const VertexId vertex : core_.vertexIds())
        if (!stays[vertex.index()])
            slots_[vertices_[coreSlots_[vertex.index()]].id.index()] = kNone;
    for (const LinkId id : core_.linkIds()) {
        if (isInTree(basis, id) ? stays[childEndOf(basis, id).index()] : kept[id.index()] || basis.flow(id) > 0)
            continue;
        for (Member& member : chainOf(id)) {
            drop(member);
            if (&member != &chainOf(id).front())
                slots_[member.link.tail.index()] = kNone;
        }
    }
    std::erase_if(members_, [this](const Member& member) { return !contains(member.id); });
}

void WorkingSet::takeChanges(std::vector<LinkAmount>& changes) {
    if (changes_)
        changes.insert(changes.end(), changes_->begin(), changes_->end());
    else
        for (const Member& member : members_)
            if (member.flow != 0)
                changes.push_back({member.id, member.flow});
    changes_.emplace();
}

} // namespace flowfront::engine
