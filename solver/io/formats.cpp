#include "solver/io/formats.h"

namespace flowfront {

std::span<const FormatInfo> formats() {
    static constexpr auto kAll = std::to_array<FormatInfo>({
        // format, name, endings, read, written, table
        {Format::Json, "Network file", ".json", true, true, false},
        {Format::Xlsx, "Excel workbook", ".xlsx .xlsm", true, true, true},
        {Format::Csv, "CSV table", ".csv", true, true, true},
        {Format::Tsv, "Tab-separated table", ".tsv .tab", true, true, true},
        {Format::GraphMl, "GraphML", ".graphml", true, true, false},
        {Format::GeoJson, "GeoJSON", ".geojson", true, true, false},
        {Format::Dimacs, "DIMACS", ".min .dimacs .dmx", true, true, false},
        {Format::Tntp, "TNTP road network", ".tntp", true, false, false},
        {Format::Dot, "Graphviz drawing", ".dot .gv", false, true, false},
    });
    return kAll;
}

std::vector<FormatInfo> formatsFor(FormatUse use) {
    std::vector<FormatInfo> some;
    for (const FormatInfo& info : formats())
        if (use == FormatUse::Read ? info.isRead : use == FormatUse::Write ? info.isWritten : info.isTable)
            some.push_back(info);
    return some;
}

std::string endingList(FormatUse use) {
    const std::vector<FormatInfo> some = formatsFor(use);
    std::string text;
    for (const FormatInfo& info : some)
        text.append(text.empty() ? "" : &info == &some.back() ? " or " : ", ").append(info.ending());
    return text;
}

std::optional<Format> formatOfEnding(const std::filesystem::path& path) {
    const std::string ending = lowerCased(path.extension().string());
    for (const FormatInfo& info : formats())
        if (isOneOf(ending, info.endings))
            return info.format;
    return std::nullopt;
}

} // namespace flowfront
