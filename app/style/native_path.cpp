#include "app/style/native_path.h"

#include <QStringList>

namespace flowfront::app {
namespace {

std::filesystem::path entryReadAs(const std::filesystem::path& folder, const QString& name) {
    std::vector<std::filesystem::path> alike;
    std::error_code unreadable; // Opening the file then says why.
    if (name.contains(QChar::ReplacementCharacter))
        for (const auto& entry : std::filesystem::directory_iterator(folder.empty() ? "." : folder, unreadable))
            if (QString::fromStdString(entry.path().filename().string()) == name)
                alike.push_back(entry.path().filename());
    if (alike.size() > 1)
        throw std::runtime_error("several files have names that are not UTF-8 and read as " + name.toStdString() +
                                 "; rename the one that you mean");
    return alike.empty() ? std::filesystem::path(name.toStdString()) : alike.front();
}

} // namespace

std::filesystem::path nativePath(const QString& path) {
    std::filesystem::path native;
    for (const std::filesystem::path& part : std::filesystem::path(path.toStdString()))
        native /= entryReadAs(native, QString::fromStdString(part.string()));
    return native;
}

} // namespace flowfront::app
