#pragma once

#include "engine/anatomy/segmentation.hpp"
#include "engine/io/files/toml_table.hpp"
#include "engine/io/scenario/case_source.hpp"
#include "engine/tissue/tissue.hpp"

namespace ablate {

/// The structures of an `[anatomy]`, in RAS millimetres, and the tissues of those that are used.
struct Imported {
  Segmentation segmentation;
  std::map<std::size_t, TissueId> tissue_of;
};

/// Reads `labels` with its `tissues`, which are guessed if the table has none.
[[nodiscard]] Imported read_labels(const Table& table, CaseSource& source, const Tissues& tissues,
                                   int format);
[[nodiscard]] Imported read_surfaces(const Table& table, CaseSource& source,
                                     const Tissues& tissues);

/// Returns the key under which `CaseSource::imports` keeps those files.
[[nodiscard]] std::string labels_key(const Names& files);

}  // namespace ablate
