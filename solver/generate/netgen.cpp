// Networks after the recipe of NETGEN (Klingman, Napier and Stutz): a skeleton of chains from the sources to the sinks
// that can carry all supply, and random arcs on top. GLPK 5 has withdrawn its glp_netgen, so the recipe is followed
// here; a class has NETGEN's parameters, but a seed does not give the network that NETGEN's own would.

#include "solver/generate/dice.h"

#include <map>
#include <numeric>

namespace flowfront {
namespace {

/// Sources come first and sinks last. The transshipment ones, which arcs may also enter or leave, are next to the
/// middle.
class NetgenBuilder {
public:
    NetgenBuilder(const NetgenParameters& parameters, Dice& dice)
        : p_(parameters), dice_(dice), firstSink_(p_.nodes - p_.sinks),
          firstHead_(p_.sources - p_.transshipmentSources), tailCount_(firstSink_ + p_.transshipmentSinks),
          supply_(p_.nodes) {}

    Network build() {
        const std::vector<int> supplies = split(p_.supply, p_.sources);
        std::vector<std::vector<int>> chains(p_.sources);
        for (int source = 0; source < p_.sources; ++source)
            chains[source].push_back(source);
        for (const int node : shuffled(p_.sources, firstSink_))
            chains[dice_.between(0, p_.sources - 1)].push_back(node);
        for (int source = 0; source < p_.sources; ++source)
            addChain(chains[source], supplies[source]);
        while (std::ssize(arcs_) < p_.arcs) {
            const int tail = dice_.between(0, tailCount_ - 1), head = dice_.between(firstHead_, p_.nodes - 1);
            if (tail != head && !arcs_.contains({tail, head}))
                addArc(tail, head, dice_.between(0, p_.mostCapacity), {});
        }

        Network network;
        for (const int supply : supply_) {
            const NodeId id = network.addNode({std::to_string(network.nodes.size() + 1)});
            if (supply != 0)
                network.node(id).supply.push_back({supply});
        }
        for (auto& arc : arcs_)
            network.addArc(std::move(arc.second));
        return network;
    }

private:
    std::vector<int> shuffled(int first, int end) {
        std::vector<int> numbers(end - first);
        std::iota(numbers.begin(), numbers.end(), first);
        for (int place = end - first - 1; place > 0; --place)
            std::swap(numbers[place], numbers[dice_.between(0, place)]);
        return numbers;
    }

    /// Positive parts: each keeps a random share of an even part, and passes the rest to a random other.
    std::vector<int> split(int total, int count) {
        std::vector<int> parts(count);
        for (int& part : parts) {
            const int kept = dice_.between(1, total / count);
            part += kept;
            parts[dice_.between(0, count - 1)] += total / count - kept;
        }
        parts[dice_.between(0, count - 1)] += total % count;
        return parts;
    }

    void addChain(const std::vector<int>& chain, int supply) {
        supply_[chain.front()] = supply;
        for (std::size_t place = 1; place < chain.size(); ++place)
            addArc(chain[place - 1], chain[place], supply, p_.dearSkeleton);
        const int sinkCount = std::min({supply, p_.sinks, std::max(2, (p_.sinks + p_.sources - 1) / p_.sources)});
        for (const int share : split(supply, sinkCount)) {
            // Sinks are dealt like cards, so that each gets its turn.
            if (sinks_.empty())
                sinks_ = shuffled(firstSink_, p_.nodes);
            supply_[sinks_.back()] -= share;
            addArc(chain[dice_.between(0, static_cast<int>(chain.size()) - 1)], sinks_.back(), supply, p_.dearSkeleton);
            sinks_.pop_back();
        }
    }

    void addArc(int tail, int head, int capacity, const std::array<int, 2>& dearShare) {
        const auto cost = [&](int share) {
            return Decimal(dice_.between(1, 100) <= share ? p_.mostCost : dice_.between(0, p_.mostCost));
        };
        arcs_.emplace(
            std::pair(tail, head),
            Arc{NodeId(tail), NodeId(head), 1, {}, Capacity(capacity), cost(dearShare[0]), cost(dearShare[1])});
    }

    const NetgenParameters& p_;
    Dice& dice_;
    int firstSink_;
    int firstHead_;
    int tailCount_;
    std::vector<int> supply_;
    std::vector<int> sinks_;
    std::map<std::pair<int, int>, Arc> arcs_;
};

} // namespace

Network generateNetgen(const NetgenParameters& parameters, Dice& dice) {
    const NetgenParameters& p = parameters;
    requireWithin("the number of nodes", p.nodes, 2, 1'000'000);
    requireWithin("the number of sources", p.sources, 1, p.nodes - 1);
    requireWithin("the number of sinks", p.sinks, 1, p.nodes - p.sources);
    requireWithin("the number of transshipment sources", p.transshipmentSources, 0, p.sources);
    requireWithin("the number of transshipment sinks", p.transshipmentSinks, 0, p.sinks);
    const std::int64_t tails = p.nodes - p.sinks + p.transshipmentSinks,
                       heads = p.nodes - p.sources + p.transshipmentSources;
    requireWithin("the number of arcs", p.arcs, 1,
                  std::min<std::int64_t>(kMaxGeneratedArcs, tails * heads - (tails + heads - p.nodes)));
    requireWithin("the supply", p.supply, p.sources, 1'000'000'000);
    requireWithin("the highest cost", p.mostCost, 1, 1'000'000'000);
    requireWithin("the highest capacity", p.mostCapacity, 1, 1'000'000'000);
    return NetgenBuilder(parameters, dice).build();
}

} // namespace flowfront
