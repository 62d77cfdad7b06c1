#pragma once

// A flow over time as paths and cycles that add up to it exactly.

#include "solver/model/ids.h"
#include "solver/model/stop.h"

#include <algorithm>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

namespace flowfront {

/// Decomposes a flow into paths and cycles, each a `Piece` with the members legs, amount and isCycle.
template <class Piece>
class RouteSplitter {
public:
    using Number = decltype(Piece::amount);

    void add(ArcCopy copy, NodeCopy from, NodeCopy to, const Number& amount) {
        Place &tail = places_[from], &head = places_[to];
        tail.exits.push_back({copy, amount, &head});
        tail.surplus = tail.surplus + amount;
        head.surplus = head.surplus - amount;
    }

    /// The paths, and then the cycles. Throws Stopped.
    std::vector<Piece> split(const std::stop_token& stop) {
        std::vector<std::pair<NodeCopy, Place*>> inOrder;
        inOrder.reserve(places_.size());
        for (auto& [copy, place] : places_)
            inOrder.emplace_back(copy, &place);
        std::sort(inOrder.begin(), inOrder.end());
        for (const auto& entry : inOrder)
            for (; entry.second->surplus > 0; throwIfStopped(stop))
                follow(*entry.second);
        for (const auto& entry : inOrder)
            for (; nextExit(*entry.second); throwIfStopped(stop))
                follow(*entry.second);
        return std::move(routes_);
    }

private:
    struct Place;
    struct Exit {
        ArcCopy copy;
        Number left;
        Place* head;
    };
    struct Place {
        std::vector<Exit> exits;
        Number surplus{}; ///< Outflow less inflow.
        std::optional<std::size_t> stepOnWalk;
    };

    struct Hash {
        std::size_t operator()(NodeCopy copy) const noexcept {
            return std::size_t{copy.node.index()} * (kMaxTime + 1) + static_cast<std::size_t>(copy.time);
        }
    };

    static Exit* nextExit(Place& place) {
        while (!place.exits.empty() && place.exits.back().left == 0)
            place.exits.pop_back();
        return place.exits.empty() ? nullptr : &place.exits.back();
    }

    /// Walks along the flow until it ends at a demand or meets itself, and takes out that path or cycle.
    void follow(Place& start) {
        walk_.clear();
        Place* at = &start;
        for (; at->surplus >= 0 && !at->stepOnWalk; at = walk_.back()->head) {
            at->stepOnWalk = walk_.size();
            walk_.push_back(nextExit(*at));
        }
        Piece route{{}, walk_.back()->left, at->stepOnWalk.has_value()};
        const auto taken = std::span(walk_).subspan(at->stepOnWalk.value_or(0));
        for (const Exit* exit : taken)
            route.amount = std::min(route.amount, exit->left);
        if (!route.isCycle) {
            route.amount = std::min({route.amount, start.surplus, -at->surplus});
            start.surplus = start.surplus - route.amount;
            at->surplus = at->surplus + route.amount;
        }
        route.legs.reserve(taken.size());
        for (Exit* exit : taken) {
            exit->left = exit->left - route.amount;
            route.legs.push_back(exit->copy);
        }
        start.stepOnWalk.reset();
        for (const Exit* exit : walk_)
            exit->head->stepOnWalk.reset();
        routes_.push_back(std::move(route));
    }

    std::unordered_map<NodeCopy, Place, Hash> places_;
    std::vector<Exit*> walk_; // A member only so that follow() reuses its memory.
    std::vector<Piece> routes_;
};

} // namespace flowfront
