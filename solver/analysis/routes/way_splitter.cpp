#include "solver/analysis/routes/way_splitter.h"

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <vector>

namespace flowfront {
namespace {

/// A new way picks among this many of a node's arcs, so that a hub with thousands does not take quadratic time.
constexpr std::size_t kMostMovesCompared = 32;

class WaySplitter {
public:
    WaySplitter(std::span<const FlowPiece> pieces, const std::function<NodeId(NodeId)>& ownerOf,
                const std::function<void(const WayPath&)>& take, const std::stop_token& stop)
        : pieces_(pieces), take_(take), stop_(stop) {
        std::vector<NodeCopy> copies;
        for (const FlowPiece& piece : pieces)
            copies.insert(copies.end(), {piece.from, piece.to});
        std::ranges::sort(copies);
        copies.erase(std::unique(copies.begin(), copies.end()), copies.end());
        places_.reserve(copies.size());
        for (const NodeCopy copy : copies)
            places_.push_back({copy, ownerOf(copy.node)});
        const auto placeOf = [&](NodeCopy copy) {
            return &places_[std::ranges::lower_bound(copies, copy) - copies.begin()];
        };
        for (const FlowPiece& piece : pieces) {
            throwIfStopped(stop);
            Place *tail = placeOf(piece.from), *head = placeOf(piece.to);
            (piece.isMove ? tail->moves : tail->stays).pieces.push_back(static_cast<std::uint32_t>(left_.size()));
            left_.push_back(piece.amount);
            heads_.push_back(head);
            tail->surplus = tail->surplus + piece.amount;
            head->surplus = head->surplus - piece.amount;
            leftOnArc_[piece.arc] += piece.amount.toDouble();
        }
    }

    void run() {
        std::vector<Place*> starts;
        for (Place& place : places_)
            if (place.surplus > 0)
                starts.push_back(&place);
        std::ranges::stable_sort(starts, {},
                                 [](const Place* place) { return std::pair(place->owner, place->copy.time); });
        for (auto start = starts.begin(); start != starts.end(); ++start) {
            while ((*start)->surplus > 0) {
                if (!takeNewPath(**start))
                    continue;
                for (auto other = start; other != starts.end() && (*other)->owner == (*start)->owner; ++other)
                    takeAllAlongWay(**other);
            }
        }
        for (Place& place : places_)
            while (!live(place.moves).empty() || !live(place.stays).empty())
                takeNewPath(place);
    }

private:
    struct Exits {
        std::vector<std::uint32_t> pieces{};
        std::size_t spent = 0; ///< So many at the front have nothing left.
    };
    struct Place {
        NodeCopy copy;
        NodeId owner;
        Exits moves{};
        Exits stays{};
        Fraction surplus{}; ///< Outflow less inflow.
        bool isOnWalk = false;
        /// The way and the number of its arcs behind, for which the move and the stays before `tried` lead nowhere.
        std::pair<std::size_t, std::size_t> searchedFor{};
        std::size_t tried = 0;
    };

    /// From the first that has flow left.
    std::span<const std::uint32_t> live(Exits& exits) const {
        while (exits.spent < exits.pieces.size() && left_[exits.pieces[exits.spent]] == 0)
            ++exits.spent;
        return std::span(exits.pieces).subspan(exits.spent);
    }

    Place& endOfWalk(Place& start) const { return walk_.empty() ? start : *heads_[walk_.back()]; }

    /// A move to a node that the walk has not seen, else a stay, else any move. Of moves, the arc with the most left.
    std::uint32_t bestExit(Place& place) {
        const std::span<const std::uint32_t> moves = live(place.moves), stays = live(place.stays);
        const auto rank = [&](std::uint32_t piece) {
            return std::tuple(left_[piece] != 0, seenOnWalk_[heads_[piece]->owner] != walkCount_,
                              leftOnArc_[pieces_[piece].arc]);
        };
        if (moves.empty())
            return stays.front();
        const std::uint32_t best = std::ranges::max(moves.first(std::min(moves.size(), kMostMovesCompared)), {}, rank);
        return std::get<1>(rank(best)) || stays.empty() ? best : stays.front();
    }

