#pragma once

#include "solver/engine/integer/found_points.h"
#include "solver/engine/strategies/flow_program.h"

namespace flowfront::engine {

/// Takes the open zones one by one, each by branch and bound over a linear program. It alone sees all capacities at
/// once and no symmetry, but each of its nodes is slow, so it suits the few zones that the others leave.
///
/// Every split divides an unknown's range of whole numbers in two, every leaf is refuted exactly, and every point is
/// checked exactly. Floating point chooses the splits and nothing else.
class ProgramSearch final : public Strategy {
public:
    /// The references must outlive this.
    ProgramSearch(const Stretch& stretch, SearchRegion& region, std::stop_token stop);

    bool advance(std::int64_t budget) override;

private:
    struct Split {
        std::uint32_t unknown;
        Range whole;
        std::optional<Range> other; ///< The half that is still to be searched.
    };

    bool takeZone(Effort& effort);
    bool setUpFor(Wide height, Effort& effort);
    void step(Effort& effort);
    bool tryRounding();
    std::optional<std::uint32_t> fractionalUnknown() const;
    std::optional<std::uint32_t> widestColumn() const;
    void split(std::uint32_t unknown, double value);
    void backtrack();

    const Stretch& stretch_;
    SearchRegion& region_;
    std::stop_token stop_;
    std::optional<FlowProgram> program_;
    Wide cap_ = -1; // The greatest height that program_ covers.
    std::optional<Wide> tooLargeFrom_;
    std::optional<DualSimplex> simplex_; // Large, so not kept between turns.
    std::optional<Totals> zone_;
    std::vector<Range> ranges_;
    std::vector<Split> splits_;
};

} // namespace flowfront::engine
