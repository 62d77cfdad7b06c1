#pragma once

#include "app/style/widgets.h"
#include "solver/model/network.h"

#include <QDialog>

class QComboBox;
class QGridLayout;
class QLineEdit;

namespace flowfront::app {

/// A node's supply terms, a row each, for those who would rather not learn how to type them in one line.
class SupplyDialog : public QDialog {
    Q_OBJECT

public:
    SupplyDialog(const Network& network, NodeId node, std::function<void(const std::string&)> apply, QWidget* parent);

    void accept() override;

private:
    struct TermRow {
        QComboBox* kind;
        QLineEdit* amount;
        QLineEdit* from;
        QLineEdit* to;
    };
    void addRow(const SupplyTerm& term);

    bool overTime_;
    bool startsAtOnce_; // A supply that is given no times is there at time 0.
    std::function<void(const std::string&)> apply_;
    QGridLayout* grid_;
    PlainLabel* error_;
    std::vector<TermRow> rows_;
};

} // namespace flowfront::app
