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

struct Structure {
    enum class Tone { Plain, Current, Waiting, Done, Dropped, Entering, Leaving, Listed, Examined };

    struct Box {
        std::string text; ///< Its first line names it.
        Tone tone = Tone::Plain;
        Referent referent{};
        std::optional<std::size_t> searchNode{}; ///< Or the interval.
        /// In any units, with y downwards. The two axes may be stretched apart.
        double x = 0;
        double y = 0;
    };
    struct Line {
        std::size_t from = 0;
        std::size_t to = 0;
        std::string text{};
        Tone tone = Tone::Plain;
        bool hasHead = false;
        Referent referent{};
        bool tellsNextStep = false; ///< It is the answer, if the student is asked.
    };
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
    /// Said instead of an empty picture.
    std::string emptyText{};
};

enum class Growth { Down, Right };

/// Places the boxes as a forest: leaves side by side in the order of the boxes, and each parent midway above its
/// children. A parent must come before its children.
void layOutForest(Structure& structure, std::span<const std::optional<std::size_t>> parents, Growth growth);

Structure::Tone toneOf(Interval::Phase phase);
std::vector<LinkId> linksOf(const Walk& walk);

/// A box for each node of the search, at its place.
Structure boxesOf(const Search& search, std::string title);
/// The same as a tree that grows to the right.
Structure treeOf(const Search& search, std::string title);

} // namespace flowfront
