#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace ablate {

/// Compresses slowly varying integers: their differences are written as zigzag varints and
/// deflated.
[[nodiscard]] std::string pack(std::size_t count,
                               const std::function<std::int32_t(std::size_t)>& value_at);

/// Calls `store(index, value)` for each packed integer. Throws `DamagedData` unless there are
/// exactly `count`.
void unpack(std::string_view packed, std::size_t count,
            const std::function<void(std::size_t, std::int32_t)>& store);

/// Throws `DamagedData` if `packed` is too short to hold `count` integers. Call it before
/// allocating.
void require_packed_size(std::string_view packed, std::size_t count);

/// Returns the CRC-32, continuing from the checksum `start`.
[[nodiscard]] std::uint32_t checksum(std::string_view bytes, std::uint32_t start = 0);

}  // namespace ablate
