#include "engine/io/dicom/data_set.hpp"

#include <dcmtk/dcmdata/dcistrmb.h>
#include <dcmtk/dcmdata/dcsequen.h>
#include <dcmtk/dcmdata/dcuid.h>
#include <fmt/format.h>

#include <charconv>
#include <sstream>

#include "engine/base/text.hpp"
#include "engine/io/image/raw_image.hpp"
#include "engine/platform/encoding.hpp"

namespace ablate {
namespace {

std::string stored_text(DcmItem* item, const DcmTagKey& tag) {
  const char* whole = nullptr;
  Uint32 length = 0;
  if (item == nullptr) return {};
  // Taking a string whole is linear in its length, which matters for a long contour.
  if (item->findAndGetString(tag, whole, length).good())
    return whole != nullptr ? std::string(whole, length) : "";
  OFString values;
  item->findAndGetOFStringArray(tag, values);
  return {values.c_str(), values.size()};
}

/// A patient called Gall must not turn "Gallbladder" into "bladder". A capital begins a word.
bool is_between_words(std::string_view text, std::size_t at) {
  if (at == 0 || at == text.size()) return true;
  const auto is_small = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  const auto is_capital = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
  const char before = text[at - 1];
  const bool continues_word = is_small(text[at]) ? is_small(before) || is_capital(before)
                                                 : is_capital(text[at]) && is_capital(before);
  return !continues_word;
}

}  // namespace

std::string DicomItem::text(const DcmTagKey& tag) const {
  std::string all = stored_text(item_, tag);
  all.erase(all.find_last_not_of(std::string(" \0", 2)) + 1);
  // DCMTK leaves Japanese in ISO 2022 as it is.
  if (all.find('\x1B') != std::string::npos) all = to_utf8(all, "ISO-2022-JP-2").value_or(all);
  return valid_utf8(all);
}

std::vector<double> DicomItem::numbers(const DcmTagKey& tag) const {
  std::string all = stored_text(item_, tag);
  std::ranges::replace(all, ',', '.');  // Some exporters write a decimal comma.
  std::vector<double> values;
  for (std::size_t at = 0; (at = all.find_first_not_of(" +", at)) != std::string::npos; ++at) {
    double value = 0;
    const auto result = std::from_chars(&all[at], all.data() + all.size(), value);
    if (result.ec != std::errc() || !std::isfinite(value)) return {};
    values.push_back(value);
    at = all.find('\\', at);
    if (at == std::string::npos) break;
  }
  return values;
}

double DicomItem::number(const DcmTagKey& tag, double fallback) const {
  const std::vector<double> values = numbers(tag);
  return values.empty() ? fallback : values[0];
}

int DicomItem::whole(const DcmTagKey& tag, int fallback) const {
  return static_cast<int>(std::clamp(number(tag, fallback), -2e9, 2e9));
}

std::vector<DicomItem> DicomItem::items(const DcmTagKey& sequence) const {
  DcmSequenceOfItems* found = nullptr;
  std::vector<DicomItem> all;
  if (item_ == nullptr || item_->findAndGetSequence(sequence, found).bad()) return all;
  for (DcmObject* each = nullptr; (each = found->nextInContainer(each)) != nullptr;)
    all.emplace_back(dynamic_cast<DcmItem*>(each));
  return all;
}

DicomItem DicomItem::first(const DcmTagKey& sequence) const {
  DcmItem* found = nullptr;
  if (item_ != nullptr) item_->findAndGetSequenceItem(sequence, found);
  return DicomItem(found);
}

std::optional<DataSet> DataSet::parse(std::string_view bytes, bool is_whole,
                                      const DcmTagKey& stop) {
  // A contour of over 64 KiB has to be stored with an unknown value representation.
  dcmEnableUnknownVRConversion.set(OFTrue);
  DcmInputBufferStream stream;
  stream.setBuffer(bytes.data(), static_cast<offile_off_t>(bytes.size()));
  if (is_whole) stream.setEos();
  DataSet data;
  data.file_ = std::make_unique<DcmFileFormat>();
  data.file_->transferInit();
  const OFCondition status =
      data.file_->readUntilTag(stream, EXS_Unknown, EGL_noChange, DCM_MaxReadLength, stop);
  data.file_->transferEnd();
  if (status.bad() || data.file_->getDataset()->card() == 0) return std::nullopt;
  if (!data.top().text(DCM_SpecificCharacterSet).empty()) data.file_->convertToUTF8();
  return data;
}

std::optional<DataSet> DataSet::header_of(const DicomFile& file) {
  for (std::size_t count = 1 << 15;; count *= 16) {
    const std::string_view start = file.start(count);
    const bool is_whole = start.size() == file.size;
    std::optional<DataSet> data = parse(start, is_whole, DCM_PixelData);
    if (data || is_whole) return data;
  }
}

DataSet DataSet::whole_of(const DicomFile& file) {
  std::optional<DataSet> data = parse(file.whole(), true, DCM_UndefinedTagKey);
  if (data) return std::move(*data);
  throw InputError(fmt::format("{} is cut short or damaged; copy or export it again",
                               printable(file.name.string())));
}

bool DataSet::is_compressed() const {
  const DcmXfer syntax(file_->getDataset()->getOriginalXfer());
#if OFFIS_DCMTK_VERSION_NUMBER >= 369
  return syntax.usesEncapsulatedFormat();
#else
  return syntax.isEncapsulated();
#endif
}

bool FramePlane::is_parallel_to(const FramePlane& other) const {
  return glm::distance(across_mm, other.across_mm) < 2e-3 * glm::length(across_mm) &&
         glm::distance(down_mm, other.down_mm) < 2e-3 * glm::length(down_mm);
}

DicomItem DicomFrame::group(const DcmTagKey& sequence) const {
  for (const DicomItem& groups : {own, shared}) {
    if (const DicomItem found = groups.first(sequence); found.get() != nullptr) return found;
  }
  return top;
}

std::optional<FramePlane> DicomFrame::plane() const {
  const DicomItem measures = group(DCM_PixelMeasuresSequence);
  const DicomItem scale = group(DCM_PixelValueTransformationSequence);
  const auto position = group(DCM_PlanePositionSequence).numbers(DCM_ImagePositionPatient);
  const auto axes = group(DCM_PlaneOrientationSequence).numbers(DCM_ImageOrientationPatient);
  const auto spacing = measures.numbers(DCM_PixelSpacing);
  if (position.size() != 3 || axes.size() != 6 || spacing.size() != 2) return std::nullopt;
  // The first spacing is that between rows.
  const FramePlane plane{.origin_mm = lps_to_ras * Vec3(position[0], position[1], position[2]),
                         .across_mm = lps_to_ras * Vec3(axes[0], axes[1], axes[2]) * spacing[1],
                         .down_mm = lps_to_ras * Vec3(axes[3], axes[4], axes[5]) * spacing[0],
                         .thickness_mm = std::abs(measures.number(DCM_SliceThickness)),
                         .slope = scale.number(DCM_RescaleSlope, 1),
                         .intercept = scale.number(DCM_RescaleIntercept)};
  const double pixel_mm2 = glm::length(glm::cross(plane.across_mm, plane.down_mm));
  const bool is_sound = pixel_mm2 > 1e-6 && pixel_mm2 < 1e4 && glm::length(plane.origin_mm) < 1e6;
  return is_sound ? std::optional(plane) : std::nullopt;
}

std::string without_patient(const std::string& text, const DicomItem& top) {
  constexpr std::size_t shortest_part = 4;
  std::string rest = text;
  std::istringstream parts(top.text(DCM_PatientID) + '^' + top.text(DCM_PatientName));
  for (std::string part; std::getline(parts, part, '^');) {
    if (part.size() < shortest_part) continue;
    const std::string wanted = lower_case(part);
    for (std::size_t at = 0; (at = lower_case(rest).find(wanted, at)) != std::string::npos;) {
      if (is_between_words(rest, at) && is_between_words(rest, at + part.size())) {
        rest.erase(at, part.size());
      } else {
        ++at;
      }
    }
  }
  return rest;
}

std::vector<DicomFrame> frames_of(const DicomItem& top) {
  const DicomItem shared = top.first(DCM_SharedFunctionalGroupsSequence);
  std::vector<DicomFrame> frames;
  for (const DicomItem& own : top.items(DCM_PerFrameFunctionalGroupsSequence))
    frames.push_back({own, shared, top});
  if (frames.empty()) frames.push_back({{}, shared, top});
  return frames;
}

}  // namespace ablate
