#pragma once

#include <filesystem>
#include <stop_token>
#include <string>

namespace flowfront {

/// The largest file, and the largest unpacked part of a workbook, that is read.
inline constexpr std::size_t kMaxFileBytes = 256'000'000;

/// The bytes of a file or a pipe. Throws InputError if it cannot be read or has more than `mostBytes`, with the cause
/// but without the file's name.
std::string readFile(const std::filesystem::path& path, std::size_t mostBytes = kMaxFileBytes);

/// Whether two paths lead to the same file. Links are followed, and the file need not exist yet.
bool isSameFile(const std::filesystem::path& a, const std::filesystem::path& b);

/// New content, written beside a file and flushed to disk, so that a failure or a crash leaves the old file whole.
/// Links are followed and kept, and so are the permissions and, where that is allowed, the owner.
/// Throws std::runtime_error naming the file and the cause.
class FileDraft {
public:
    /// Writes the draft. `bytes` must outlive this object. Throws Stopped.
    FileDraft(std::filesystem::path path, std::string_view bytes, const std::stop_token& stop = {});
    FileDraft(const FileDraft&) = delete;
    FileDraft& operator=(const FileDraft&) = delete;
    /// Removes a draft that was not committed.
    ~FileDraft();

    /// Replaces the old file by the draft. Call it only once.
    void commit();

private:
    [[noreturn]] void fail() const;

    std::filesystem::path path_;
    std::string_view bytes_;
    std::filesystem::path target_;
    std::filesystem::path draft_; ///< Empty if no draft is on disk.
    bool hasOtherNames_ = false;
};

/// Makes a FileDraft and commits it. Throws std::runtime_error naming the file and the cause.
void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes);

} // namespace flowfront
