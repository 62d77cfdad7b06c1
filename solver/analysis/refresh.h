#pragma once

// A network that follows the files it was imported from.
//
// A refresh is a merge of three networks: the one that the files gave last time, the one that they give now, and the
// user's. A value that only one side has changed takes that change. Where both have changed it, a change by a factor,
// such as +10%, is applied to the new value, and changes to different periods are both kept; anything else is a
// conflict. Each scenario is then merged in the same way with the new base.

#include "solver/analysis/study.h"
#include "solver/io/formats.h"

namespace flowfront {

/// The key of a network file under which its source is kept. No solver reads it.
inline constexpr std::string_view kSourceKey = "flowfront_source";

/// The files that a network was imported from, and how they were read. Its paths are absolute.
struct Source {
    std::filesystem::path file{};
    ImportOptions options{};
    /// What digestOfFiles() gave when the files were read.
    std::string digest{};
    /// What they held then, without positions and without what layers derive.
    Network imported{};
};

/// Whether a network that was read from this format is an import, which can follow its file.
inline bool followsSource(Format format) {
    return format != Format::Json && format != Format::Dimacs;
}
/// The source of a network that was just loaded with these options.
Source sourceOf(const std::filesystem::path& file, ImportOptions options, const Network& loaded);
/// All files that the source reads.
std::vector<std::filesystem::path> filesOf(const Source& source);
/// A checksum of those files as they are on disk now; empty if one cannot be read.
std::string digestOfFiles(const Source& source);

/// Takes the source out of the network's unknown keys; empty if there is none. `folder` is that of the network's file.
/// Throws InputError, and changes nothing, if it is malformed.
std::optional<Source> takeSource(Network& network, const std::filesystem::path& folder);
/// Puts the source among the unknown keys of a base network, which must not have one yet. Paths are
/// written relative to `folder`, unless that is empty.
void putSource(Network& network, const Source& source, const std::filesystem::path& folder);

/// Whose value stands in a conflict.
enum class Preference { Own, Source };

struct Refreshed {
    Network base{};
    Study study{};
    Source source{};
    /// Sentences on what the files have changed.
    Notes changes{};
    /// Sentences on each conflict, with how it was settled.
    Notes conflicts{};
    /// Sentences on own edits that were carried over to new values.
    Notes carried{};
};

/// Brings a fresh import into a base network and its scenarios, and keeps their positions, own edits and the choice of
/// a plan. `fresh` is the sourceOf() the network `loaded`. Throws InputError.
Refreshed refresh(const Network& base, Study study, const Source& last, Source fresh, const Network& loaded,
                  Preference preference);

} // namespace flowfront
