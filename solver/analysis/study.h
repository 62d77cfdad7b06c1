#pragma once

// What is kept with a network beside the network itself: the chosen plan and the scenarios. It lives under one key of
// the network file that no solver reads.

#include "solver/analysis/choice.h"

namespace flowfront {

inline constexpr std::string_view kStudyKey = "flowfront_study";

/// The extreme points of one network, without their flows.
struct KnownFrontier {
    std::string digest{}; ///< The network's digestOf(). If the scenario's digest differs, the points are out of date.
    Status status = Status::Complete;
    std::vector<Pair<Decimal>> corners{};
    friend bool operator==(const KnownFrontier&, const KnownFrontier&) = default;
};

/// A checksum that tells networks apart by all but the places of their nodes and the serial numbers of their arcs.
std::string digestOf(Network network);
/// What is kept of the network's frontier, which must not be partial.
KnownFrontier knownFrontierOf(const Network& network, const Frontier& frontier);

/// A named variant of the base network.
struct StudyScenario {
    std::string name{};
    std::string edits = "[]"; ///< The changes to the base network; see withEdits().
    bool isOverlaid = true;   ///< Whether this frontier is drawn while another scenario is shown.
    std::optional<KnownFrontier> frontier{};
    friend bool operator==(const StudyScenario&, const StudyScenario&) = default;
};

/// A network's scenarios, and the choice of a plan, which is the same in every scenario.
struct Study {
    PlanChoice choice{};
    /// The first scenario stands for the base network, and has no edits.
    std::vector<StudyScenario> scenarios{{"Base"}};
    std::size_t active = 0; ///< The position of the scenario that is shown.

    /// The position of the scenario with that name.
    std::optional<std::size_t> find(std::string_view name) const;
    friend bool operator==(const Study&, const Study&) = default;
};

/// Takes the study out of the network's unknown keys; an empty one if there is none. Throws InputError, and changes
/// nothing, if it is malformed.
Study takeStudy(Network& network);
/// Puts the study among the network's unknown keys, in place of any other. An empty study leaves the network as it is.
void putStudy(Network& network, const Study& study);

} // namespace flowfront
