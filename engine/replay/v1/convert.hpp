#pragma once

#include <string>
#include <string_view>

// Replay format 1 stored each record as the bare values of its members, in a fixed order. This
// folder is frozen: it spells that order out, and uses no type of the running program, so nothing
// that changes elsewhere can alter how an old file is read.
namespace ablate::v1 {

/// Returns the content that the chunk of that tag has in format 2. Throws `DamagedData` if the
/// chunk is not whole. The reader of format 2 then checks the values.
[[nodiscard]] std::string convert_chunk(char tag, std::string_view content);

}  // namespace ablate::v1
