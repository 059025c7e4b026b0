#pragma once

#include <dcmtk/dcmdata/dcdeftag.h>
#include <dcmtk/dcmdata/dcfilefo.h>

#include <memory>
#include <optional>

#include "engine/base/geometry.hpp"
#include "engine/io/dicom/dicom_files.hpp"

// Reads DICOM through DCMTK's data layer, which accepts the many files that break a rule of their
// IOD. This header is heavy, so only this folder includes it.
namespace ablate {

/// A data set, or an item of a sequence. A missing one has no values.
class DicomItem {
 public:
  DicomItem() = default;
  explicit DicomItem(DcmItem* item) : item_(item) {}

  /// Returns all the values, joined by backslashes, as valid UTF-8.
  [[nodiscard]] std::string text(const DcmTagKey& tag) const;
  /// Returns nothing if any value is not a finite number.
  [[nodiscard]] std::vector<double> numbers(const DcmTagKey& tag) const;
  [[nodiscard]] double number(const DcmTagKey& tag, double fallback = 0) const;
  [[nodiscard]] int whole(const DcmTagKey& tag, int fallback = 0) const;
  [[nodiscard]] std::vector<DicomItem> items(const DcmTagKey& sequence) const;
  [[nodiscard]] DicomItem first(const DcmTagKey& sequence) const;
  [[nodiscard]] DcmItem* get() const { return item_; }

 private:
  DcmItem* item_ = nullptr;
};

/// A parsed file, which owns its items.
class DataSet {
 public:
  /// Reads all before the pixels. Returns nullopt if the file is damaged.
  [[nodiscard]] static std::optional<DataSet> header_of(const DicomFile& file);
  /// Throws `InputError`, naming the file, if it is damaged.
  [[nodiscard]] static DataSet whole_of(const DicomFile& file);

  [[nodiscard]] DicomItem top() const { return DicomItem(file_->getDataset()); }
  [[nodiscard]] bool is_compressed() const;

 private:
  [[nodiscard]] static std::optional<DataSet> parse(std::string_view bytes, bool is_whole,
                                                    const DcmTagKey& stop);

  std::unique_ptr<DcmFileFormat> file_;
};

/// Where one frame lies, in RAS, and how its values are scaled.
struct FramePlane {
  Vec3 origin_mm{};  ///< The centre of the first pixel.
  Vec3 across_mm{};  ///< From one column to the next.
  Vec3 down_mm{};    ///< From one row to the next.
  double thickness_mm = 0;
  double slope = 1;
  double intercept = 0;

  [[nodiscard]] Vec3 normal() const { return glm::normalize(glm::cross(across_mm, down_mm)); }
  [[nodiscard]] bool is_parallel_to(const FramePlane& other) const;
};

/// One frame's attributes. Each is in its own functional groups, the shared ones or the data set.
struct DicomFrame {
  DicomItem own, shared, top;

  [[nodiscard]] DicomItem group(const DcmTagKey& sequence) const;
  /// Returns nullopt unless the frame says where it lies.
  [[nodiscard]] std::optional<FramePlane> plane() const;
};

/// Removes the patient's ID and the parts of their name, if they have four letters or more.
[[nodiscard]] std::string without_patient(const std::string& text, const DicomItem& top);

[[nodiscard]] std::vector<DicomFrame> frames_of(const DicomItem& top);

}  // namespace ablate
