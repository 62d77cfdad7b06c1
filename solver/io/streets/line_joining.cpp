#include "solver/io/streets/line_joining.h"

#include "solver/io/streets/line_ends.h"
#include "solver/io/streets/map_nodes.h"
#include "solver/io/streets/street_access.h"
#include "solver/io/streets/streets.h"

#include <fmt/format.h>

#include <utility>

namespace flowfront {
namespace {

/// A stretch of a line without a gap. Vertex::step is 0 at its first vertex.
struct Run {
    std::size_t row = 0;
    int level = 0;
    std::vector<Vertex> vertices{};
    /// The length of the line before the run, and in all.
    double start = 0;
    double total = 0;
    /// Whether the line names an end, so that it is one arc whatever it meets.
    bool isWhole = false;
};

/// Gives the tags that GDAL has packed into one column their own.
void unpackOtherTags(PropertyTable& table) {
    if (!table.has("other_tags"))
        return;
    const std::size_t packed = table.column("other_tags");
    for (Row& row : table.body())
        for (auto& [key, value] : pairsIn(row[packed].text))
            if (!key.empty() && isOneOf(key, kStreetKeys))
                table.set(row, table.column(key), {std::move(value)});
}

bool areStreets(MapFeatures& features, const ImportOptions& options) {
    if (features.isOwn || features.parts.empty() || std::ranges::any_of(features.parts, &std::vector<LinePart>::empty))
        return false;
    if (features.hasNodeIds || asksForStreets(options) || hasStreetTags(TagColumns(features.lines.header())))
        return true;
    const auto named = columnsNamedIn(features.lines.header(), TableKind::Arcs);
    return features.areBareLinesStreets &&
           std::ranges::none_of(std::array{Column::Transit, Column::Capacity, Column::Cost1, Column::Cost2},
                                [&](Column column) { return named.contains(column); });
}

class LineJoiner {
public:
    LineJoiner(MapFeatures& features, const ImportOptions& options, Notes& notes)
        : features_(features), lines_(features.lines), options_(options), notes_(notes),
          inDegrees_(measure(features, notes)), areStreets_(areStreets(features, options)), access_(options),
          ends_(findEndColumns(features, areStreets_, inDegrees_, options)),
          nodes_(features, inDegrees_, !ends_ && !features.parts.empty()) {}

    Blocks join() {
        if (options_.area && !inDegrees_)
            throw InputError("an area is in degrees, and the file does not say what its coordinates are in",
                             Setting::Area);
        findBarriers();
        rows_ = lines_.takeBody();
        findRuns();
        if (runs_.empty() && (features_.hasNodeIds || !rows_.empty()))
            access_.refuseEmptyMap(options_.area.has_value());
        findMeetings();
        addArcs();
        return finish();
    }

private:
    PlaceKey keyOf(const Vertex& vertex) const {
        return features_.hasNodeIds ? PlaceKey{vertex.id, 0} : keyOfPlace(vertex.place, inDegrees_);
    }
    Meetings::Spot spotOf(const Run& run, const Vertex& vertex) const {
        return meetings_.spotOf(keyOf(vertex), run.level);
    }
    const std::string& endNameOf(const Row& row, std::size_t end) const {
        return row[ends_ ? (*ends_)[end] : kMaxTableColumns].text;
    }
    bool isOutside(const Vertex& vertex) const {
        return options_.area && !options_.area->contains({vertex.place.x, vertex.place.y});
    }

    void findBarriers() {
        const TagColumns tags(features_.points.header());
        for (std::size_t index = 0; areStreets_ && index < features_.places.size(); ++index)
            if (features_.places[index] && access_.isBarrier(tags, features_.points.body()[index]))
                barriers_.insert(keyOfPlace(*features_.places[index], inDegrees_));
    }

    void findRuns() {
        const TagColumns tags(lines_.header());
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            const Row& row = rows_[index];
            if (areStreets_ && !features_.hasNodeIds && !access_.admits(tags, row))
                continue;
            Run line{index, features_.hasNodeIds ? 0 : levelOf(tags, row)};
            for (const LinePart& part : features_.parts[index])
                for (const Vertex& vertex : part)
                    line.total += vertex.step;
            if (features_.parts[index].empty() || !endNameOf(row, 0).empty() || !endNameOf(row, 1).empty())
                addWholeLine(std::move(line));
            else
                addStretches(line);
            features_.parts[index] = {};
        }
    }

