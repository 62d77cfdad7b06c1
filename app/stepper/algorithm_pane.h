#pragma once

#include "app/stepper/stepper.h"
#include "app/style/widgets.h"

class QListWidget;

namespace flowfront::app {

/// A method's pseudocode with the current line lit. Clicking a line toggles a breakpoint.
class AlgorithmPane : public QWidget {
    Q_OBJECT

public:
    explicit AlgorithmPane(Stepper& stepper);

    /// Sets the method whose pseudocode is shown while there is no run.
    void preview(Algorithm algorithm);

private:
    void refresh();

    Stepper& stepper_;
    QListWidget* lines_;
    PlainLabel* source_;
    Algorithm previewed_ = Algorithm::Simplex;
    std::optional<Algorithm> listed_;
};

} // namespace flowfront::app
