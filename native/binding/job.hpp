#pragma once

#include <napi.h>

#include <memory>
#include <optional>
#include <type_traits>
#include <utility>

#include "core/job_control.hpp"

namespace rayfacet::binding {

// work(JobControl&) runs in a TBB arena, on any thread, and must not touch JavaScript. Unless it throws, finish then
// makes the result on JavaScript's thread: finish(env), or finish(env, const Result&) if the work returned one.
// Both may be move-only and mutable, and both are destroyed on JavaScript's thread.
class Job {
 public:
  template <class Work, class Finish>
  Job(Work work, Finish finish) : steps_(std::make_unique<StepsOf<Work, Finish>>(std::move(work), std::move(finish))) {}

  void work(JobControl& control) { steps_->work(control); }
  Napi::Value finish(Napi::Env env) { return steps_->finish(env); }

 private:
  class Steps {
   public:
    virtual ~Steps() = default;
    virtual void work(JobControl& control) = 0;
    virtual Napi::Value finish(Napi::Env env) = 0;
  };

  template <class Work, class Finish>
  class StepsOf final : public Steps {
   public:
    StepsOf(Work work, Finish finish) : work_(std::move(work)), finish_(std::move(finish)) {}

    void work(JobControl& control) override {
      if constexpr (std::is_void_v<Result>) {
        work_(control);
      } else {
        result_.emplace(work_(control));
      }
    }

    Napi::Value finish(Napi::Env env) override {
      if constexpr (std::is_void_v<Result>) {
        return finish_(env);
      } else {
        return finish_(env, std::move(result_).value());
      }
    }

   private:
    using Result = std::invoke_result_t<Work&, JobControl&>;

    Work work_;
    Finish finish_;
    std::optional<std::conditional_t<std::is_void_v<Result>, bool, Result>> result_;
  };

  std::unique_ptr<Steps> steps_;
};

}  // namespace rayfacet::binding
