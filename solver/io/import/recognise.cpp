#include "solver/io/import/recognise.h"

#include "solver/io/csv.h"
#include "solver/io/formats/codec.h"
#include "solver/io/tables/blocks.h"

#include <fmt/format.h>

#include <fstream>

namespace flowfront {
namespace {

/// A file shows what it is within so many bytes.
constexpr std::size_t kRecognisedWithin = 100'000;

} // namespace

void refuseForeignFile(std::string_view bytes) {
    using namespace std::string_view_literals;
    for (const auto& [start, message] :
         {std::pair{"\xD0\xCF\x11\xE0"sv,
                    "it is an old .xls workbook, or one with a password; save it as .xlsx without one"},
          {"\x1F\x8B"sv, "it is packed with gzip; unpack it first, or let an OpenStreetMap extract end in .osm.gz"},
          {"%PDF-"sv, "it is a PDF document; save its table from the program that made it, as .csv or .xlsx"},
          {"PAR1"sv, "it is a Parquet table; save it as .csv"},
          {"version https://git-lfs"sv, "it is a Git LFS pointer and not the data; fetch that with git lfs pull"}})
        if (bytes.substr(std::min(bytes.find_first_not_of("\r\n"), bytes.size())).starts_with(start))
            throw InputError(message);
    constexpr std::size_t kRootWithin = 400;
    const std::string start = lowerCased(trimmed(bytes.substr(0, kRootWithin)));
    const std::string_view root =
        std::string_view(start).substr(start.starts_with("<?xml") ? std::min(start.find('<', 1), start.size()) : 0);
    for (const auto& [marks, message] :
         {std::pair{"<!doctype html|<html", "it is a web page and not the data; download the raw file"},
          {"<gexf", "it is Gephi's GEXF; export the graph as GraphML"},
          {"graph [|graph\n[", "it is GML; save the graph as GraphML"},
          {"*vertices ", "it is a Pajek network; save the graph as GraphML"}})
        for (const std::string_view mark : splitAt(marks, '|'))
            if (root.starts_with(mark))
                throw InputError(message);
}

void refuseMisnamedFile(const std::filesystem::path& path, const ImportOptions& options) {
    const std::optional<Format> named = formatOfEnding(path);
    std::error_code unknown;
    if (!named || !is_regular_file(path, unknown))
        return;
    std::string start(kRecognisedWithin, '\0');
    start.resize(std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start)).gcount());
    Format found = *named;
    try {
        found = formatOfContent(start, options);
    } catch (const InputError&) { // It is no other format either.
    }
    const auto family = [](Format format) { return codecOf(format).variantOf.value_or(format); };
    if (const Codec& codec = codecOf(found);
        family(found) != family(*named) && (codec.signature.empty() || codec.opensFile))
        throw InputError(
            fmt::format("{}: its name ends in {}, but its content is of another format ({}); let the name end in {}",
                        path.string(), path.extension().string(), codec.name, wordsOf(codec.endings).front()));
}

Format formatOfContent(std::string_view bytes, const ImportOptions& options) {
    refuseForeignFile(bytes);
    for (const Codec& codec : codecs())
        if (!codec.signature.empty() && bytes.starts_with(codec.signature))
            return codec.format;
    if (constexpr std::size_t kHeaderWithin = 24; mentions(bytes.substr(0, kHeaderWithin), "osmheader"))
        return Format::OpenStreetMap;
    Notes unused;
    const std::string start =
        "\n" + lowerCased(trimmed(decodeText(bytes, unused, options.encoding)).substr(0, kRecognisedWithin));
    for (const Evidence wanted : {Evidence::LineStart, Evidence::Mention})
        for (const Codec& codec : codecs())
            if (codec.evidence && codec.evidence(start) == wanted)
                return codec.format;
    const Table top = readCsv(start.substr(0, start.size() < kRecognisedWithin ? start.size() : start.rfind('\n')));
    if (!findHeader(top, TableKind::Arcs) && !options.columns.contains(Column::From))
        throw InputError("its format is not known; the ending must be " + endingList(FormatUse::Read));
    return Format::Csv;
}

} // namespace flowfront