    /// Walks along the flow until it ends or meets itself, and takes out that cycle or path. True for a path, whose
    /// way is then the current one.
    bool takeNewPath(Place& start) {
        ++walkCount_;
        Place* at = &start;
        for (; at->surplus >= 0 && !at->isOnWalk; at = heads_[walk_.back()]) {
            at->isOnWalk = true;
            seenOnWalk_[at->owner] = walkCount_;
            walk_.push_back(bestExit(*at));
        }
        const bool isPath = !at->isOnWalk;
        way_.clear();
        for (const std::uint32_t piece : walk_)
            if (pieces_[piece].isMove)
                way_.push_back(pieces_[piece].arc);
        takeWalk(start);
        return isPath;
    }

    /// The whole walk, or the cycle at its end.
    void takeWalk(Place& start) {
        throwIfStopped(stop_);
        Place& end = endOfWalk(start);
        const bool isCycle = end.isOnWalk;
        Place& from = isCycle ? end : start;
        const std::span<const std::uint32_t> taken(
            std::ranges::find(walk_, from.copy, [this](std::uint32_t piece) { return pieces_[piece].from; }),
            walk_.end());
        Fraction amount = isCycle ? left_[taken.front()] : std::min(start.surplus, -end.surplus);
        for (const std::uint32_t piece : taken)
            amount = std::min(amount, left_[piece]);
        for (const std::uint32_t piece : taken) {
            left_[piece] = left_[piece] - amount;
            leftOnArc_[pieces_[piece].arc] -= amount.toDouble();
        }
        from.surplus = from.surplus - amount;
        end.surplus = end.surplus + amount;
        take_({from.copy, end.copy, taken, amount, isCycle});
        start.isOnWalk = false;
        for (const std::uint32_t piece : walk_)
            heads_[piece]->isOnWalk = false;
        walk_.clear();
    }

    /// The first exit that may still lead along the way, with so many of its arcs behind.
    std::optional<std::uint32_t> nextAlongWay(Place& place, std::size_t behind) {
        if (const std::pair search(walkCount_, behind); place.searchedFor != search)
            place.searchedFor = search, place.tried = 0;
        const auto isOpen = [&](std::uint32_t piece) { return left_[piece] != 0 && !heads_[piece]->isOnWalk; };
        if (place.tried == 0 && behind < way_.size()) {
            const auto arcOf = [this](std::uint32_t piece) { return pieces_[piece].arc; };
            const auto move = std::ranges::lower_bound(place.moves.pieces, way_[behind], {}, arcOf);
            if (move != place.moves.pieces.end() && arcOf(*move) == way_[behind] && isOpen(*move))
                return *move;
        }
        const std::vector<std::uint32_t>& stays = place.stays.pieces;
        for (place.tried = std::max(place.tried, place.stays.spent + 1); place.tried <= stays.size(); ++place.tried)
            if (isOpen(stays[place.tried - 1]))
                return stays[place.tried - 1];
        return std::nullopt;
    }

    /// A depth-first search that never tries an exit again once it has led nowhere, as for a blocking flow.
    void takeAllAlongWay(Place& start) {
        for (std::size_t behind = 0; start.surplus > 0;) {
            Place& at = endOfWalk(start);
            if (behind == way_.size() && at.surplus < 0) {
                takeWalk(start);
                behind = 0;
                continue;
            }
            at.isOnWalk = true;
            if (const std::optional<std::uint32_t> piece = nextAlongWay(at, behind)) {
                walk_.push_back(*piece);
                behind += pieces_[*piece].isMove ? 1 : 0;
                continue;
            }
            at.isOnWalk = false;
            if (walk_.empty())
                return;
            behind -= pieces_[walk_.back()].isMove ? 1 : 0;
            walk_.pop_back();
            ++endOfWalk(start).tried;
        }
    }

    std::span<const FlowPiece> pieces_;
    const std::function<void(const WayPath&)>& take_;
    const std::stop_token& stop_;
    std::vector<Place> places_;
    std::vector<Fraction> left_; // These two are by piece.
    std::vector<Place*> heads_;
    std::unordered_map<ArcId, double> leftOnArc_; // Over all times. It only guides the choice of a way.
    std::vector<std::uint32_t> walk_;             // Empty between searches.
    std::vector<ArcId> way_;
    std::size_t walkCount_ = 0; // Of new paths; it names the current way.
    std::unordered_map<NodeId, std::size_t> seenOnWalk_;
};

} // namespace

void splitIntoWays(std::span<const FlowPiece> pieces, const std::function<NodeId(NodeId)>& ownerOf,
                   const std::function<void(const WayPath&)>& take, const std::stop_token& stop) {
    WaySplitter(pieces, ownerOf, take, stop).run();
}

} // namespace flowfront
