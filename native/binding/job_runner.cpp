#include "binding/job_runner.hpp"

#include <array>
#include <chrono>
#include <exception>
#include <utility>

#include "binding/addon.hpp"
#include "binding/environment.hpp"
#include "binding/errors.hpp"
#include "core/arena.hpp"
#include "core/job_threads.hpp"

namespace rayfacet::binding {

struct JobRunner::Running final : JobThreads::Task {
  Running(JobRunner& runner, uint64_t id, Job job, unsigned threads, Napi::Function settle)
      : runner(&runner), id(id), job(std::move(job)), threads(threads), settle(Napi::Persistent(settle)) {}

  void run() noexcept override {
    try {
      control.throwIfAborted();
      runInArena(threads, [this] { job.work(control); });
    } catch (...) {
      failure = std::current_exception();
    }
    runner->announce(id);
  }

  JobRunner* runner;
  uint64_t id;
  Job job;
  unsigned threads;
  Napi::FunctionReference settle;
  JobControl control;
  std::exception_ptr failure;
};

JobRunner::JobRunner(Napi::Env env) : env_(env) {
  check(napi_create_threadsafe_function(env, nullptr, nullptr, Napi::String::New(env, "rayfacet"), 0, 1, nullptr,
                                        nullptr, this, deliver, &finished_));
  check(napi_unref_threadsafe_function(env, finished_));
  // Hooks run in reverse order, so jobs stop before `finished_` or the arrays that they fill are freed.
  check(napi_add_env_cleanup_hook(
      env, [](void* runner) { static_cast<JobRunner*>(runner)->stopAll(); }, this));
}

JobRunner::~JobRunner() = default;

uint64_t JobRunner::start(Job job, unsigned threads, Napi::Function settle) {
  const uint64_t id = nextId_++;
  Running& running =
      *jobs_.emplace(id, std::make_unique<Running>(*this, id, std::move(job), threads, settle)).first->second;
  try {
    const std::scoped_lock lock(mutex_);
    JobThreads::instance().submit(running);
    ++unannounced_;
  } catch (...) {
    jobs_.erase(id);
    throw;
  }
  napi_ref_threadsafe_function(env_, finished_);
  return id;
}

void JobRunner::abort(uint64_t id) {
  const auto found = jobs_.find(id);
  if (found == jobs_.end()) return;
  Running& running = *found->second;
  running.control.abort();
  // A job that is still waiting its turn fails here and now.
  if (JobThreads::instance().withdraw(running)) running.run();
}

uint64_t JobRunner::progress(uint64_t id) const {
  const auto found = jobs_.find(id);
  return found == jobs_.end() ? 0 : found->second->control.progress();
}

void JobRunner::stopAll() {
  if (jobs_.empty()) return;
  for (const auto& [id, running] : jobs_) abort(id);
  std::unique_lock lock(mutex_);
  // The untimed wait() would need GCC 12's libstdc++, which keeps the prebuild off RHEL 9.
  while (unannounced_ > 0) announced_.wait_for(lock, std::chrono::seconds(1));
  jobs_.clear();
  napi_unref_threadsafe_function(env_, finished_);
}

// The last that a job's thread does. All of it is under the lock, or stopAll could return, and the runner die, midway.
void JobRunner::announce(uint64_t id) noexcept {
  const std::scoped_lock lock(mutex_);
  // NOLINTNEXTLINE(performance-no-int-to-ptr): an id, unlike a pointer, may outlive its job in the queue.
  napi_call_threadsafe_function(finished_, reinterpret_cast<void*>(id), napi_tsfn_nonblocking);
  --unannounced_;
  announced_.notify_all();
}

void JobRunner::deliver(napi_env env, napi_value /*callback*/, void* runner, void* id) noexcept {
  if (env != nullptr) static_cast<JobRunner*>(runner)->settle(reinterpret_cast<uintptr_t>(id));
}

void JobRunner::settle(uint64_t id) {
  const auto entry = jobs_.extract(id);
  if (entry.empty()) return;
  if (jobs_.empty()) napi_unref_threadsafe_function(env_, finished_);

  Running& running = *entry.mapped();
  napi_value outcome = nullptr;
  try {
    if (!running.failure) outcome = running.job.finish(env_);
  } catch (...) {
    running.failure = std::current_exception();
  }
  if (running.failure) outcome = toJavaScriptError(env_, running.failure);

  // Statuses go unchecked: these calls fail only while the thread is being terminated, when nobody is left to tell.
  napi_value undefined = nullptr;
  napi_value failed = nullptr;
  napi_value callback = nullptr;
  napi_get_undefined(env_, &undefined);
  napi_get_boolean(env_, running.failure != nullptr, &failed);
  napi_get_reference_value(env_, running.settle, &callback);
  const std::array arguments{failed, outcome == nullptr ? undefined : outcome};
  napi_call_function(env_, undefined, callback, arguments.size(), arguments.data(), nullptr);
}

Napi::Value runJob(const Napi::CallbackInfo& arguments, Job (*describe)(Call&)) {
  const Napi::Env env = arguments.Env();
  const Timing timing = arguments[0].IsNumber() ? Timing::Synchronous : Timing::Asynchronous;
  Call call(arguments, 1, timing);
  const Argument ticket(call, arguments[0], "the job's ticket");

  if (timing == Timing::Synchronous) {
    const auto threads = ticket.integer<unsigned>();
    Job job = describe(call);
    call.checkBorrowed();
    JobControl control;
    runInArena(threads, [&] { job.work(control); });
    return job.finish(env);
  }

  const auto threads = ticket["threads"].integer<unsigned>();
  call.setThreads(threads);
  const Argument settle = ticket["settle"];
  if (!settle.value().IsFunction()) settle.refuse("a function");
  const uint64_t id = Environment::of(env).jobs.start(describe(call), threads, settle.value().As<Napi::Function>());
  return Napi::Number::New(env, static_cast<double>(id));
}

namespace {

Napi::Value abortJob(Call& call) {
  Environment::of(call.env()).jobs.abort(call[0].integer<uint64_t>());
  return call.env().Undefined();
}

Napi::Value jobProgress(Call& call) {
  const uint64_t done = Environment::of(call.env()).jobs.progress(call[0].integer<uint64_t>());
  return Napi::Number::New(call.env(), static_cast<double>(done));
}

Napi::Value stopJobs(Call& call) {
  Environment::of(call.env()).jobs.stopAll();
  return call.env().Undefined();
}

const Registration kAbortJob("abortJob", abortJob);
const Registration kJobProgress("jobProgress", jobProgress);
const Registration kStopJobs("stopJobs", stopJobs);

}  // namespace
}  // namespace rayfacet::binding
