#include "solver/io/files.h"

#include "solver/model/error.h"
#include "solver/model/stop.h"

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

constexpr std::size_t kReadChunk = std::size_t{1} << 16;
/// A stop is noticed after so many bytes.
constexpr std::size_t kWriteChunk = std::size_t{1} << 22;
constexpr int kMostLinksFollowed = 40;

/// Closes the file. On failure errno tells why.
bool writeAndClose(int file, std::string_view bytes, bool toDisk, const std::stop_token& stop = {}) {
    const auto size = static_cast<off_t>(bytes.size());
    bool succeeded = true;
    while (succeeded && !bytes.empty() && !stop.stop_requested()) {
        const ssize_t written = write(file, bytes.data(), std::min(bytes.size(), kWriteChunk));
        succeeded = written >= 0 || errno == EINTR;
        bytes.remove_prefix(std::max<ssize_t>(written, 0));
    }
    succeeded = succeeded && (!toDisk || !bytes.empty() || (ftruncate(file, size) == 0 && fsync(file) == 0));
    const int cause = errno;
    if (close(file) != 0 && succeeded)
        return false;
    errno = cause;
    return succeeded;
}

/// A new name lasts through a crash only once its folder is on disk. Some file systems cannot, which is no failure.
void syncFolderOf(const std::filesystem::path& path) {
    const int folder =
        open(path.has_parent_path() ? path.parent_path().c_str() : ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

/// Also where the last link leads to a file that is not there yet.
std::filesystem::path behindLinks(std::filesystem::path path) {
    std::error_code noLink;
    for (int count = 0; count < kMostLinksFollowed; ++count) {
        const std::filesystem::path next = std::filesystem::read_symlink(path, noLink);
        if (noLink)
            break;
        path = path.parent_path() / next;
    }
    return path;
}

} // namespace

std::string readFile(const std::filesystem::path& path, std::size_t mostBytes) {
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!file)
        throw InputError("cannot be opened: " + lastSystemError());
    std::error_code unknown; // A pipe has no size.
    const std::uintmax_t size = std::filesystem::file_size(path, unknown);
    const auto checkSize = [mostBytes](std::uintmax_t count) {
        if (count > mostBytes)
            throw InputError(fmt::format("it is larger than the limit of {} MB", mostBytes / 1'000'000));
    };
    checkSize(unknown ? 0 : size);
    std::string bytes;
    for (std::size_t chunk = unknown ? kReadChunk : size + 1; std::feof(file.get()) == 0; chunk = kReadChunk) {
        const std::size_t before = bytes.size();
        bytes.resize(before + chunk);
        bytes.resize(before + std::fread(&bytes[before], 1, chunk, file.get()));
        if (std::ferror(file.get()) != 0)
            throw InputError("cannot be read: " + lastSystemError());
        checkSize(bytes.size());
    }
    return bytes;
}

bool isSameFile(const std::filesystem::path& a, const std::filesystem::path& b) {
    std::error_code ignored;
    const auto resolved = [&](const std::filesystem::path& path) {
        return weakly_canonical(absolute(behindLinks(path), ignored), ignored);
    };
    return equivalent(a, b, ignored) || (!resolved(a).empty() && resolved(a) == resolved(b));
}

FileDraft::FileDraft(std::filesystem::path path, std::string_view bytes, const std::stop_token& stop)
    : path_(std::move(path)), bytes_(bytes) {
    struct stat old {};
    const bool exists = stat(path_.c_str(), &old) == 0;
    if (exists ? access(path_.c_str(), W_OK) != 0 : errno == ELOOP)
        fail();
    if (exists && !S_ISREG(old.st_mode))
        return; // A device or a pipe has no draft: renaming would replace it.
    target_ = behindLinks(path_);
    const std::filesystem::path draft =
        target_.parent_path() / fmt::format(".flowfront-{:08x}.tmp", std::random_device()());
    const int file = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666);
    if (file < 0)
        fail();
    if (exists) {
        // Only the superuser may give a file away, and some file systems have no owners or permissions at all.
        if (fchown(file, old.st_uid, old.st_gid) != 0)
            std::ignore = fchown(file, static_cast<uid_t>(-1), old.st_gid);
        fchmod(file, old.st_mode & 07777);
        hasOtherNames_ = old.st_nlink > 1;
    }
    if (!writeAndClose(file, bytes, true, stop) || stop.stop_requested()) {
        const int cause = errno;
        unlink(draft.c_str());
        throwIfStopped(stop);
        errno = cause;
        fail();
    }
    draft_ = draft;
}

FileDraft::~FileDraft() {
    if (!draft_.empty())
        unlink(draft_.c_str());
}

void FileDraft::commit() {
    if (draft_.empty() || hasOtherNames_) {
        // Hard links share the old file, so it is overwritten, now that the draft is safely on disk.
        const int file = open(path_.c_str(), O_WRONLY | O_CLOEXEC);
        if (file >= 0 && writeAndClose(file, bytes_, hasOtherNames_))
            return;
        if (!hasOtherNames_)
            fail();
    }
    if (rename(draft_.c_str(), target_.c_str()) != 0)
        fail();
    draft_.clear();
    syncFolderOf(target_);
}

void FileDraft::fail() const {
    throw std::runtime_error(fmt::format("{} cannot be written: {}", path_.string(), lastSystemError()));
}

void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes) {
    FileDraft(path, bytes).commit();
}

} // namespace flowfront
