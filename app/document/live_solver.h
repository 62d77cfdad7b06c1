#pragma once

#include "app/document/document.h"
#include "solver/solve.h"

#include <QThreadPool>

namespace flowfront::app {

using FrontierPointer = std::shared_ptr<const Frontier>;

/// Keeps a document's frontier up to date: each edit cancels the running solve and starts another off the GUI thread.
class LiveSolver : public QObject {
    Q_OBJECT

public:
    explicit LiveSolver(const Document& document);
    ~LiveSolver() override;

    const Options& options() const { return options_; }
    void setOptions(const Options& options);
    void restart();
    /// Ends the running solve with what it has.
    void stop();

    bool isRunning() const { return running_; }
    double fractionDone() const { return fraction_; }
    /// Always of the document as it is now; null until a solve has something, and after an error.
    const FrontierPointer& frontier() const { return frontier_; }
    /// The last frontier before the edit that had points.
    const FrontierPointer& previous() const { return previous_; }
    /// Why the network was refused.
    const QString& error() const { return error_; }
    /// Why there are fewer kinds of point than were asked for.
    const QString& remark() const { return remark_; }

signals:
    void frontierChanged();
    void progressed();

private:
    struct Report {
        FrontierPointer frontier{};
        double fraction = 1;
        bool last = true;
        QString error{};
        QString remark{};
    };
    static Report work(const Network& network, Options options, const std::function<void(Report)>& post,
                       const std::stop_token& stop);
    void receive(Report report);

    const Document& document_;
    Options options_{PointSet::All};
    FrontierPointer frontier_;
    FrontierPointer previous_;
    QString error_;
    QString remark_;
    bool running_ = false;
    double fraction_ = 0;
    std::uint64_t generation_ = 0;
    std::stop_source stop_;
    QThreadPool pool_;
};

/// The options with no more points than the method finds and the network's amounts allow.
Options attainableOptions(const Network& network, Options options, QString& remark);

} // namespace flowfront::app
