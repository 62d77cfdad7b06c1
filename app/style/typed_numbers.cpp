#include "app/style/typed_numbers.h"

#include "app/style/text.h"

#include <QLocale>
#include <QRegularExpression>

namespace flowfront::app {
namespace {

/// With Latin digits, and with a point and an apostrophe for any other separators, such as those of Arabic script.
QString inLatinScript(QString text, const QLocale& locale) {
    for (QChar& letter : text)
        if (letter.isDigit())
            letter = QChar('0' + letter.digitValue());
    for (const auto& [own, latin] : {std::pair{locale.decimalPoint(), "."}, {locale.groupSeparator(), "'"}})
        if (own != "." && own != "," && !own.trimmed().isEmpty())
            text.replace(own, latin);
    return text;
}

/// What is no number is left for the parser of the whole text to refuse.
QString plainLiteral(QString number, const QLocale& locale) {
    static const QRegularExpression inLakhs(R"(^[1-9]\d?(,\d\d)+,\d{3}(\.\d+)?$)");
    if (inLakhs.match(number).hasMatch())
        return number.remove(',');
    const QString decimal = inLatinScript(locale.decimalPoint(), locale);
    const bool hasOwnMark = number.contains(decimal) || number.contains(locale.groupSeparator());
    const DecimalMark mark = decimal == "," ? DecimalMark::Comma : DecimalMark::Point;
    const std::string written = number.toStdString();
    try {
        return textOf(parseNumber(written, hasOwnMark ? std::optional(mark) : std::nullopt));
    } catch (const AmbiguousNumber&) {
        const auto [fraction, whole] =
            std::minmax({parseNumber(written, DecimalMark::Point), parseNumber(written, DecimalMark::Comma)});
        throw InputError(QString("\"%1\" could be %2 or %3; write it in one of these ways")
                             .arg(number, editable(whole), editable(fraction))
                             .toStdString());
    } catch (const InputError&) {
        return number;
    }
}

} // namespace

QString editable(std::string_view plain) {
    static const QRegularExpression decimalPoint(R"((?<=\d)\.(?=\d))");
    return QLocale().decimalPoint() == "," ? textOf(plain).replace(decimalPoint, ",") : textOf(plain);
}

QString editable(const Decimal& value) {
    return editable(value.toString());
}

QString editable(const Fraction& value) {
    return editable(formatAmount(value));
}

std::string withPlainNumbers(const QString& typed) {
    static const QRegularExpression numbers(R"(\d++(?:[.,]\d++|['\x{2019} \x{A0}\x{202F}\x{2009}]\d{3}(?!\d))++)");
    const QLocale locale;
    QString text = inLatinScript(typed, locale);
    if (text.trimmed().startsWith('[') && !text.contains(';') && !text.contains(", "))
        text.replace(",", ", "); // Nothing else separates the values of [1,1,5].
    QString plain;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& number : numbers.globalMatch(text)) {
        plain += text.mid(done, number.capturedStart() - done) + plainLiteral(number.captured(), locale);
        done = number.capturedEnd();
    }
    return (plain + text.mid(done)).toStdString();
}

Decimal typedNumber(const QString& typed) {
    return parseNumber(withPlainNumbers(typed));
}

} // namespace flowfront::app
