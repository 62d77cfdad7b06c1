#include "solver/io/syntax/zip_archive.h"

#include "solver/io/files.h"
#include "solver/model/error.h"

#include <fmt/format.h>
#include <zip.h>

namespace flowfront {

ZipReader::ZipReader(std::string_view bytes) : archive_(nullptr, zip_discard) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!archive_) {
        zip_source_free(source);
        throw InputError(
            "this is not an .xlsx workbook, or it is damaged or has a password; save it again as .xlsx or .csv");
    }
}

std::optional<std::string> ZipReader::read(const std::string& name) {
    zip_stat_t entry;
    if (zip_stat(archive_.get(), name.c_str(), ZIP_FL_NOCASE, &entry) != 0)
        return std::nullopt;
    if (entry.size > kMaxFileBytes - unpacked_)
        throw InputError(fmt::format("it unpacks to more than the limit of {} MB", kMaxFileBytes / 1'000'000));
    unpacked_ += entry.size;
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive_.get(), entry.index, 0),
                                                                 zip_fclose);
    std::string content(entry.size, '\0');
    char beyond = 0; // Reading to the very end is what checks the checksum.
    if (!file || zip_fread(file.get(), content.data(), content.size()) != std::ssize(content) ||
        zip_fread(file.get(), &beyond, 1) != 0)
        throw InputError("its part " + name + " is damaged");
    return content;
}

std::string writeZip(const std::vector<std::pair<std::string, std::string>>& entries) {
    const auto check = [](bool succeeded) {
        if (!succeeded)
            throw std::runtime_error("the workbook could not be packed");
    };
    const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> buffer(
        zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
    zip_t* archive = zip_open_from_source(buffer.get(), ZIP_TRUNCATE, nullptr);
    check(archive != nullptr);
    zip_source_keep(buffer.get());
    for (const auto& [name, content] : entries)
        check(zip_file_add(archive, name.c_str(), zip_source_buffer(archive, content.data(), content.size(), 0), 0) >=
              0);
    check(zip_close(archive) == 0);

    zip_stat_t packed;
    check(zip_source_stat(buffer.get(), &packed) == 0 && zip_source_open(buffer.get()) == 0);
    std::string bytes(packed.size, '\0');
    check(zip_source_read(buffer.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
    zip_source_close(buffer.get());
    return bytes;
}

} // namespace flowfront
