// Released functions that nothing in Flowfront calls any more. Each is declared at the end of the header that it was
// released in, and is written here in terms of what replaced it.

#include "solver/analysis/scenarios.h"
#include "solver/check/mends.h"
#include "solver/io/formats.h"
#include "solver/report/plan_tables.h"

#include <limits>

namespace flowfront {

void applyMend(Network& network, const Fix& fix) {
    applyFix(network, fix);
}

void addMends(const Network& network, Diagnosis& diagnosis, const std::stop_token& stop) {
    addFixes(network, diagnosis, stop);
}

std::vector<Decimal> scenarioValues(const Decimal& from, const Decimal& to, const Decimal& step) {
    return sweepValues(from, to, step);
}

Network scenarioOf(Network network, Varied varied, const Decimal& value) {
    return variedNetwork(std::move(network), varied, value);
}

PlanReport dossierOf(Network network, std::string scenario, const PlanChoice& choice, Plan plan,
                     const Frontier& corners, const std::stop_token& stop) {
    PlanReport report = planReportOf(std::move(network), std::move(scenario), choice, std::move(plan), corners, stop);
    report.routes = routesOf(report.network, report.trips, stop);
    return report;
}

Table arrivalTable(const Network& network, const std::vector<Route>& routes) {
    return arrivalsOfTrips(network, tripsAlong(network, routes));
}

std::vector<Route> routesOf(const Network& network, const Plan& plan) {
    return routesOf(network, tripsOf(network, plan), {});
}

Table scheduleTable(const Network& network, const std::vector<Route>& routes) {
    return tripTable(network, tripsAlong(network, routes));
}

std::map<NodeId, std::map<Time, Fraction>> arrivalsByDestination(const Network& network,
                                                                 const std::vector<Route>& routes) {
    return arrivalsByDestination(tripsAlong(network, routes));
}

std::map<Time, Fraction> arrivalsOf(const Network& network, const std::vector<Route>& routes) {
    return arrivalsOf(tripsAlong(network, routes));
}

std::vector<RouteGroup> groupRoutes(const Network& network, const std::vector<Route>& routes) {
    return groupTrips(network, tripsAlong(network, routes));
}

Table bottleneckTable(const Network& network, const Fraction& lambda, const std::vector<Bottleneck>& bottlenecks) {
    return bottleneckTable(network, rankingOf(lambda, bottlenecks));
}

Table previewArcs(const std::filesystem::path& path, const ImportOptions& options) {
    for (TablePreview& preview : previewTables(path, options, std::numeric_limits<std::size_t>::max()))
        if (kindOf(preview.role) == TableKind::Arcs)
            return std::move(preview.table);
    return {};
}

} // namespace flowfront
