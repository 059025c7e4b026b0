#pragma once

#include "engine/anatomy/segmentation.hpp"
#include "engine/io/files/text_file.hpp"

// Tables of label names that lie beside a label map: ITK-SNAP's label descriptions, 3D Slicer's
// colour tables (.ctbl, .txt and .csv), and the dataset.json of nnU-Net and of the Decathlon.
namespace ablate {

/// Returns the files that may be tables for the label maps in that folder.
[[nodiscard]] std::vector<Path> possible_label_tables(const Path& folder);

[[nodiscard]] bool is_label_table(const Path& file);

/// Names the structures of the label map at `path`, unless it names them itself. A table must have
/// 90 % of the labels. One with the map's own name is preferred, and then the shortest.
void name_by_label_table(Segmentation& segmentation, const Path& path);

}  // namespace ablate
