#include "engine/io/dicom/study_identity.hpp"

#include "engine/base/bytes.hpp"
#include "engine/io/dicom/data_set.hpp"

namespace ablate {
namespace {

std::string answer_with_identity(std::string_view request) {
  const auto asked = from_bytes<std::pair<std::string, std::string>>(request);
  std::vector<Attribute> identity;
  for_each_dicom_file(asked.first, [&](const DicomFile& file) {
    if (!identity.empty() || file.kind != FileKind::dicom) return;
    const std::optional<DataSet> header = DataSet::header_of(file);
    if (!header || header->top().text(DCM_StudyInstanceUID) != asked.second) return;
    for (const DcmTagKey& tag :
         {DCM_PatientName, DCM_PatientID, DCM_IssuerOfPatientID, DCM_PatientBirthDate,
          DCM_PatientSex, DCM_StudyDate, DCM_StudyTime, DCM_StudyID, DCM_AccessionNumber}) {
      identity.emplace_back(tag.getGroup() << 16 | tag.getElement(), header->top().text(tag));
    }
  });
  if (!identity.empty()) return to_bytes(identity);
  throw InputError("it has no image of the study that this case's CT is from; name that CT");
}

}  // namespace

const IsolatedReader identity_reader{"identity", answer_with_identity};

std::vector<Attribute> study_identity(const Path& source, const std::string& study_uid) {
  return with_error_context(source.string(), [&] {
    if (!is_directory(source)) require_file(source);
    return from_bytes<std::vector<Attribute>>(
        ReaderProcess().ask(identity_reader, to_bytes(source.string(), study_uid), {60, 2e9}));
  });
}

}  // namespace ablate
