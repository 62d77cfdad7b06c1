// refresh.

#include "app/cli/command.h"

#include "solver/io/files.h"

namespace flowfront::cli {
namespace {

struct RefreshArguments {
    std::string path;
    std::optional<std::string> from;
    std::optional<Preference> preference;
    std::optional<std::string> output;
    bool isDryRun = false;
};

ExitCode runRefresh(const RefreshArguments& arguments, const Program& program) {
    const std::string output = arguments.output.value_or(arguments.path);
    if (formatOfEnding(output) != Format::Json)
        throw std::invalid_argument("a refreshed network is written as .json");
    program.willWrite(output);
    Refreshed result = refreshedFile(arguments.path, arguments.from,
                                     arguments.isDryRun ? Preference::Own : arguments.preference, std::cout);
    if (arguments.isDryRun)
        return ExitCode::Complete;
    for (const std::filesystem::path& file : filesOf(result.source))
        if (isSameFile(file, output))
            throw std::invalid_argument(output + " is also read; give the network a name of its own");
    putSource(result.base, result.source, std::filesystem::absolute(output).parent_path());
    putStudy(result.base, result.study);
    program.write(renderNetwork(result.base, output));
    return ExitCode::Complete;
}

} // namespace

void addRefreshCommand(Program& program) {
    const auto [command, arguments] =
        program.add("refresh", "Bring in what has changed in the files that a network was imported from", runRefresh);
    command->add_option("FILE", arguments->path, "A network that convert or the window has saved")->required();
    command->add_option("--from", arguments->from, "Read this file in place of the one that was imported")
        ->type_name("FILE");
    addPreference(*command, arguments->preference);
    command->add_option("-o,--output", arguments->output, "Write here, and leave FILE as it is")->type_name("FILE");
    command->add_flag("--dry-run", arguments->isDryRun, "Only list the changes and the conflicts");
}

} // namespace flowfront::cli
