#include "app/style/typesetting.h"

#include "solver/steps/describe.h"

namespace flowfront::app {

QString stepText(std::string_view text) {
    return textOf(withMinusSigns(text)).replace(QChar(0x0302), QStringLiteral("\u200d\u0302"));
}

double widestThatFits(std::vector<double> widths, double room) {
    std::sort(widths.begin(), widths.end());
    double most = room;
    for (std::size_t place = 0; place < widths.size(); room -= widths[place++])
        if (most = room / static_cast<double>(widths.size() - place); widths[place] > most)
            break;
    return most;
}

} // namespace flowfront::app
