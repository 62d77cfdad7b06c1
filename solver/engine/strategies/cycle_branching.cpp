#include "solver/engine/strategies/cycle_branching.h"

#include <utility>

namespace flowfront::engine {
namespace {

/// Low points bring the upper bound down, so each triangle is first searched in small layers. The lowest holds this
/// many variables with a height, and each next one reaches this many times as high.
constexpr std::size_t kFirstVariables = 16;
constexpr Wide kCapGrowth = 3;
/// But the first cap is at least this part of the greatest, which limits the layers to eight.
constexpr Wide kLeastCapDivisor = 2000;
/// Estimated, in units of work.
constexpr std::int64_t kWorkOfALink = 20;
/// The first pass gives a triangle the work of about three nodes that use all links, and each later one twice as much.
constexpr std::int64_t kFirstPatiencePerLink = 100;
constexpr std::int64_t kLeastPatience = 100'000;

Wide firstCap(const Stretch& stretch) {
    const std::vector<NearLink>& links = stretch.near.links;
    const auto high = static_cast<std::size_t>(
        std::partition_point(links.begin(), links.end(), [](const NearLink& link) { return link.height > 0; }) -
        links.begin());
    if (high <= kFirstVariables)
        return stretch.mostHeight;
    return std::max(links[high - kFirstVariables].height, stretch.mostHeight / kLeastCapDivisor);
}

} // namespace

CycleBranching::CycleBranching(const Stretch& stretch, SearchRegion& region, std::stop_token stop)
    : stretch_(stretch), region_(region), stop_(std::move(stop)),
      patience_(kLeastPatience + kFirstPatiencePerLink * std::ssize(stretch.near.links)) {}

bool CycleBranching::advance(std::int64_t budget) {
    for (std::int64_t left = budget; left > 0;) {
        if (position_.leg == stretch_.legs.size()) {
            if (!std::exchange(leftAny_, false))
                return true;
            position_ = {};
            ++pass_;
            patience_ = std::min(2 * patience_, kMostBudget);
        }
        // A node that needs more than a whole turn is begun again in a longer one.
        Effort effort(budget, stop_);
        try {
            if ((tree_ || startTree(effort)) && tree_->step(effort))
                finishTree();
        } catch (const Effort::Exhausted&) {
            left = 0;
        }
        left -= effort.spent() + 1;
        if (tree_ && (spentOnTriangle_ += effort.spent()) > patience_) {
            leftAny_ = true;
            level_ = 0;
            moveOn(1);
        }
    }
    return position_.leg == stretch_.legs.size() && !leftAny_;
}

std::pair<Wide, Wide> CycleBranching::rangeOf(Amount triangles) const {
    const Wide from = position_.offset.first, to = from + Wide{stretch_.legs[position_.leg].step.first} * triangles;
    return {std::min(from, to), std::max(from, to)};
}

/// False if the triangle needs none, and has been passed.
bool CycleBranching::startTree(Effort& effort) {
    const auto [from, to] = rangeOf(1);
    const std::vector<Zone> zones = region_.zonesBetween(from, to);
    effort.note(std::ssize(zones));
    if (std::all_of(zones.begin(), zones.end(), [&](const Zone& zone) { return region_.isRuledOut(zone); }))
        moveOn(1);
    else
        tree_.emplace(layerAt(root(), effort), stretch_, root().leg, std::pair(from, to), region_,
                      isInFirstPass() && mostRepeats() > 0);
    return tree_.has_value();
}

void CycleBranching::moveOn(Amount triangles) {
    tree_.reset();
    spentOnTriangle_ = 0;
    const Leg& leg = stretch_.legs[position_.leg];
    position_.offset += times(leg.step, triangles);
    if ((position_.step += triangles) == leg.count)
        position_ = {position_.leg + 1, 0, position_.offset};
}

/// Beside the triangle, flows are the easiest to lift. But there the relaxation may go back along the edge for ever,
/// and from a corner of the frontier it cannot go back at all. So every other pass is from the nearer end.
CycleBranching::Position CycleBranching::root() const {
    if (pass_ % 2 == 0)
        return position_;
    const bool baseIsNearer = 2 * magnitude(position_.offset.first) < stretch_.right.first - stretch_.left.first;
    return baseIsNearer ? Position{} : Position{stretch_.legs.size() - 1, stretch_.legs.back().count};
}

Layer& CycleBranching::layerAt(const Position& position, Effort& effort) {
    if (level_ == layers_.size()) {
        const Wide cap = layers_.empty() ? firstCap(stretch_) : kCapGrowth * layers_.back().layer->cap;
        layers_.push_back({std::make_unique<Layer>(stretch_, std::min(cap, stretch_.mostHeight)), {}});
        effort.note(kWorkOfALink * std::ssize(layers_.back().layer->near.links));
    }
    auto& [layer, at] = layers_[level_];
    if (std::pair(at.leg, at.step) > std::pair(position.leg, position.step)) {
        layer->circulation.backTo(0);
        at = {};
    }
    for (; at.leg < position.leg; at = {at.leg + 1, 0})
        layer->circulation.push(layer->legCycles[at.leg], stretch_.legs[at.leg].count - at.step);
    layer->circulation.push(layer->legCycles[at.leg], position.step - std::exchange(at.step, position.step));
    return *layer;
}

void CycleBranching::finishTree() {
    const Wide bound = tree_->upperBound();
    if (bound > layers_[level_].layer->cap) {
        tree_.reset();
        ++level_;
        return;
    }
    const Amount closed = 1 + (tree_->isPeriodic() ? repeatPoints() : 0);
    const auto [from, to] = rangeOf(closed);
    region_.ruleOutBetween(from, to);
    moveOn(closed);
    // The next triangle is likely to need about the same height.
    while (level_ > 0 && layers_[level_ - 1].layer->cap >= bound)
        --level_;
}

/// How many of the following triangles of the leg have the same region as this one, if they have the same points.
Amount CycleBranching::mostRepeats() const {
    const Leg& leg = stretch_.legs[position_.leg];
    const auto isWanted = [&](Amount steps) {
        return !stretch_.goal.most || weaklyDominates(position_.offset + times(leg.step, steps), *stretch_.goal.most);
    };
    if (!isWanted(0) || stretch_.goal.slack != Totals{})
        return 0;
    // Only the ends of a stretch can lie beyond a limit.
    const Amount rest = leg.count - position_.step - 1;
    return rest > 0 && !isWanted(rest + 1) ? rest - 1 : rest;
}

/// Returns how many of the following triangles are closed by copies of this one's points.
Amount CycleBranching::repeatPoints() {
    const Layer& layer = *layers_[level_].layer;
    std::vector<Amount> residual;
    for (const std::uint32_t edge : layer.legCycles[position_.leg])
        residual.push_back(edge % 2 == 0 ? layer.near.links[edge / 2].rise : layer.near.links[edge / 2].fall);
    return region_.repeat(position_.offset, stretch_.legs[position_.leg], residual, mostRepeats());
}

} // namespace flowfront::engine
