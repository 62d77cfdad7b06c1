// trace and verify.

#include "app/cli/command.h"

#include "solver/check/verify.h"
#include "solver/io/files.h"
#include "solver/model/stop.h"
#include "solver/model/watchdog.h"
#include "solver/report/trace_json.h"
#include "solver/trace/trace.h"

namespace flowfront::cli {
namespace {

struct TraceArguments {
    Input input;
    Options options;
    std::optional<std::uint64_t> limit;
};

ExitCode runTrace(const TraceArguments& arguments, const Program& program) {
    Network network = arguments.input.load();
    const Watchdog watchdog(program.interrupt, arguments.options.timeLimit);
    return arguments.input.naming([&] {
        const Stage stage(std::move(network), arguments.options.algorithm);
        std::uint64_t step = 0;
        const auto print = [&](const Event& event) {
            if (step == arguments.limit)
                throw Stopped();
            std::cout << eventJson(stage, event, step++) << '\n';
        };
        const Status status = trace(stage, print, watchdog.token()).status;
        return exitCodeOf(status == Status::Partial && step == arguments.limit ? Status::Complete : status);
    });
}

struct VerifyArguments {
    Input input;
    Input result;
};

ExitCode runVerify(const VerifyArguments& arguments, const Program& /*program*/) {
    const Network network = arguments.input.load();
    const Verification report = arguments.result.naming([&] {
        Notes unused;
        return verifyResult(network, decodeText(readFile(arguments.result.path, 2 * kMaxFileBytes), unused));
    });
    if (report.fault) {
        std::cerr << "rejected: " << arguments.result.path << ": " << *report.fault << '\n';
        return ExitCode::BadInput;
    }
    for (const std::string& claim : report.proven)
        std::cout << "proven: " << claim << '\n';
    for (const std::string& claim : report.notProven)
        std::cout << "not proven: " << claim << '\n';
    return ExitCode::Complete;
}

} // namespace

void addInspectCommands(Program& program) {
    const auto [trace, tracing] =
        program.add("trace", "Print a published method's steps, one JSON object a line", runTrace);
    addAlgorithm(*trace, tracing->options.algorithm, false)->required();
    addCount(*trace, "--limit", tracing->limit, "Stop after this many steps");
    addTimeLimit(*trace, tracing->options.timeLimit);
    tracing->input.declare(*trace);

    const auto [verify, verifying] =
        program.add("verify", "Re-check a result written with --format json --flows", runVerify);
    verifying->input.declare(*verify);
    verify->add_option("RESULT", verifying->result.path, "The result")->required();
}

} // namespace flowfront::cli
