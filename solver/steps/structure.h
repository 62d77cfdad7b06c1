#pragma once

// A picture of what a method keeps beside the graph, as plain data: boxes with text, and lines between them.

#include "solver/steps/state.h"

namespace flowfront {

/// What a part of a structure stands for in the graph and on the frontier.
struct Referent {
    std::vector<VertexId> vertices{};
    std::vector<LinkId> links{};
    std::optional<Totals> point{};
    friend bool operator==(const Referent&, const Referent&) = default;
};

/// The picture at one step. All its text is plain.
struct Structure {
    /// How a box or a line stands out. The key says what each means in this picture.
    enum class Tone { Plain, Current, Waiting, Done, Dropped, Entering, Leaving, Listed, Examined };

    /// A vertex, an interval, a partition or a solution.
    struct Box {
        std::string text; ///< Its first line names it.
        Tone tone = Tone::Plain;
        Referent referent{};
        std::optional<std::size_t> searchNode{}; ///< Its position in Search::nodes or TraceState::intervals.
        /// The position of the box in any units, with y downwards. The two axes may be scaled differently.
        double x = 0;
        double y = 0;
    };
    /// A line between two boxes, given by their positions in `boxes`.
    struct Line {
        std::size_t from = 0;
        std::size_t to = 0;
        std::string text{};
        Tone tone = Tone::Plain;
        bool hasHead = false;
        Referent referent{};
        bool tellsNextStep = false; ///< The line would give away the answer to the question before the next step.
    };
    /// A line of the legend.
    struct KeyEntry {
        Tone tone;
        std::string text;
        bool isLine = false;
    };

    std::string title{};
    std::vector<Box> boxes{};
    std::vector<Line> lines{};
    std::vector<KeyEntry> key{};
    std::string caption{};
    /// The text that is shown in place of a picture without boxes.
    std::string emptyText{};
};

/// Where children lie from their parent.
enum class Growth { Down, Right };

/// Places the boxes as a forest: leaves side by side in the order of the boxes, and each parent midway above its
/// children. `parents` has an entry for each box, and a parent must come before its children.
void layOutForest(Structure& structure, std::span<const std::optional<std::size_t>> parents, Growth growth);

/// The tone for the box of an interval or a search node in this phase.
Structure::Tone toneOf(Interval::Phase phase);
/// The links of a walk, in the order of travel.
std::vector<LinkId> linksOf(const Walk& walk);

/// A box for each node of the search, at its place.
Structure boxesOf(const Search& search, std::string title);
/// A box for each node of the search, laid out as a tree that grows to the right.
Structure treeOf(const Search& search, std::string title);

} // namespace flowfront
