#pragma once

// Between the library's text and Qt's. Qt guesses whether a string is HTML, so users' text goes through these.

#include "solver/io/values.h"

#include <QString>

namespace flowfront::app {

inline QString textOf(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}
inline QString textOf(const Decimal& value) {
    return textOf(value.toString());
}
inline QString textOf(const Fraction& value) {
    return textOf(formatAmount(value));
}

/// Prepares a text with users' names in it for display; never use it for data. Names in Hebrew or Arabic keep their own
/// direction, but invisible marks hold each in its place: without them, "a → b" reads as if b led to a.
QString leftToRight(const QString& text);

/// Escapes a text for a tooltip, or for anything else that shows HTML.
inline QString asLiteralHtml(const QString& text) {
    return text.isEmpty() ? text : "<p style='white-space:pre-wrap'>" + leftToRight(text).toHtmlEscaped() + "</p>";
}

/// Escapes a text for a menu entry, a tab or a button, where & would mark a shortcut.
inline QString asLiteralLabel(const QString& text) {
    return leftToRight(text).replace('&', "&&");
}

inline QString capitalised(QString text) {
    return text.replace(0, 1, text.left(1).toUpper());
}

} // namespace flowfront::app
