#pragma once

#include "app/style/look.h"

#include <QAction>
#include <QMenu>

namespace flowfront::app {

/// A menu entry with its keys, which its tooltip repeats. Its object name is its text without marks.
template <class Run>
QAction* addCommand(QMenu& menu, const QString& text, const QList<QKeySequence>& keys, Run run,
                    const QString& icon = {}) {
    QAction* action = menu.addAction(icon.isEmpty() ? QIcon() : iconNamed(icon), text);
    action->setObjectName(action->iconText().remove("…"));
    action->setShortcuts(keys);
    if (!action->shortcut().isEmpty())
        action->setToolTip(action->objectName() + " (" + action->shortcut().toString(QKeySequence::NativeText) + ")");
    QObject::connect(action, &QAction::triggered, &menu, run);
    return action;
}

/// Adds a checkable menu entry, as addCommand() does. `run` is given the new state.
template <class Run>
QAction* addSwitch(QMenu& menu, const QString& text, const QList<QKeySequence>& keys, bool on, Run run,
                   const QString& icon = {}) {
    QAction* action = addCommand(menu, text, keys, run, icon);
    action->setCheckable(true);
    action->setChecked(on);
    return action;
}

/// The platform's shortcuts for a standard action, preceded by `usual` if that is not among them.
inline QList<QKeySequence> platformKeys(QKeySequence::StandardKey key, const char* usual = nullptr) {
    QList<QKeySequence> keys = QKeySequence::keyBindings(key);
    if (usual && !keys.contains(QKeySequence(usual)))
        keys.prepend(QKeySequence(usual));
    return keys;
}

inline QList<QKeySequence> keys(const char* list) {
    return QKeySequence::listFromString(list);
}

} // namespace flowfront::app
