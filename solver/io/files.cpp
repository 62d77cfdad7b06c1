#include "solver/io/files.h"

#include "solver/model/error.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <memory>
#include <random>

namespace flowfront {
namespace {

std::string lastSystemError() {
    return std::generic_category().message(errno);
}

bool writeAll(int file, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(file, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR)
            return false;
        bytes.remove_prefix(std::max<ssize_t>(written, 0));
    }
    return true;
}

} // namespace

std::string readFile(const std::filesystem::path& path, std::size_t mostBytes) {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!file)
        throw InputError("cannot be opened: " + lastSystemError());
    std::error_code unknown; // A pipe has no size.
    const std::uintmax_t size = std::filesystem::file_size(path, unknown);
    std::string bytes;
    for (std::size_t chunk = unknown ? 1 << 16 : size + 1; std::feof(file.get()) == 0;) {
        const std::size_t before = bytes.size();
        if (before > mostBytes || chunk > mostBytes + 1)
            throw InputError(fmt::format("it is larger than the limit of {} MB", mostBytes / 1'000'000));
        bytes.resize(before + chunk);
        bytes.resize(before + std::fread(&bytes[before], 1, chunk, file.get()));
        if (std::ferror(file.get()) != 0)
            throw InputError("cannot be read: " + lastSystemError());
        chunk = 1 << 16;
    }
    return bytes;
}

void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes) {
    const auto failure = [&] {
        return std::runtime_error(fmt::format("{} cannot be written: {}", path.string(), lastSystemError()));
    };
    struct stat old {};
    const bool exists = stat(path.c_str(), &old) == 0;
    if (exists && access(path.c_str(), W_OK) != 0)
        throw failure();
    // A device or a pipe is written in place: renaming would replace it.
    const bool inPlace = exists && !S_ISREG(old.st_mode);
    const std::filesystem::path target = exists && !inPlace ? std::filesystem::canonical(path) : path;
    const std::filesystem::path draft =
        inPlace ? target : target.parent_path() / fmt::format(".flowfront-{:08x}.tmp", std::random_device()());

    const int file =
        open(draft.c_str(), inPlace ? O_WRONLY | O_CLOEXEC : O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0)
        throw failure();
    if (exists && !inPlace)
        fchmod(file, old.st_mode & 07777); // Some file systems have no permissions, which is no reason to fail.
    bool written = writeAll(file, bytes) && (inPlace || fsync(file) == 0);
    written = close(file) == 0 && written;
    if (written && (inPlace || rename(draft.c_str(), target.c_str()) == 0))
        return;
    const int cause = errno;
    if (!inPlace)
        unlink(draft.c_str());
    errno = cause;
    throw failure();
}

} // namespace flowfront
