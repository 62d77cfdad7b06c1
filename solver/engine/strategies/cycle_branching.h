#pragma once

#include "solver/engine/strategies/triangle_tree.h"

namespace flowfront::engine {

/// Takes the triangles of a stretch one by one, each by branch and bound over the cycle relaxation. It is the one
/// strategy that neither large amounts nor time copies slow down; many small capacities do. It passes
/// over a triangle that resists, and comes back with another root or more patience.
class CycleBranching final : public Strategy {
public:
    /// The stretch and the region must outlive this.
    CycleBranching(const Stretch& stretch, SearchRegion& region, std::stop_token stop);

    bool advance(std::int64_t budget) override;
    /// Whether some triangle has not yet had its first try.
    bool isInFirstPass() const { return pass_ == 0; }

private:
    /// A unit step of the stretch.
    struct Position {
        std::size_t leg = 0;
        Amount step = 0;
        Totals offset{};
    };
    struct PlacedLayer {
        std::unique_ptr<Layer> layer;
        Position position;
    };

    Position root() const;
    Layer& layerAt(const Position& position, Effort& effort);
    std::pair<Wide, Wide> rangeOf(Amount triangles) const;
    bool startTree(Effort& effort);
    void finishTree();
    void moveOn(Amount triangles);
    Amount mostRepeats() const;
    Amount repeatPoints();

    const Stretch& stretch_;
    SearchRegion& region_;
    std::stop_token stop_;
    Position position_;
    std::vector<PlacedLayer> layers_; // By rising cap.
    std::size_t level_ = 0;
    std::optional<TriangleTree> tree_;
    std::int64_t patience_; // The work allowed for one triangle in this pass.
    std::int64_t spentOnTriangle_ = 0;
    int pass_ = 0;
    bool leftAny_ = false; // Whether this pass has left a triangle unfinished.
};

} // namespace flowfront::engine
