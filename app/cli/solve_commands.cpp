// solve and rank.

#include "app/cli/command.h"

#include "solver/model/watchdog.h"

namespace flowfront::cli {
namespace {

struct SolveArguments {
    Input input;
    Options options;
    OutputFormat format = OutputFormat::Table;
    bool flows = false;
    bool noPotentials = false;
    bool allFlows = false;
    std::optional<std::uint64_t> limit;
    Fraction lambda;
};

template <class List>
ExitCode printFlows(const SolveArguments& arguments, const Program& program, List list) {
    const Network network = arguments.input.load();
    const Watchdog watchdog(program.interrupt, arguments.options.timeLimit);
    FlowPrinter printer(std::cout, network, arguments.format);
    const FlowListing listing =
        arguments.input.naming([&] { return list(network, std::ref(printer), watchdog.token()); });
    std::cout.flush();
    if (listing.diagnosis)
        std::cerr << toString(listing.status) << ": " << listing.diagnosis->reason << '\n';
    else
        std::cerr << listing.count << " flows; "
                  << (listing.limitReached                ? "as many as were asked for"
                      : listing.status == Status::Partial ? "stopped early"
                                                          : "there are no more")
                  << '\n';
    return exitCodeOf(listing.status);
}

ExitCode runSolve(const SolveArguments& arguments, const Program& program) {
    const Options& options = arguments.options;
    if (arguments.allFlows) {
        if ((options.algorithm != Algorithm::Cycles && options.algorithm != Algorithm::Auto) ||
            options.points == PointSet::All)
            throw std::invalid_argument("--all-flows lists the supported flows, by --algorithm cycles");
        return printFlows(arguments, program,
                          [&](const Network& network, const FlowVisitor& visit, const std::stop_token& stop) {
                              return listSupportedFlows(network, arguments.limit, visit, stop);
                          });
    }
    const Network network = arguments.input.load();
    const Frontier frontier =
        arguments.input.naming([&] { return solveWithProgress(network, options, program.interrupt); });
    const Detail withFlows = arguments.noPotentials ? Detail::Flows : Detail::FlowsAndPotentials;
    writeResult(std::cout, network, frontier, arguments.format, arguments.flows ? withFlows : Detail::Points);
    if (arguments.format == OutputFormat::Csv && frontier.status != Status::Complete)
        std::cerr << toString(frontier.status) << ": "
                  << (frontier.diagnosis ? frontier.diagnosis->reason : "--format json lists the open ranges") << '\n';
    if (frontier.status == Status::Partial && frontier.points.size() >= kMaxPoints)
        std::cerr << "The search ended at the limit of " << kMaxPoints << " points.\n";
    return exitCodeOf(frontier.status);
}

ExitCode runRank(const SolveArguments& arguments, const Program& program) {
    return printFlows(arguments, program,
                      [&](const Network& network, const FlowVisitor& visit, const std::stop_token& stop) {
                          return rankFlows(network, arguments.lambda, arguments.limit.value_or(10), visit, stop);
                      });
}

} // namespace

void addSolveCommands(Program& program) {
    const auto [solve, solving] = program.add("solve", "Find the Pareto frontier of a network", runSolve);
    addSolveOptions(*solve, solving->options);
    addFormat(*solve, solving->format);
    solve->add_flag("--flows", solving->flows,
                    "Add each point's flow and, in JSON, the potentials that prove it optimal");
    solve->add_flag("--no-potentials", solving->noPotentials, "Leave those potentials out");
    CLI::Option* allFlows =
        solve->add_flag("--all-flows", solving->allFlows, "Stream every supported flow instead of the points");
    addCount(*solve, "--limit", solving->limit, "Stream at most this many")->needs(allFlows);
    solving->input.declare(*solve);

    const auto [rank, ranking] =
        program.add("rank", "List the best integer flows for one weighting, best first", runRank);
    addParsed(*rank, "--lambda", ranking->lambda, Fraction::parse, "The weight of the second objective, as 0.25 or 1/3")
        ->type_name("L")
        ->required();
    addCount(*rank, "--count", ranking->limit, "How many flows (10)");
    addFormat(*rank, ranking->format);
    addTimeLimit(*rank, ranking->options.timeLimit);
    ranking->input.declare(*rank);
}

} // namespace flowfront::cli
