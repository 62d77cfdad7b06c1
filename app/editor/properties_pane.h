#pragma once

#include "app/document/workspace.h"
#include "app/editor/attribute_form.h"

#include <QScrollArea>

class QCheckBox;
class QPlainTextEdit;

namespace flowfront::app {

/// Edits the values of all selected items at once, or those of the network itself if nothing is selected.
class PropertiesPane : public QScrollArea {
    Q_OBJECT

public:
    explicit PropertiesPane(Workspace& workspace);

    /// Applies what has been typed and not yet entered.
    void commit();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Section {
        Subject subject;
        PlainLabel* heading;
        AttributeForm* form;
    };
    void commitDescription();
    void refresh();

    Workspace& workspace_;
    std::vector<Section> sections_;
    QCheckBox* waiting_;
    QCheckBox* exit_;
    QPlainTextEdit* description_;
    PlainLabel* remark_;
};

} // namespace flowfront::app