    void addWholeLine(Run line) {
        line.isWhole = true;
        for (const LinePart& part : features_.parts[line.row]) {
            bridgedGaps_ += !line.vertices.empty() && keyOf(line.vertices.back()) != keyOf(part.front()) ? 1 : 0;
            line.vertices.insert(line.vertices.end(), part.begin(), part.end());
        }
        const auto isEndOutside = [&](std::size_t end) {
            return nodes_.isOutside(endNameOf(rows_[line.row], end), *options_.area) ||
                   (!line.vertices.empty() && isOutside(end == 0 ? line.vertices.front() : line.vertices.back()));
        };
        if (!options_.area || !(isEndOutside(0) || isEndOutside(1)))
            runs_.push_back(std::move(line));
    }

    /// A line breaks off at a gap between its parts, at a barrier, and where it leaves the area.
    void addStretches(const Run& line) {
        Run run = line;
        double covered = 0;
        const auto endRun = [&] {
            if (run.vertices.size() > 1)
                runs_.push_back(std::move(run));
            run = line;
        };
        for (const LinePart& part : features_.parts[line.row]) {
            if (!run.vertices.empty() && keyOf(run.vertices.back()) != keyOf(part.front()))
                endRun();
            for (const Vertex& vertex : part) {
                covered += vertex.step;
                const bool isBarrier = barriers_.contains(keyOf(vertex));
                if (isBarrier)
                    barriersMet_.insert(keyOf(vertex));
                if (isBarrier || isOutside(vertex)) {
                    endRun();
                } else if (run.vertices.empty()) {
                    run.start = covered;
                    run.vertices.push_back({vertex.place, vertex.id});
                } else if (keyOf(run.vertices.back()) != keyOf(vertex) ||
                           (line.total == 0 && !areStreets_ && run.vertices.size() == 1)) {
                    run.vertices.push_back(vertex);
                }
            }
        }
        endRun();
    }

    void findMeetings() {
        for (const Run& run : runs_)
            for (std::size_t index = 0; index < run.vertices.size(); ++index)
                if (const bool isEnd = index == 0 || index + 1 == run.vertices.size(); isEnd || !run.isWhole)
                    meetings_.addVertex(keyOf(run.vertices[index]), run.level, isEnd);
        meetings_.settle();
    }

    /// The ends of all lines get their nodes first, so that a line that is cut does not change the numbers of the rest.
    void addArcs() {
        columns_ = ends_ ? *ends_ : std::array{lines_.newColumn("from"), lines_.newColumn("to")};
        if (!features_.isOwn && !lines_.has("length") &&
            std::ranges::any_of(runs_, [](const Run& run) { return !run.vertices.empty(); }))
            measuredColumn_ = lines_.column("length");
        for (const Row& row : rows_)
            for (const std::size_t end : {0, 1})
                nodes_.reserveName(endNameOf(row, end));
        for (const Run& run : runs_)
            for (std::size_t end = 0; end < 2 && !run.vertices.empty(); ++end)
                nodeAt(run, end == 0 ? 0 : run.vertices.size() - 1, end);
        for (const Run& run : runs_) {
            std::size_t first = 0;
            double start = run.start;
            for (std::size_t next = 1; next + 1 < run.vertices.size(); ++next) {
                const Meetings::Spot spot = spotOf(run, run.vertices[next]);
                if (!run.isWhole && (meetings_.isShared(spot) || nodes_.isAt(spot)))
                    start = addArc(run, std::exchange(first, next), next, start);
            }
            if (run.vertices.empty())
                addBareArc(run);
            else
                addArc(run, first, run.vertices.size() - 1, start);
        }
    }

    /// The node at a vertex, which is that end of an arc: the one that the line names, else the one that is there.
    std::string nodeAt(const Run& run, std::size_t index, std::size_t end) {
        const Row& row = rows_[run.row];
        const Vertex& vertex = run.vertices[index];
        if (endNameOf(row, end).empty())
            return nodes_.nodeAt(spotOf(run, vertex), vertex, row.line);
        nodes_.addNamed(endNameOf(row, end), spotOf(run, vertex), vertex, row.line);
        return endNameOf(row, end);
    }

    void addBareArc(const Run& run) {
        lines_.add(rows_[run.row]);
        courses_.emplace_back();
    }

