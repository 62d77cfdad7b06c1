#pragma once

#include "tests/support/cases.h"

namespace flowfront::test {

/// What became of a file, in texts whose comparison can be read.
struct Imported {
    Network network{};
    /// The extreme points as "(9,12) (18,3)", or the status, or the message of the refusal.
    QString front{};
    QString notes{};

    /// Each arc as "a → b", with "; " between them.
    QString arcs() const;
    QString supplyOf(const std::string& node) const;
    QString valueOf(std::size_t arc, ArcField field) const;
};

Imported imported(const std::string& bytes, Format format, const ImportOptions& options = {});
/// Within tests/data/files, unless the path is absolute.
Imported importedFile(const std::filesystem::path& name, const ImportOptions& options = {});
std::filesystem::path sampleFile(const std::filesystem::path& name);

ImportOptions sending(const char* source, const char* sink, Decimal amount, std::map<Column, std::string> columns = {});
/// From the name of each sheet and its cells as CSV.
std::string workbookOf(const std::vector<std::pair<std::string, std::string>>& sheets);

} // namespace flowfront::test
