#pragma once

#include <memory>

namespace flowfront {

/// An optional value that is kept on the heap, and copied and compared as a value. An empty one takes one pointer, so
/// a part that few networks have costs the millions of nodes and arcs of the others next to nothing.
template <class Value>
class Indirect {
public:
    Indirect() = default;
    Indirect(Value value) : value_(std::make_unique<Value>(std::move(value))) {}
    Indirect(const Indirect& other) : value_(other ? std::make_unique<Value>(*other) : nullptr) {}
    Indirect(Indirect&&) noexcept = default;
    Indirect& operator=(Indirect other) noexcept {
        value_ = std::move(other.value_);
        return *this;
    }
    ~Indirect() = default;

    explicit operator bool() const { return value_ != nullptr; }
    const Value& operator*() const { return *value_; }
    Value& operator*() { return *value_; }
    const Value* operator->() const { return value_.get(); }
    Value* operator->() { return value_.get(); }
    void reset() { value_.reset(); }

    friend bool operator==(const Indirect& a, const Indirect& b) { return a && b ? *a == *b : !a && !b; }

private:
    std::unique_ptr<Value> value_;
};

} // namespace flowfront