    /// Adds the piece between two vertices, which begins `start` along its line. Returns where it ends.
    double addArc(const Run& run, std::size_t first, std::size_t last, double start) {
        Course course;
        for (std::size_t index = first; index <= last; ++index) {
            course.metres += index > first ? run.vertices[index].step : 0;
            if (inDegrees_)
                course.shape.push_back({run.vertices[index].place.x, run.vertices[index].place.y});
        }
        const double end = start + course.metres;
        if (run.total > 0 && !run.isWhole)
            course.share = {start / run.total, std::min(end / run.total, 1.0)};
        Row& row = lines_.add(rows_[run.row]);
        for (const std::size_t side : {0, 1})
            if (endNameOf(rows_[run.row], side).empty())
                lines_.set(row, columns_[side], {nodeAt(run, side == 0 ? first : last, side)});
        if (measuredColumn_)
            lines_.set(row, *measuredColumn_, {fmt::format("{:.1f}", course.metres), true});
        courses_.push_back(std::move(course));
        return end;
    }

    std::vector<std::string> assumptions() const {
        std::vector<std::string> sentences = features_.assumptions;
        if (const std::optional<std::string> leftOut = access_.leftOut())
            sentences.push_back(*leftOut);
        if (!barriersMet_.empty())
            sentences.push_back(describeBarriers(barriersMet_.size(), access_.mode()));
        if (meetings_.crossingCount() > 0)
            sentences.push_back(
                fmt::format("Lines are not joined at {} of the vertices that they share, since a bridge "
                            "or a tunnel crosses there.",
                            meetings_.crossingCount()));
        if (options_.area)
            sentences.push_back(describeArea(*options_.area));
        if (areStreets_ && !inDegrees_)
            sentences.emplace_back("The file does not say what its coordinates are in, so they were taken as metres. "
                                   "If they are not, all travel times are wrong.");
        return sentences;
    }

    Blocks finish() {
        Blocks blocks{.isMap = !features_.isOwn, .isInDegrees = false};
        const std::vector<std::string> assumed = assumptions();
        if (areStreets_) {
            const bool isFromOpenStreetMap =
                features_.isFromOpenStreetMap || TagColumns(lines_.header()).find({"highway", "fclass", "osmid"});
            blocks.streets = StreetImport{
                {isFromOpenStreetMap ? kOpenStreetMapCredit : "", access_.mode(), {}, assumed}, nodes_.labels()};
        } else {
            notes_.insert(notes_.end(), assumed.begin(), assumed.end());
        }
        if (areStreets_ || options_.area)
            nodes_.dropIdlePoints(options_, notes_);
        if (bridgedGaps_ > 0)
            notes_.push_back(
                fmt::format("{} gaps between the parts of a line were bridged; a line that names its ends is one arc.",
                            bridgedGaps_));
        blocks.list.push_back(nodes_.takeBlock(areStreets_, notes_));
        Block& arcs = blocks.list.emplace_back(graphBlock(kLinesBlock, TableRole::Arcs, lines_.take()));
        arcs.knownColumns = {{Column::From, columns_[0]}, {Column::To, columns_[1]}};
        arcs.courses = std::move(courses_);
        arcs.measuredColumn = measuredColumn_;
        arcs.namesEnds = ends_.has_value();
        return blocks;
    }

    MapFeatures& features_;
    PropertyTable& lines_;
    const ImportOptions& options_;
    Notes& notes_;
    bool inDegrees_;
    bool areStreets_;
    StreetAccess access_;
    std::optional<std::array<std::size_t, 2>> ends_; // The columns in which the file names the ends.
    MapNodes nodes_;
    std::vector<Row> rows_; // The lines as the file gives them.
    std::vector<Run> runs_;
    Meetings meetings_;
    std::set<PlaceKey> barriers_;
    std::set<PlaceKey> barriersMet_;
    std::array<std::size_t, 2> columns_{}; // The columns that hold the ends of the arcs.
    std::optional<std::size_t> measuredColumn_;
    std::vector<Course> courses_;
    std::size_t bridgedGaps_ = 0;
};

} // namespace

Blocks joinLines(MapFeatures features, const ImportOptions& options, Notes& notes) {
    unpackOtherTags(features.lines);
    unpackOtherTags(features.points);
    return LineJoiner(features, options, notes).join();
}

std::vector<Block> nodeBlocksOf(Blocks map, Blocks& opened) {
    if (std::ranges::none_of(opened.list, &Block::isOfGraph)) { // A graph has said what its own coordinates are.
        opened.isMap = map.isMap;
        opened.isInDegrees = map.isInDegrees;
    }
    std::erase_if(map.list, [](const Block& block) { return block.role != TableRole::Nodes; });
    return std::move(map.list);
}

} // namespace flowfront
