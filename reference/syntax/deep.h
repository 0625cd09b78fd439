// Shared values that own others of their type, to any depth. Their destructors cannot throw when the stack runs out,
// so they do not recurse far: what lies deeper waits in a list that the outermost destructor empties.
#pragma once

#include <memory>
#include <utility>
#include <vector>

namespace roworacle {

template <typename Value>
class DeepHolder {
 public:
  explicit DeepHolder(Value&& value) : value_(std::move(value)) {}
  DeepHolder(const DeepHolder&) = delete;
  DeepHolder& operator=(const DeepHolder&) = delete;

  ~DeepHolder() {
    if (depth_ == kDeepest) {
      waiting_->push_back(std::move(value_));
    } else if (depth_ > 0) {
      release(std::move(value_));
    } else {
      std::vector<Value> waiting;
      waiting_ = &waiting;
      release(std::move(value_));
      while (!waiting.empty()) {
        Value last = std::move(waiting.back());
        waiting.pop_back();
        release(std::move(last));
      }
      waiting_ = nullptr;
    }
  }

  const Value* get() const { return &value_; }

 private:
  static void release(Value&& value) {
    ++depth_;
    {
      const Value dying = std::move(value);
    }
    --depth_;
  }

  static constexpr int kDeepest = 64;
  static inline thread_local int depth_ = 0;
  static inline thread_local std::vector<Value>* waiting_ = nullptr;

  Value value_;
};

template <typename Value>
std::shared_ptr<const Value> make_deep(Value value) {
  auto holder = std::make_shared<DeepHolder<Value>>(std::move(value));
  const Value* held = holder->get();
  return {std::move(holder), held};
}

}  // namespace roworacle
