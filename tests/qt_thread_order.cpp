// Tells ThreadSanitizer of the order that Qt guarantees between threads. Qt is not instrumented and synchronises by
// futexes, so otherwise everything that is handed to a QThreadPool, or back by a queued call, would be reported as a
// race. Suppressing those reports would hide real races too, since both sides of them are the window's own code.
//
// The linker sends the window's calls to the functions here: see --wrap in CMakeLists.txt. The names are Qt 6.4's.

#include <QCoreApplication>
#include <QThreadPool>
#include <sanitizer/tsan_interface.h>

#define WRAPPED_START "_ZN11QThreadPool5startESt8functionIFvvEEi"
#define WRAPPED_WAIT "_ZN11QThreadPool11waitForDoneEi"
#define WRAPPED_DESTROY "_ZN11QThreadPoolD1Ev"
#define WRAPPED_CALL "_ZN11QMetaObject16invokeMethodImplEP7QObjectPN9QtPrivate15QSlotObjectBaseEN2Qt14ConnectionTypeEPv"

namespace flowfront::test {

using Slot = QtPrivate::QSlotObjectBase;

void startJob(QThreadPool* pool, std::function<void()> work, int priority) asm("__wrap_" WRAPPED_START);
bool waitForJobs(QThreadPool* pool, int milliseconds) asm("__wrap_" WRAPPED_WAIT);
bool waitForJobsInQt(QThreadPool* pool, int milliseconds) asm("__real_" WRAPPED_WAIT);
void destroyPool(QThreadPool* pool) asm("__wrap_" WRAPPED_DESTROY);
void destroyPoolInQt(QThreadPool* pool) asm("__real_" WRAPPED_DESTROY);
bool invoke(QObject* receiver, Slot* slot, Qt::ConnectionType type, void* result) asm("__wrap_" WRAPPED_CALL);
bool invokeInQt(QObject* receiver, Slot* slot, Qt::ConnectionType type, void* result) asm("__real_" WRAPPED_CALL);

namespace {

/// A job runs after the call that started it and, in a pool of one thread, after the jobs before it.
class OrderedJob : public QRunnable {
public:
    OrderedJob(QThreadPool* pool, std::function<void()> work)
        : pool_(pool), isSerial_(pool->maxThreadCount() == 1), work_(std::move(work)) {}

    void run() override {
        __tsan_acquire(this);
        if (isSerial_)
            __tsan_acquire(pool_);
        std::exchange(work_, nullptr)(); // What the job has captured is destroyed before the job counts as ended.
        __tsan_release(pool_);
    }

private:
    QThreadPool* pool_;
    bool isSerial_;
    std::function<void()> work_;
};

/// A queued call runs after the code that posted it.
class QueuedCallOrder : public QObject {
public:
    using QObject::QObject;

    bool eventFilter(QObject* receiver, QEvent* event) override {
        if (event->type() == QEvent::MetaCall)
            __tsan_acquire(receiver);
        return false;
    }
};

void orderQueuedCalls() {
    qApp->installEventFilter(new QueuedCallOrder(qApp));
}
Q_COREAPP_STARTUP_FUNCTION(orderQueuedCalls)

} // namespace

void startJob(QThreadPool* pool, std::function<void()> work, int priority) {
    auto* job = new OrderedJob(pool, std::move(work));
    __tsan_release(job);
    pool->start(job, priority);
}

bool waitForJobs(QThreadPool* pool, int milliseconds) {
    const bool isDone = waitForJobsInQt(pool, milliseconds);
    if (isDone)
        __tsan_acquire(pool);
    return isDone;
}

void destroyPool(QThreadPool* pool) {
    waitForJobs(pool, -1); // As the destructor would.
    destroyPoolInQt(pool);
}

bool invoke(QObject* receiver, Slot* slot, Qt::ConnectionType type, void* result) {
    __tsan_release(receiver);
    return invokeInQt(receiver, slot, type, result);
}

} // namespace flowfront::test
