#include "core/arena.hpp"

#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <list>
#include <mutex>

#include "core/flush_to_zero.hpp"

namespace rayfacet {
namespace {

// An arena on loan. Making one costs far more than a small job, so they are kept; and no two jobs share one, or a job
// could wait for a slot, or get stuck in the other's tasks.
class ArenaLease {
 public:
  explicit ArenaLease(int threads) {
    const std::scoped_lock lock(idle().mutex);
    auto& arenas = idle().arenas;
    const auto found = std::find_if(arenas.begin(), arenas.end(),
                                    [&](const tbb::task_arena& arena) { return arena.max_concurrency() == threads; });
    if (found == arenas.end()) {
      held_.emplace_back(threads);
    } else {
      held_.splice(held_.begin(), arenas, found);
    }
  }

  ~ArenaLease() {
    const std::scoped_lock lock(idle().mutex);
    idle().arenas.splice(idle().arenas.begin(), held_);
  }

  ArenaLease(const ArenaLease&) = delete;
  ArenaLease& operator=(const ArenaLease&) = delete;

  tbb::task_arena& arena() { return held_.front(); }

 private:
  struct Idle {
    std::mutex mutex;
    std::list<tbb::task_arena> arenas;
  };

  // Never destroyed: TBB may be gone by the time that static destructors run.
  static Idle& idle() {
    static auto* const instance = new Idle;
    return *instance;
  }

  std::list<tbb::task_arena> held_;
};

}  // namespace

void runInArena(unsigned threads, const std::function<void()>& work) {
  static const auto available = static_cast<unsigned>(tbb::info::default_concurrency());
  ArenaLease lease(static_cast<int>(threads == 0 ? available : std::min(threads, available)));
  lease.arena().execute([&] {
    const FlushToZero guard;
    work();
  });
}

}  // namespace rayfacet
