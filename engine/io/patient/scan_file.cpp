#include "engine/io/patient/scan_file.hpp"

#include <fmt/format.h>

#include "engine/base/bytes.hpp"
#include "engine/io/dicom/dicom_source.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/image/hounsfield.hpp"
#include "engine/io/image/image_bytes.hpp"

namespace ablate {

auto members(ScanRequest& a) {
  return std::tie(a.path, a.series, a.liver, a.keeps_trunk);
}

namespace {

constexpr double max_scan_voxels = 2e7;

Scan cropped_scan(const RawImage& image, const ScanRequest& request) {
  Box box = image.grid.bounds();
  if (const auto& liver = request.liver) {
    box = box.clipped(request.keeps_trunk
                          ? Box{liver->low - Vec3(320, 240, 100), liver->high + Vec3(200, 240, 100)}
                          : Box{liver->low - Vec3(260, 160, 60), liver->high + Vec3(120, 160, 60)});
  }
  if (box.clipped(request.liver.value_or(box)).empty() || smallest(box.size()) == 0) {
    throw InputError(
        "the CT does not overlap the liver; check that it is this patient's, and the "
        "segmentation's frame");
  }
  return scan_of(image, box, max_scan_voxels);
}

std::string answer_with_scan(std::string_view bytes) {
  const auto request = from_bytes<ScanRequest>(bytes);
  if (!is_dicom_source(request.path)) {
    if (!request.series.empty()) throw InputError("only DICOM has series; remove the series");
    return scan_bytes(cropped_scan(read_image(request.path), request));
  }
  const DicomScan dicom = read_dicom_scan(request.path, request.series, request.liver);
  Scan scan = cropped_scan(dicom.image, request);
  scan.dicom = dicom.reference;
  if (!dicom.other_kind.empty()) {
    scan.is_hounsfield = false;
    scan.remarks = dicom.image.remarks;
    scan.remarks.guesses.push_back(
        fmt::format("The scan is {}, so no Hounsfield units are taken from it.", dicom.other_kind));
  }
  return scan_bytes(scan);
}

}  // namespace

const IsolatedReader scan_reader{"scan", answer_with_scan};

std::string read_scan_bytes(const ScanRequest& request) {
  if (std::error_code ignored; !is_directory(Path(request.path), ignored))
    require_file(request.path);
  return with_error_context(request.path, [&] {
    return ReaderProcess().ask(scan_reader, to_bytes(request),
                               is_dicom_source(request.path) ? dicom_limits : image_limits);
  });
}

bool is_dicom_source(const Path& path) {
  const FileKind kind = kind_of_file(path);
  std::error_code ignored;
  return kind == FileKind::dicom || kind == FileKind::dicom_structures || kind == FileKind::zip ||
         is_directory(path, ignored);
}

}  // namespace ablate
