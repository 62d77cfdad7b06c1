#pragma once

// Reading and writing a network in any format, chosen by the file's ending.

#include "solver/io/import_options.h"
#include "solver/io/road_classes.h"
#include "solver/io/text.h"

#include <functional>
#include <stop_token>

namespace flowfront {

/// The kinds of network file. Dot is only written, and Tntp and those after GeoJson are only read.
enum class Format {
    Json,
    Dimacs,
    Csv,
    Tsv,
    Xlsx,
    GraphMl,
    Tntp,
    Dot,
    GeoJson,
    OpenStreetMap,
    Shapefile,
    GeoPackage,
    Kml
};

/// What a format is called, and what can be done with it. Its texts last as long as the program.
struct FormatInfo {
    Format format;
    std::string_view name;
    /// The file endings, separated by spaces, with the usual one first.
    std::string_view endings;
    bool isRead;
    bool isWritten;
    /// Whether the format holds rows and columns, and so can serve for a table of nodes.
    bool isTable;

    /// The usual ending, with its dot.
    std::string_view ending() const { return endings.substr(0, endings.find(' ')); }
};

/// Selects the formats that are read, that are written, or that are tables.
enum class FormatUse { Read, Write, Table };

/// The one list of formats, from which endings, dialogs' filters and help are made.
std::span<const FormatInfo> formats();
/// The formats that have this use, in the order of formats().
std::vector<FormatInfo> formatsFor(FormatUse use);
/// The usual endings of the formats that have this use, as in ".xlsx, .csv or .tsv".
std::string endingList(FormatUse use);

/// The format that a path's ending stands for; empty for an unknown ending. Letter case is ignored.
std::optional<Format> formatOfEnding(const std::filesystem::path& path);

/// Reads ImportOptions::area from its west, south, east and north in degrees, as "15.55,48.38,15.65,48.43". Throws
/// InputError.
BoundingBox parseArea(std::string_view text);

/// A sign that a file was not read as its author meant it, which would make the optimum that of another model.
struct ImportDoubt {
    /// One or two sentences for the user.
    std::string text{};
    /// What applyFix does, as a button would say it: "Make the supplies limits". Empty if there is no fix.
    std::string fix{};
    /// Changes the options with which the file was read, for reading it again. Empty if only an edit of the file, or a
    /// choice by the user, can settle the doubt.
    std::function<void(ImportOptions&)> applyFix{};
    /// The setting that the doubt is about, if there is one.
    std::optional<Setting> setting{};
};

/// A network, the format that it turned out to be in, and what reading it assumed, rounded or ignored.
struct LoadedNetwork {
    Network network;
    Format format = Format::Json;
    Notes notes;
    /// The options that make no difference to this file as it was read, whether or not they were given. Each has its
    /// reason, as a clause: "the network is static until it is given a horizon".
    std::map<Setting, std::string> idleOptions{};
    /// The unit of the file's travel times, where the file itself tells it.
    std::optional<TimeUnit> travelTimeUnit{};
    /// Whether travel times were taken to be in minutes because neither the file nor the options give their unit. A
    /// program should then ask the user.
    bool assumesTimeUnit = false;
    /// For each note that advises changing a setting: that setting, by the note's text.
    std::map<std::string, Setting> settingsOfNotes{};
    /// For a file of tables, what was understood, in a few lines: the sites by kind, the lanes, the total supply and
    /// demand, and the periods. Empty for any other file.
    Notes summary{};
    /// The doubts, to be shown before all else. Their texts are also the first of `notes`.
    std::vector<ImportDoubt> doubts{};

    /// Adds a note that advises changing a setting.
    void advise(const std::string& note, Setting setting) {
        notes.push_back(note);
        settingsOfNotes.emplace(note, setting);
    }
};

/// Reads a network from a file. A file with an unknown ending is recognised by its content. Throws InputError, or its
/// subclass AmbiguousNumber, naming the file, the line or field, and the cause.
LoadedNetwork loadNetwork(const std::filesystem::path& path, const ImportOptions& options = {});
/// Like loadNetwork(), but reads the main file from memory. Further files that the options name are still read from
/// disk. Errors do not name the main file.
LoadedNetwork readNetwork(std::string_view bytes, Format format, const ImportOptions& options = {});

/// A sheet, a block of cells or a graph's list, and how it would be read.
struct TablePreview {
    std::string name{};
    TableRole role = TableRole::Unused;
    /// The header, and the rows after it up to the number that was asked for.
    Table table{};
    /// The number of rows in the whole table, without its header.
    std::size_t rowCount = 0;
    /// The sheet or text file that the table is cut from, to which a range can be added; empty for a graph or roads.
    std::string sheet{};
    bool isMatrix = false;
    bool isHidden = false;
    bool isOfFurtherFile = false;
    /// Whether the table holds TNTP's links, for which only the two costs can be chosen, in ImportOptions::columns.
    bool isOfRoads = false;
    /// The place in the header of each column that is used.
    std::map<Column, std::size_t> columns{};
    /// The places of the columns that each give one period's values, and what those are.
    std::map<std::size_t, Column> periodColumns{};
    /// Whether the rows have shapes on a map, so that they can be read as streets, and whether they are read so.
    bool isOfLines = false;
    bool isOfStreets = false;
};

/// The tables of a file and of the options' further files, for choosing roles and columns. A network file and a DIMACS
/// file have none of their own. Throws InputError.
std::vector<TablePreview> previewTables(const std::filesystem::path& path, const ImportOptions& options = {},
                                        std::size_t mostRows = 200);

/// The network as the bytes of a file in this format. Notes say what the format drops. Throws InputError for a format
/// that is only read, and for a network past that format's limits.
std::string writeNetwork(const Network& network, Format format, Notes& notes);

/// Files that are ready to be written, and what they drop.
struct NetworkFiles {
    std::vector<std::pair<std::filesystem::path, std::string>> contents;
    Notes notes;

    /// Writes the files. None is replaced until all are on disk. Throws Stopped or std::runtime_error.
    void write(const std::stop_token& stop = {}) const;
};

/// The network in the format of the path's ending; nothing is written yet. With `nodesPath`, also the node table, as
/// CSV unless its ending is another table's. Throws InputError.
NetworkFiles renderNetwork(const Network& network, const std::filesystem::path& path,
                           const std::optional<std::filesystem::path>& nodesPath = {});
/// Calls renderNetwork() and NetworkFiles::write(), and throws as they do. Returns notes on what the format drops.
Notes saveNetwork(const Network& network, const std::filesystem::path& path,
                  const std::optional<std::filesystem::path>& nodesPath = {});

// Kept for compatibility; new code has no use for what follows.

/// The first of previewTables() that gives arcs, with all its rows; empty if there is none.
Table previewArcs(const std::filesystem::path& path, const ImportOptions& options = {});

} // namespace flowfront
