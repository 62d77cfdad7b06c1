#include "app/style/text.h"

#include <QRegularExpression>

namespace flowfront::app {

QString leftToRight(const QString& text) {
    constexpr QChar kLeftToRightMark(0x200E);
    // The blocks that Unicode keeps for scripts that run from right to left.
    static const QString letter =
        R"([\x{590}-\x{8FF}\x{FB1D}-\x{FDFF}\x{FE70}-\x{FEFC}\x{10800}-\x{10FFF}\x{1E800}-\x{1EFFF}])";
    // A name goes on through spaces, hyphens and digits, and ends at any other sign or letter.
    static const QRegularExpression name(
        QString(R"((%1(?:[ \-'"./\x{200C}\x{200D}]*+(?:%1|\d|\p{M}))*+)\x{200E}?)").arg(letter));
    static const QRegularExpression lineStart(R"(^\x{200E}?)", QRegularExpression::MultilineOption);
    if (!text.contains(name))
        return text;
    return QString(text).replace(name, QString("\\1") + kLeftToRightMark).replace(lineStart, kLeftToRightMark);
}

} // namespace flowfront::app
