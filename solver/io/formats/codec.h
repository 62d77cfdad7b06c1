#pragma once

// All that Flowfront knows about one file format. A new format is a source file in this folder that defines its Codec,
// a value of Format, and a row in codecs() (solver/io/formats.cpp).

#include "solver/io/import/source_files.h"

namespace flowfront {

/// How strongly the start of a file suggests a format. A comment may mention anything, so what starts a line counts
/// for more than what merely occurs.
enum class Evidence { None, Mention, LineStart };

/// How much of a network a format can hold, from which saving works out what to warn of.
enum class Fidelity {
    Everything,
    AllTables,     ///< The tables of arcs, nodes and settings.
    ArcTable,      ///< The table of arcs; the nodes need a second file.
    StaticNetwork, ///< Numbered nodes and plain arcs, without time.
    Drawing        ///< Nothing that can be read back.
};

/// The description of one format, with its reader and writer. A function is null where the format does not do that.
/// Readers and writers throw InputError.
struct Codec {
    Format format;
    std::string_view name;
    /// The file endings, separated by spaces, with the usual one first.
    std::string_view endings;
    /// The bytes with which every file of a binary format starts; empty for text.
    std::string_view signature{};
    /// Another format whose files look the same from outside, and whose ending such a file may have.
    std::optional<Format> variantOf{};
    /// Whether the reader opens the file itself, since it may be huge or have others beside it. It then gets no
    /// content, unless the bytes had to be read to tell the format, or were given in memory.
    bool opensFile = false;

    /// Judges the start of a file, which is in lower case and has a line end before its first line.
    Evidence (*evidence)(std::string_view start) = nullptr;
    /// Whether a text is certainly of this format, so that it is read as such under the ending of `variantOf`, and as a
    /// further file under any ending.
    bool (*claims)(std::string_view text) = nullptr;
    /// The encoding that a text file declares for itself.
    std::string (*declaredEncoding)(std::string_view bytes) = nullptr;

    /// Parses the file that was opened.
    void (*read)(SourceFile&& file, SourceFiles& into) = nullptr;
    /// Parses a further file, which adds nodes or supplies to the opened one, and returns its tables.
    std::vector<Block> (*readFurther)(SourceFile&& file, SourceFiles& into) = nullptr;

    Fidelity fidelity = Fidelity::AllTables;
    /// Whether the bends of streets are written, although the fidelity is not Everything.
    bool keepsShapes = false;
    std::string (*write)(const Network& network, Notes& notes) = nullptr;
    /// Writes one table alone, such as that of the nodes.
    std::string (*writeTable)(const Table& table) = nullptr;
};

/// All formats, in the order in which dialogs and help list them.
std::span<const Codec> codecs();
const Codec& codecOf(Format format);

} // namespace flowfront
