#pragma once

#include "solver/model/network.h"

#include <QDialog>

namespace flowfront::app {

/// Makes a random network from one of the command line's presets.
class GeneratorDialog : public QDialog {
    Q_OBJECT

public:
    explicit GeneratorDialog(QWidget* parent);

    /// Hands over the generated network. Call it only after the dialog was accepted.
    Network take() { return std::move(network_); }

private:
    Network network_;
};

} // namespace flowfront::app
