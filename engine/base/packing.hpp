#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace ablate {

/// Whole numbers that change little from one to the next, in few bytes: their differences as
/// zigzag varints, deflated.
[[nodiscard]] std::string pack(std::size_t count,
                               const std::function<std::int32_t(std::size_t)>& value_at);

/// Calls `store(index, value)` for each. Throws `DamagedData` unless there are exactly `count`.
void unpack(std::string_view packed, std::size_t count,
            const std::function<void(std::size_t, std::int32_t)>& store);

/// Throws `DamagedData` if so few bytes cannot hold that many numbers. Ask before taking memory.
void require_room(std::string_view packed, std::size_t count);

/// CRC-32, going on from `start`.
[[nodiscard]] std::uint32_t checksum(std::string_view bytes, std::uint32_t start = 0);

}  // namespace ablate
