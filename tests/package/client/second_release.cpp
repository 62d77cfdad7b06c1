// A program as it was written against version 1.1, with the names and paths that have been replaced since. It stays as
// it is.

#include "solver/analysis/scenarios.h"
#include "solver/check/mends.h"
#include "solver/expand/expansion.h"
#include "solver/flow/residual.h"
#include "solver/report/plan_tables.h"
#include "solver/result/listing.h"

#include <iostream>

using namespace flowfront;

static_assert(std::is_same_v<decltype(Findings::doubts), std::vector<Doubt>>);

int main() {
    Network network;
    network.horizon = 1;
    const NodeId town = network.addNode({.id = "town", .supply = {{.amount = 4}}});
    const NodeId camp = network.addNode({.id = "camp", .supply = {{.amount = -4}}});
    network.addArc({.from = town, .to = camp, .capacity = Capacity(2)});

    const Frontier before = solve(network);
    const Mend& mend = before.diagnosis->mends.at(0);
    applyMend(network, mend);
    const Frontier after = solve(network);
    std::cout << toString(before.status) << ", then " << after.points.size() << " point\n";

    const PlanDossier dossier = dossierOf(network, "", {}, planOf(after, 0), after);
    std::cout << dossier.routes.size() << " routes in " << groupRoutes(network, dossier.routes).size() << " group, "
              << arrivalTable(network, dossier.routes).rows.size() << " rows of arrivals\n";
    std::cout << scenarioValues(1, 5, 2).size() << " values, "
              << totalAmount(scenarioOf(network, Varied::Amount, 2)).toString() << " in all\n";

    network.horizon.reset();
    network.arcs[0].capacity = Capacity(4);
    const Expansion expansion = expand(scaleNetwork(network));
    std::cout << Residual(expansion.problem).room(Edge(LinkId(0), true)) << " left\n";
}
