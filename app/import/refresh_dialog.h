#pragma once

#include "app/document/document.h"

#include <QDialog>

namespace flowfront::app {

/// What a refresh would make of the document.
struct RefreshOffer {
    QString fileName;
    Refreshed keepingOwn;
    /// Empty unless there are conflicts.
    std::optional<Refreshed> takingSource;
    /// What reading the files assumed.
    Notes notes;
};

/// Lists what differs, and brings it in as one undoable step. Conflicts need a decision first. It deletes itself.
class RefreshDialog : public QDialog {
    Q_OBJECT

public:
    RefreshDialog(Document& document, const std::shared_ptr<const RefreshOffer>& offer, QWidget* parent);
};

} // namespace flowfront::app
