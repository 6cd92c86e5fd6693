#include "query/points/wide_tree.hpp"

#include <embree4/rtcore.h>

#include <memory>
#include <new>
#include <span>

#include "core/parallel.hpp"
#include "geometry/device.hpp"

namespace rayfacet {
namespace {

// A node or leaf as Embree's builder hands it over, in the builder's memory.
struct Draft {
  const RTCBuildPrimitive* item;
  std::span<const Draft*> children;
};

template <class T>
T* allocate(RTCThreadLocalAllocator allocator, size_t count) {
  // NOLINTNEXTLINE(bugprone-sizeof-expression): T may be a pointer
  return static_cast<T*>(rtcThreadLocalAlloc(allocator, count * sizeof(T), alignof(T)));
}

const Draft* draftTree(RTCBVH bvh, std::span<RTCBuildPrimitive> primitives, JobControl& control) {
  RTCBuildArguments arguments = rtcDefaultBuildArguments();
  arguments.bvh = bvh;
  arguments.maxBranchingFactor = lanes::kCount;
  arguments.maxDepth = WideTree::kMaxDepth;
  arguments.minLeafSize = arguments.maxLeafSize = 1;
  arguments.primitives = primitives.data();
  arguments.primitiveCount = arguments.primitiveArrayCapacity = primitives.size();
  arguments.userPtr = &control;
  arguments.createNode = [](RTCThreadLocalAllocator allocator, unsigned count, void* user) -> void* {
    static_cast<const JobControl*>(user)->throwIfAborted();  // Embree catches this and gives up
    return new (allocate<Draft>(allocator, 1)) Draft{nullptr, {allocate<const Draft*>(allocator, count), count}};
  };
  arguments.setNodeChildren = [](void* node, void** children, unsigned count, void* /*user*/) {
    for (unsigned i = 0; i < count; ++i) static_cast<Draft*>(node)->children[i] = static_cast<Draft*>(children[i]);
  };
  arguments.setNodeBounds = [](void*, const RTCBounds**, unsigned, void*) {};
  arguments.createLeaf = [](RTCThreadLocalAllocator allocator, const RTCBuildPrimitive* item, size_t, void*) -> void* {
    return new (allocate<Draft>(allocator, 1)) Draft{item, {}};
  };
  const void* root = rtcBuildBVH(&arguments);
  throwIfBuildFailed(control);
  return static_cast<const Draft*>(root);
}

size_t countNodes(const Draft& draft) {
  size_t count = draft.item == nullptr ? 1 : 0;
  for (const Draft* child : draft.children) count += countNodes(*child);
  return count;
}

// Appends a node with these children, then its descendants. Returns its box.
Bounds appendNode(Buffer<WideNode>& nodes, std::span<const Draft* const> children) {
  constexpr double kFar = WideNode::kVacantCorner;
  const size_t index = nodes.size();
  nodes.emplace_back();
  WideNode node{};
  Bounds all;
  for (int lane = 0; lane < lanes::kCount; ++lane) {
    Bounds box{{kFar, kFar, kFar}, {-kFar, -kFar, -kFar}};
    if (static_cast<size_t>(lane) < children.size()) {
      if (const RTCBuildPrimitive* item = children[lane]->item) {
        node.children[lane] = WideNode::kItem + item->primID;
        box = {{item->lower_x, item->lower_y, item->lower_z}, {item->upper_x, item->upper_y, item->upper_z}};
      } else {
        node.children[lane] = static_cast<uint32_t>(nodes.size());
        box = appendNode(nodes, children[lane]->children);
      }
      all.add(box);
    }
    lanes::store(node.lower, lane, box.lower);
    lanes::store(node.upper, lane, box.upper);
  }
  nodes[index] = node;
  return all;
}

}  // namespace

WideTree::WideTree(const Frame& frame, uint32_t items, const std::function<Bounds(uint32_t)>& boundsOf,
                   JobControl& control)
    : frame_(frame) {
  if (items == 0) {
    appendNode(nodes_, {});
    return;
  }
  constexpr size_t kGrain = 4096;
  Buffer<RTCBuildPrimitive> primitives(items);
  const auto describe = [&](size_t begin, size_t end) {
    for (auto item = static_cast<uint32_t>(begin); item < end; ++item) {
      const Bounds box = boundsOf(item).grown(kMargin);
      const lanes::Float3 lower = lanes::rounded(box.lower);
      const lanes::Float3 upper = lanes::rounded(box.upper);
      primitives[item] = {lower.x, lower.y, lower.z, 0, upper.x, upper.y, upper.z, item};
    }
  };
  parallelFor(control, items, kGrain, describe, Progress::Silent);

  const std::unique_ptr<RTCBVHTy, decltype(&rtcReleaseBVH)> bvh(rtcNewBVH(embreeDevice()), &rtcReleaseBVH);
  const Draft* root = draftTree(bvh.get(), primitives, control);
  nodes_.reserve(countNodes(*root));
  appendNode(nodes_, root->item == nullptr ? root->children : std::span(&root, 1));
}

}  // namespace rayfacet
