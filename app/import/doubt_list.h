#pragma once

#include "app/style/widgets.h"
#include "solver/io/formats.h"

namespace flowfront::app {

/// What an import doubts, each with the button that fixes it, and what it understood.
class DoubtList : public QWidget {
    Q_OBJECT

public:
    /// Further doubts stand first among the notes, and move up as these are settled.
    static constexpr std::size_t kMostShown = 3;

    DoubtList();

    void present(const std::vector<ImportDoubt>& doubts, const Notes& summary);
    /// Makes the fixes that were taken.
    void applyFixes(ImportOptions& options) const;

signals:
    void changed();

private:
    void addLine(const QString& text, Ink ink, const QString& button, const std::function<void()>& act);

    std::vector<ImportDoubt> taken_;
    QBoxLayout* lines_;
};

} // namespace flowfront::app
