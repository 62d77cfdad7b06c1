#include "app/stepper/step_text.h"

#include <QFontMetricsF>

namespace flowfront::app {

QStringList variablesOf(const TraceState& state) {
    QStringList texts;
    for (const Variable& variable : state.variables) {
        const bool endsInRelation = std::string_view("<=>").find(variable.name.back()) != std::string_view::npos;
        texts << stepText(variable.name) + (endsInRelation ? " is " : " = ") + stepText(variable.value);
    }
    return texts;
}

QString variablesInLine(const TraceState& state, const QFont& font, double room) {
    const QString gap = "     ";
    const QFontMetricsF metrics(font);
    QStringList texts = variablesOf(state);
    std::vector<double> widths;
    for (const QString& text : texts)
        widths.push_back(metrics.horizontalAdvance(text));
    const double most =
        widestThatFits(widths, room - static_cast<double>(texts.size()) * metrics.horizontalAdvance(gap));
    for (QString& text : texts)
        text = metrics.elidedText(text, Qt::ElideRight, most + 1);
    return texts.join(gap);
}

} // namespace flowfront::app
