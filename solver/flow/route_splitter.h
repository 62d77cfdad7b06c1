#pragma once

// A flow over time as paths and cycles that add up to it exactly.

#include "solver/model/ids.h"

#include <map>
#include <optional>
#include <span>
#include <vector>

namespace flowfront {

/// `Piece` has the members legs, amount and isCycle.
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

    /// The paths, and then the cycles.
    std::vector<Piece> split() {
        for (auto& place : places_)
            while (place.second.surplus > 0)
                follow(place.second);
        for (auto& place : places_)
            while (nextExit(place.second))
                follow(place.second);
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

    static Exit* nextExit(Place& place) {
        while (!place.exits.empty() && place.exits.back().left == 0)
            place.exits.pop_back();
        return place.exits.empty() ? nullptr : &place.exits.back();
    }

    /// Walks along the flow until it ends at a demand or meets itself, and takes out that path or cycle.
    void follow(Place& start) {
        std::vector<Exit*> walk;
        Place* at = &start;
        for (; at->surplus >= 0 && !at->stepOnWalk; at = walk.back()->head) {
            at->stepOnWalk = walk.size();
            walk.push_back(nextExit(*at));
        }
        Piece route{{}, walk.back()->left, at->stepOnWalk.has_value()};
        const auto taken = std::span(walk).subspan(at->stepOnWalk.value_or(0));
        for (const Exit* exit : taken)
            route.amount = std::min(route.amount, exit->left);
        if (!route.isCycle) {
            route.amount = std::min({route.amount, start.surplus, -at->surplus});
            start.surplus = start.surplus - route.amount;
            at->surplus = at->surplus + route.amount;
        }
        for (Exit* exit : taken) {
            exit->left = exit->left - route.amount;
            route.legs.push_back(exit->copy);
        }
        start.stepOnWalk.reset();
        for (const Exit* exit : walk)
            exit->head->stepOnWalk.reset();
        routes_.push_back(std::move(route));
    }

    std::map<NodeCopy, Place> places_;
    std::vector<Piece> routes_;
};

} // namespace flowfront
