#include "tests/support/fuzz_readers.h"

#include "solver/analysis/network_edits.h"
#include "solver/analysis/study.h"
#include "solver/check/verify.h"
#include "solver/expand/scaled_network.h"
#include "solver/io/formats.h"
#include "solver/io/formats/tntp.h"
#include "solver/io/network_json.h"
#include "solver/io/streets/tags.h"
#include "solver/io/syntax/zip_archive.h"
#include "solver/io/tables/periods.h"
#include "solver/trace/start_json.h"
#include "solver/trace/trace.h"

namespace flowfront::test {
namespace {

template <class Read>
std::optional<std::invoke_result_t<Read>> unlessRefused(Read read) {
    try {
        return read();
    } catch (const InputError&) {
        return std::nullopt;
    }
}

void expectSame(bool same) {
    if (!same)
        throw std::logic_error("what was read does not survive being written");
}

void fuzzFile(std::string_view bytes, Format format) {
    ImportOptions options;
    if (bytes.size() % 2 == 0)
        options.horizon = 9, options.roundsTransits = true;
    if (bytes.size() % 7 == 0)
        options.decimals = 2;
    if (bytes.size() % 3 == 0)
        options.travelMode = bytes.size() % 9 == 0 ? TravelMode::Foot : TravelMode::Car;
    if (bytes.size() % 11 == 0)
        options.area = {{-1, -1}, {10.015, 60}};
    const auto network = unlessRefused([&] { return readNetwork(bytes, format, options).network; });
    if (!network || network->nodes.size() > 10'000)
        return;
    Notes notes;
    expectSame(readNetworkJson(writeNetworkJson(*network), notes) == *network);
    unlessRefused([&] { return scaleNetwork(*network); });
}

/// Mutating a whole archive only tests its checksums.
void fuzzSheet(std::string_view bytes) {
    fuzzFile(workbookAround(bytes), Format::Xlsx);
}

/// The files that go with a road network.
void fuzzTrips(std::string_view text) {
    LoadedNetwork roads = readNetwork("1 2 9 1 1\n2 3 9 1 1\n", Format::Tntp);
    unlessRefused([&] { return readTntpTrips(text, std::nullopt, roads), true; });
    unlessRefused([&] { return readTntpCoordinates(text, roads.network), true; });
    unlessRefused([&] { return readTntpTrips(text, std::nullopt, roads, Decimal::parse("0.3")), true; });
}

void fuzzValues(std::string_view text) {
    if (const auto step = unlessRefused([&] { return parseTimeStep(text.substr(0, text.find('|'))); })) {
        expectSame(parseTimeStep(formatTimeStep(*step)) == *step && timeName(step, 0) != timeName(step, kMaxTime));
        unlessRefused([&] { return parseTimeName(step, text.substr(text.find('|') + 1)); });
    }
    if (const std::optional<Period> period = parsePeriod(text))
        expectSame(period->kind != Period::Kind::Count || period->value <= kMaxTime);
    if (const auto values = unlessRefused([&] { return parseField(text, ArcField::Capacity, std::nullopt); }))
        expectSame(parseField(formatField(*values), ArcField::Capacity) == *values);
    if (const auto supply = unlessRefused([&] { return parseSupply(text); }))
        expectSame(parseSupply(formatSupply(*supply)) == *supply);
    if (const auto fraction = Fraction::parse(text); fraction && fraction->toString().size() < 38)
        expectSame(Fraction::parse(fraction->toString()) == fraction);
}

void fuzzStreetTags(std::string_view text) {
    for (const std::optional<double> number : {lowestSpeedIn(text), lowestCountIn(text)})
        expectSame(!number || (*number > 0 && *number < 10'000));
    expectSame(parseLineString(text).size() != 1 && pairsIn(text).size() <= text.size());
    if (const auto area = unlessRefused([&] { return parseArea(text); }))
        expectSame(area->contains(area->southWest) && area->northEast.isValid());
}

void fuzzRoadClasses(std::string_view text) {
    if (const auto classes = unlessRefused([&] { return readRoadClasses(text); }))
        expectSame(readRoadClasses(writeRoadClasses(*classes)).size() == classes->size());
}

void fuzzResult(std::string_view text) {
    static const Network network =
        readNetwork("p min 2 2\nn 1 2\nn 2 -2\na 1 2 0 2 1 3\na 1 2 0 -1 2 1\n", Format::Dimacs).network;
    unlessRefused([&] { return verifyResult(network, text); });
}

void fuzzStudy(std::string_view text) {
    Network network = readNetwork("p min 2 1\nn 1 2\nn 2 -2\na 1 2 0 2 1 3\n", Format::Dimacs).network;
    network.extras.push_back({std::string(kStudyKey), std::string(text)});
    const std::optional<Study> study = unlessRefused([&] { return takeStudy(network); });
    for (const StudyScenario& scenario : study.value_or(Study()).scenarios) {
        describeEdits(scenario.edits);
        unlessRefused([&] { return editsBetween(network, withEdits(network, scenario.edits)); });
    }
    putStudy(network, study.value_or(Study()));
    unlessRefused([&] { return takeStudy(network); });
}

void fuzzStart(std::string_view text) {
    static const Network network =
        readNetwork("p min 3 3\nn 1 2\nn 3 -2\na 1 2 0 2 1 3\na 2 3 0 -1 2 1\na 1 3 1 2 4 1\n", Format::Dimacs).network;
    for (const Algorithm algorithm : {Algorithm::Simplex, Algorithm::Paths, Algorithm::PrimalDual, Algorithm::Cycles}) {
        const Stage stage(network, algorithm);
        unlessRefused([&] { return trace(stage.startingFrom(readGivenStart(stage, text)), [](const Event&) {}); });
    }
}

} // namespace

std::string workbookAround(std::string_view part) {
    return writeZip({{"xl/workbook.xml", R"(<workbook><sheets><sheet name="A" id="1"/></sheets></workbook>)"},
                     {"xl/_rels/workbook.xml.rels",
                      R"(<R><Relationship Id="1" Target="a"/><Relationship Type="/sharedStrings" Target="a"/>)"
                      R"(<Relationship Type="/styles" Target="a"/></R>)"},
                     {"xl/a", std::string(part)}});
}

const std::map<std::string, std::function<void(std::string_view)>>& fuzzReaders() {
    const auto file = [](Format format) { return [format](std::string_view bytes) { fuzzFile(bytes, format); }; };
    static const std::map<std::string, std::function<void(std::string_view)>> readers{
        {"json", file(Format::Json)}, {"dimacs", file(Format::Dimacs)},
        {"csv", file(Format::Csv)},   {"graphml", file(Format::GraphMl)},
        {"tntp", file(Format::Tntp)}, {"xlsx", file(Format::Xlsx)},
        {"sheet", fuzzSheet},         {"values", fuzzValues},
        {"result", fuzzResult},       {"geojson", file(Format::GeoJson)},
        {"trips", fuzzTrips},         {"start", fuzzStart},
        {"study", fuzzStudy},         {"tags", fuzzStreetTags},
        {"classes", fuzzRoadClasses}, {"osm", file(Format::OpenStreetMap)}};
    return readers;
}

} // namespace flowfront::test
