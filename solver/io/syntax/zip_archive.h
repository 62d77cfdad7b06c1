#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

struct zip;

namespace flowfront {

/// A ZIP archive in memory. Throws InputError.
class ZipReader {
public:
    /// `bytes` must outlive this reader.
    explicit ZipReader(std::string_view bytes);

    /// The unpacked content of an entry; empty if there is no such entry. All entries read together may unpack to at
    /// most kMaxFileBytes.
    std::optional<std::string> read(const std::string& name);

private:
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    std::size_t unpacked_ = 0;
};

/// The bytes of a ZIP archive whose entries have these names and contents.
std::string writeZip(const std::vector<std::pair<std::string, std::string>>& entries);

} // namespace flowfront
