#include "app/cli/command.h"
#include "solver/model/stop.h"
#include "solver/system/process/process.h"

namespace {

using flowfront::cli::ExitCode;

ExitCode fail(ExitCode code, const std::string& message) {
    std::cout.flush();
    std::cerr << "error: " << message << (code == ExitCode::BadUsage ? "\nRun with --help for the usage.\n" : "\n");
    return code;
}

bool printsJson(const CLI::App& command) {
    const CLI::Option* format = command.get_option_no_throw("--format");
    return format && format->count() > 0 && flowfront::lowerCased(format->results().back()) == "json";
}

ExitCode runProgram(int argc, char** argv, flowfront::process::Supervisor& supervisor) {
    using namespace flowfront::cli;
    CLI::App app("Exact Pareto frontiers of network flows with two costs, static or over time.", "flowfront-cli");
    app.set_version_flag("--version", "flowfront-cli " + std::string(flowfront::version()));
    app.require_subcommand(0, 1);
    app.footer(
        "Exit codes: 0 complete or approximate, 1 bad input, 2 bad usage, 3 infeasible or unbounded, 4 partial.");
    Program program{app, supervisor};
    addSolveCommands(program);
    addInspectCommands(program);
    addPlanningCommands(program);
    addDecisionCommands(program);
    addFileCommands(program);
    addRefreshCommand(program);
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
    supervisor.setFallback([inJson = printsJson(*app.get_subcommands().front())] { printStop(inJson); });
    if (program.timeLimit)
        supervisor.limitTime(*program.timeLimit);
    const ExitCode code = program.action();
    supervisor.commit();
    return std::cout.flush() ? code : fail(ExitCode::BadInput, "the output could not be written");
}

} // namespace

int main(int argc, char** argv) {
    std::ios::sync_with_stdio(false);
    flowfront::process::Supervisor supervisor;
    const auto report = [&](ExitCode code, const std::string& message) {
        supervisor.commit();
        return static_cast<int>(fail(code, message));
    };
    try {
        return static_cast<int>(runProgram(argc, argv, supervisor));
    } catch (const std::invalid_argument& error) {
        return report(ExitCode::BadUsage, error.what());
    } catch (const flowfront::Stopped&) {
        supervisor.giveUp();
    } catch (const flowfront::InputError& error) {
        return report(ExitCode::BadInput, flowfront::cli::withFlag(error.what(), error.setting()));
    } catch (const std::bad_alloc&) {
        return report(ExitCode::BadInput, "there is not enough memory for this network");
    } catch (const std::exception& error) {
        return report(ExitCode::BadInput, error.what());
    }
}
