#include "app/style/numbers.h"

#include "app/style/text.h"

#include <QLocale>

#include <cmath>

namespace flowfront::app {
namespace {

/// A decimal with no more digits than this is shown as it is.
constexpr qsizetype kMostExactDigits = 7;
constexpr int kUsualDecimals = 2, kLeastDigits = 4;
constexpr qsizetype kLongestFraction = 5;
constexpr qsizetype kGroup = 3;
/// India writes it as 1,00,00,000.
constexpr int kCrore = 10'000'000;

/// From a plain literal.
QString localised(QString literal) {
    const QLocale locale;
    const bool isNegative = literal.startsWith('-') && literal.count('0') + literal.count('.') + 1 < literal.size();
    literal.remove('-');
    QString whole = literal.section('.', 0, 0);
    const bool countsInLakhs = locale.toString(kCrore).count(locale.groupSeparator()) == 3;
    for (qsizetype at = whole.size() - kGroup; at > 0; at -= countsInLakhs ? 2 : kGroup)
        whole.insert(at, locale.groupSeparator());
    return (isNegative ? "−" : "") + whole +
           (literal.contains('.') ? locale.decimalPoint() + literal.section('.', 1) : "");
}

int sensibleDecimals(double value) {
    const int wholeDigits = value == 0 ? 1 : static_cast<int>(std::floor(std::log10(std::abs(value)))) + 1;
    return std::clamp(kLeastDigits - wholeDigits, kUsualDecimals, Decimal::kMaxPlaces);
}

} // namespace

QString shown(const Decimal& value) {
    const bool isShort = textOf(toString(magnitude(value.units()))).size() <= kMostExactDigits;
    return localised(textOf(isShort ? value : value.rounded(sensibleDecimals(value.toDouble()))));
}

QString shown(const Fraction& value) {
    const QString exact = textOf(value);
    if (const std::optional<Decimal> decimal = Decimal::parse(exact.toStdString()))
        return shown(*decimal);
    if (exact.size() <= kLongestFraction)
        return QString(exact).replace('-', "−");
    return shown(value.toDouble(), sensibleDecimals(value.toDouble()));
}

QString shown(double value, int decimals) {
    return localised(QString::number(value, 'f', decimals));
}

QString shownChange(const Fraction& value) {
    return (value > 0 ? "+" : "") + shown(value);
}

QString shownPair(const QString& first, const QString& second) {
    return "(" + first + (first.contains(',') || second.contains(',') ? "; " : ", ") + second + ")";
}

QString withGroupedCounts(const QString& text) {
    QStringList words = text.split(' ');
    for (QString& word : words)
        if (const qsizetype start = word.startsWith('(') ? 1 : 0; word.mid(start).toULongLong() > 0)
            word = word.left(start) + localised(word.mid(start));
    return words.join(' ');
}

QString shownBriefly(double value) {
    constexpr double kThousand = 1000, kLongestPlain = 9999.5, kThreeDigits = 999.5;
    const std::array suffixes{"", "k", "M", "G", "T", "P", "E"};
    std::size_t power = 0;
    for (; std::abs(value) >= (power == 0 ? kLongestPlain : kThreeDigits) && power + 1 < suffixes.size(); ++power)
        value /= kThousand;
    const int decimals = std::abs(value) >= 100 ? 0 : std::abs(value) >= 10 ? 1 : sensibleDecimals(value) - 1;
    // By way of a Decimal, which drops the zeros at the end.
    return shown(Decimal::parse(QString::number(value, 'f', decimals).toStdString()).value_or(0)) + suffixes[power];
}

QString shownWeight(const Fraction& weight) {
    constexpr int kMostDecimals = 15;
    const double toEnd = std::min(weight, 1 - weight).toDouble();
    return shown(weight.toDouble(), toEnd > 0 ? std::min(decimalsOf(toEnd) + 1, kMostDecimals) : 0);
}

QString shownShare(double share) {
    return shown(share <= 0 || share >= 1 ? 100 * share : std::clamp(100 * share, 1.0, 99.0), 0) + "%";
}

int decimalsOf(double step) {
    return std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-9)));
}

} // namespace flowfront::app
