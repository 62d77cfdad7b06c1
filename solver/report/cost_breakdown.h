#pragma once

// What a supply plan's costs are made of.

#include "solver/analysis/study.h"
#include "solver/io/table.h"

namespace flowfront {

/// Whether the network has sites, storage that costs something, or periods of a day or more, and no elapsed time.
bool isSupplyPlan(const Network& network);

/// One kind of cost: "Production", "Transport", "Holding" or "Shortage".
struct CostPart {
    std::string kind{};
    /// For transport: the name that the arcs share, where they have a few, such as "Rail".
    std::string mode{};
    /// The units that are made, enter an arc, wait one step or go unmet.
    Fraction amount{};
    Pair<Fraction> total{};
    /// A transport's cost falls in the period in which it leaves.
    std::map<Time, Pair<Fraction>> byPeriod{};

    std::string name() const { return mode.empty() ? kind : kind + ", " + mode; }
};

/// The parts that the plan has an amount in, in the order above. Without elapsed time they add up to its costs.
std::vector<CostPart> costPartsOf(const Network& network, const Plan& plan);

/// The plan that one choice gives in a scenario.
struct ScenarioCosts {
    std::string name{};
    /// Sentences on how it differs from the base.
    std::vector<std::string> changes{};
    /// Empty if there is no such plan, and `reason` then says why.
    std::optional<std::vector<CostPart>> parts{};
    std::string reason{};
};
/// The study's first `most` scenarios, the base included, each with the study's choice; empty if it has only the base.
/// Throws Stopped.
std::vector<ScenarioCosts> scenarioCostsOf(const Network& base, const Study& study, std::size_t most,
                                           const std::stop_token& stop = {});

/// One row for each part, with its amount and both costs, and then their total.
Table costPartTable(const Network& network, const std::vector<CostPart>& parts);
/// One row for each period and one column for each part, in one objective.
Table periodCostTable(const Network& network, const std::vector<CostPart>& parts, Objective objective);
/// One column for each scenario: the total and each part in both objectives, and the demand that goes unmet.
Table scenarioCostTable(const Network& network, const std::vector<ScenarioCosts>& scenarios);

} // namespace flowfront
