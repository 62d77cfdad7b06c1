#pragma once

#include "solver/methods/algorithm.h"
#include "solver/model/network.h"

#include <QDialog>

#include <span>

class QListWidget;

namespace flowfront::app {

struct Example {
    const char* file; ///< In resources/examples, without its ending.
    Algorithm method; ///< The method that the example illustrates best.

    Network load() const;
};

/// The built-in examples. The first is shown when the window starts without a file.
std::span<const Example> examples();

/// The examples, each with a picture of its network and its frontier.
class Gallery : public QDialog {
    Q_OBJECT

public:
    explicit Gallery(QWidget* parent);

    const Example& chosen() const;

private:
    QListWidget* list_;
};

} // namespace flowfront::app
