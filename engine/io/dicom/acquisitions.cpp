#include "engine/io/dicom/acquisitions.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "engine/io/dicom/slice_spacing.hpp"

namespace ablate {
namespace {

using Stack = std::vector<Slice>;
using Stacks = std::vector<Stack>;

/// Two groups may share this part of the shorter one, as consecutive acquisitions do at their seam.
constexpr double seam_share = 0.2;
constexpr std::size_t min_pass_slices = 8;

/// Returns whether many of the group's slices lie at the heights of the stack's. Both are sorted.
bool repeats(const Stack& stack, const Stack& group) {
  const auto repeated = std::ranges::count_if(group, [&](const Slice& slice) {
    const auto near =
        std::ranges::lower_bound(stack, slice.height_mm - same_height_mm, {}, &Slice::height_mm);
    return near != stack.end() && near->height_mm < slice.height_mm + same_height_mm;
  });
  return static_cast<double>(repeated) >
         seam_share * static_cast<double>(std::min(stack.size(), group.size()));
}

/// Returns whether the group repeats the stack, or lies between its slices.
bool overlaps(const Stack& stack, const Stack& group) {
  const auto between = std::ranges::count_if(stack, [&](const Slice& slice) {
    return slice.height_mm > group.front().height_mm && slice.height_mm < group.back().height_mm;
  });
  return repeats(stack, group) ||
         static_cast<double>(between) >
             seam_share * static_cast<double>(std::min(stack.size(), group.size()));
}

/// Adds each group to the first stack that it does not clash with.
Stacks chained(Stacks groups, bool (*clashes)(const Stack&, const Stack&)) {
  Stacks stacks;
  for (Stack& group : groups) {
    std::ranges::stable_sort(group, {}, &Slice::height_mm);
    auto stack =
        std::ranges::find_if(stacks, [&](const Stack& each) { return !clashes(each, group); });
    if (stack == stacks.end()) stack = stacks.emplace(stack);
    const auto seam = stack->insert(stack->end(), group.begin(), group.end());
    std::ranges::inplace_merge(*stack, seam, {}, &Slice::height_mm);
  }
  return stacks;
}

template <class Key>
Stacks grouped_by(const Stack& slices, const Key& key_of) {
  std::map<std::string, Stack> by_key;
  for (const Slice& slice : slices) by_key[key_of(slice)].push_back(slice);
  Stacks groups;
  for (auto& [key, group] : by_key) groups.push_back(std::move(group));
  return groups;
}

Stacks by_folder(const Stack& slices) {
  const auto folder_of = [](const Slice& slice) { return slice.name.parent_path().string(); };
  return chained(grouped_by(slices, folder_of), repeats);
}

/// Drops second copies of a file, and splits the rest by what their headers say.
Stacks by_acquisition(const Stack& slices) {
  std::set<std::tuple<std::string, double, int, int>> seen;
  Stack once;
  std::ranges::copy_if(slices, std::back_inserter(once), [&](const Slice& slice) {
    return seen.emplace(slice.instance_uid, slice.height_mm, slice.instance, slice.frame).second;
  });
  return chained(grouped_by(once, std::mem_fn(&Slice::acquisition)), overlaps);
}

bool has_no_gap(const Stack& pass) {
  std::vector<double> heights_mm(pass.size());
  std::ranges::transform(pass, heights_mm.begin(), &Slice::height_mm);
  heights_mm = distinct_heights(heights_mm);
  for (std::size_t index = 0; index + 1 < heights_mm.size(); ++index) {
    if (is_gap_after(heights_mm, index)) return false;
  }
  return pass.size() >= min_pass_slices;
}

/// Splits slices, in the order of their numbers, wherever the table turns back.
Stacks by_pass(const Stack& slices) {
  Stack numbered = slices;
  std::ranges::stable_sort(numbered, {}, [](const Slice& each) {
    return std::tuple(each.instance, each.file, each.frame);
  });
  Stacks passes(1);
  for (const Slice& slice : numbered) {
    const Stack& pass = passes.back();
    const double step_mm = pass.empty() ? 1 : slice.height_mm - pass.back().height_mm;
    const bool turns = pass.size() > 1 && step_mm * (pass[1].height_mm - pass[0].height_mm) < 0;
    if (turns || std::abs(step_mm) < same_height_mm) passes.emplace_back();
    passes.back().push_back(slice);
  }
  // Many short passes mean that the numbers are shuffled, or that the phases alternate.
  if (slices.size() >= min_pass_slices * passes.size()) {
    const bool are_whole = std::ranges::all_of(passes, has_no_gap);
    return chained(std::move(passes), are_whole ? overlaps : repeats);
  }
  Stacks singles;
  for (const Slice& slice : numbered) singles.push_back({slice});
  return chained(std::move(singles), repeats);
}

}  // namespace

Stacks split_acquisitions(Stack slices) {
  Stacks stacks{std::move(slices)};
  for (const auto split : {by_folder, by_acquisition, by_pass}) {
    Stacks finer;
    for (const Stack& stack : stacks) std::ranges::move(split(stack), std::back_inserter(finer));
    stacks = std::move(finer);
  }
  std::size_t longest = 0;
  for (Stack& stack : stacks) {
    const auto seams = std::ranges::unique(stack, [](const Slice& low, const Slice& high) {
      return high.height_mm - low.height_mm < same_height_mm;
    });
    stack.erase(seams.begin(), seams.end());
    longest = std::max(longest, stack.size());
  }
  // What is left of a seam is no acquisition.
  std::erase_if(stacks, [&](const Stack& stack) {
    return stack.size() < 2 || (stack.size() < 5 && 5 * stack.size() < longest);
  });
  return stacks;
}

}  // namespace ablate
