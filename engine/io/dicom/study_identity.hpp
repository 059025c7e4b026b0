#pragma once

#include "engine/io/files/text_file.hpp"
#include "engine/platform/reader_process.hpp"

namespace ablate {

/// A DICOM attribute: its group and element as one number, and its text in UTF-8.
using Attribute = std::pair<std::uint32_t, std::string>;

/// Returns what a PACS files an object by, such as the patient's name and ID and the study's date,
/// from that study's images in `source`. Throws `InputError` if it has none of them.
[[nodiscard]] std::vector<Attribute> study_identity(const Path& source,
                                                    const std::string& study_uid);

/// For `serve_if_reader`.
extern const IsolatedReader identity_reader;

}  // namespace ablate
