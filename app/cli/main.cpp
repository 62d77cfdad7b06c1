#include "app/cli/command.h"
#include "app/cli/interrupt.h"
#include "solver/model/stop.h"

namespace {

using flowfront::cli::ExitCode;

ExitCode fail(ExitCode code, const std::string& message) {
    std::cout.flush();
    std::cerr << "error: " << message << (code == ExitCode::BadUsage ? "\nRun with --help for the usage.\n" : "\n");
    return code;
}

ExitCode runProgram(int argc, char** argv) {
    using namespace flowfront::cli;
    CLI::App app("Exact Pareto frontiers of network flows with two costs, static or over time.", "flowfront-cli");
    app.set_version_flag("--version", "flowfront-cli " + std::string(flowfront::version()));
    app.require_subcommand(0, 1);
    app.footer(
        "Exit codes: 0 complete or approximate, 1 bad input, 2 bad usage, 3 infeasible or unbounded, 4 partial.");
    Program program{app, stopOnInterrupt(), {}};
    addSolveCommands(program);
    addInspectCommands(program);
    addPlanningCommands(program);
    addDecisionCommands(program);
    addFileCommands(program);
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return ExitCode::Complete;
    } catch (const CLI::ParseError& error) {
        return fail(ExitCode::BadUsage, error.what());
    }
    if (!program.action) {
        std::cerr << app.help();
        return ExitCode::BadUsage;
    }
    const ExitCode code = program.action();
    return std::cout.flush() ? code : fail(ExitCode::BadInput, "the output could not be written");
}

} // namespace

int main(int argc, char** argv) {
    std::ios::sync_with_stdio(false);
    try {
        return static_cast<int>(runProgram(argc, argv));
    } catch (const std::invalid_argument& error) {
        return static_cast<int>(fail(ExitCode::BadUsage, error.what()));
    } catch (const flowfront::Stopped&) {
        return static_cast<int>(fail(ExitCode::Partial, "it was stopped, and nothing was written"));
    } catch (const std::bad_alloc&) {
        return static_cast<int>(fail(ExitCode::BadInput, "there is not enough memory for this network"));
    } catch (const std::exception& error) {
        return static_cast<int>(fail(ExitCode::BadInput, error.what()));
    }
}
