#include "tests/support/brute_force.h"

#include <set>

namespace flowfront::test {
namespace {

class Exhaustion {
public:
    Exhaustion(Circulation circulation, std::int64_t bound)
        : pipes_(std::move(circulation.pipes)), least_(circulation.vertexCount), most_(least_) {
        // Finishing one vertex after another lets an imbalance show early.
        std::stable_sort(pipes_.begin(), pipes_.end(), [](const auto& a, const auto& b) {
            return std::min(a.tail, a.head) < std::min(b.tail, b.head);
        });
        for (Circulation::Pipe& pipe : pipes_) {
            pipe.upper = pipe.upper.value_or(bound);
            count(pipe, pipe.lower, *pipe.upper, 1);
        }
    }

    std::optional<std::map<WholeFlow, Costs>> run() {
        choose(0, {});
        return steps_ > kMostSteps ? std::nullopt : std::optional(std::move(flows_));
    }

private:
    static constexpr int kMostSteps = 150'000;

    /// Keeps, for each vertex, the range that its inflow less outflow can still take.
    void count(const Circulation::Pipe& pipe, std::int64_t low, std::int64_t high, int sign) {
        least_[pipe.head] += sign * low, most_[pipe.head] += sign * high;
        least_[pipe.tail] -= sign * high, most_[pipe.tail] -= sign * low;
    }

    void choose(std::size_t next, Costs costs) {
        if (next == pipes_.size()) {
            WholeFlow sorted = flow_;
            std::sort(sorted.begin(), sorted.end());
            flows_[sorted] = costs;
            steps_ += 10;
            return;
        }
        const Circulation::Pipe& pipe = pipes_[next];
        count(pipe, pipe.lower, *pipe.upper, -1);
        for (std::int64_t amount = pipe.lower; amount <= *pipe.upper && ++steps_ <= kMostSteps; ++amount) {
            count(pipe, amount, amount, 1);
            const std::size_t size = flow_.size();
            if (pipe.copy && amount != 0)
                flow_.emplace_back(*pipe.copy, amount);
            if (least_[pipe.tail] <= 0 && most_[pipe.tail] >= 0 && least_[pipe.head] <= 0 && most_[pipe.head] >= 0)
                choose(next + 1, {costs.first + amount * pipe.costs.first, costs.second + amount * pipe.costs.second});
            flow_.resize(size);
            count(pipe, amount, amount, -1);
        }
        count(pipe, pipe.lower, *pipe.upper, 1);
    }

    std::vector<Circulation::Pipe> pipes_;
    std::vector<std::int64_t> least_;
    std::vector<std::int64_t> most_;
    WholeFlow flow_;
    std::map<WholeFlow, Costs> flows_;
    int steps_ = 0;
};

} // namespace

std::optional<BruteForce> bruteForce(const Network& network) {
    const Circulation circulation(network);
    // A flow splits into cycles. Each that is needed passes through the world, or a bound on an arc that takes no time.
    std::int64_t bound = 0;
    for (const Circulation::Pipe& pipe : circulation.pipes)
        if (pipe.copy)
            bound += network.arrival(*pipe.copy) == pipe.copy->time ? pipe.upper.value_or(pipe.lower) : 0;
    for (const Node& node : network.nodes)
        for (const SupplyTerm& term : node.supply)
            bound += term.amount > 0 ? static_cast<std::int64_t>(term.amount.units()) : 0;
    for (const Circulation::Pipe& pipe : circulation.pipes)
        bound = std::max(bound, pipe.lower);

    const auto flows = Exhaustion(circulation, bound).run(), more = Exhaustion(circulation, bound + 1).run();
    if (!flows || !more)
        return std::nullopt;
    BruteForce result{Status::Complete, *flows, flows->size() != more->size()};
    if (flows->empty())
        result.status = Status::Infeasible;
    else if (result.front(PointSet::All) != BruteForce{Status::Complete, *more}.front(PointSet::All))
        result.status = Status::Unbounded;
    return result;
}

std::vector<Costs> BruteForce::front(PointSet set) const {
    std::set<Costs> all;
    for (const auto& flow : flows)
        all.insert(flow.second);
    std::vector<Costs> points;
    for (const Costs& costs : all)
        if (status == Status::Complete && (points.empty() || costs.second < points.back().second))
            points.push_back(costs);
    return hullOf(points, set);
}

std::vector<Costs> hullOf(const std::vector<Costs>& front, PointSet set) {
    std::vector<Costs> hull;
    for (const Costs& point : front) {
        while (set != PointSet::All && hull.size() > 1) {
            const Costs &a = hull[hull.size() - 2], &b = hull.back();
            const Wide turn = Wide{b.first - a.first} * (point.second - a.second) -
                              Wide{b.second - a.second} * (point.first - a.first);
            if (turn > 0 || (turn == 0 && set == PointSet::Supported))
                break;
            hull.pop_back();
        }
        hull.push_back(point);
    }
    return hull;
}

} // namespace flowfront::test
