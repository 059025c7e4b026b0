#include <dcmtk/dcmseg/segdoc.h>
#include <gmock/gmock.h>

#include <bit>
#include <span>
#include <sstream>

#include "engine/base/error.hpp"
#include "engine/io/dicom/seg_writer.hpp"
#include "engine/io/image/image_bytes.hpp"
#include "tests/support/clinic.hpp"

namespace ablate::test {
namespace {

using testing::HasSubstr;

constexpr Vec3 zone_mm{70, 25, -302};
constexpr double zone_ml = 33.5;

/// Prints the volume and the centre in RAS, the patient, and whether each frame's source is there.
constexpr const char* pydicom_script = R"(
import glob, numpy, pydicom
seg = pydicom.dcmread("zone.dcm")
slices = {each.SOPInstanceUID: each for each in map(pydicom.dcmread, glob.glob("ct/*"))}
measures = seg.SharedFunctionalGroupsSequence[0].PixelMeasuresSequence[0]
down, across = measures.PixelSpacing
points = []
for pixels, frame in zip(seg.pixel_array, seg.PerFrameFunctionalGroupsSequence):
    source = slices[frame.DerivationImageSequence[0].SourceImageSequence[0].ReferencedSOPInstanceUID]
    x, y, z = frame.PlanePositionSequence[0].ImagePositionPatient
    assert [x, y, z] == list(source.ImagePositionPatient)
    assert (seg.FrameOfReferenceUID, seg.StudyInstanceUID) == (source.FrameOfReferenceUID, source.StudyInstanceUID)
    assert seg.ReferencedSeriesSequence[0].SeriesInstanceUID == source.SeriesInstanceUID
    points += [(-x - column * across, -y - row * down, z) for row, column in numpy.argwhere(pixels)]
print(len(points) * down * across * measures.SliceThickness / 1e3, *numpy.mean(points, 0))
)";

class SegExport : public testing::Test {
 protected:
  void write(const DicomReference& slices, const Path& patient_from = {}) const {
    write_seg(file,
              {"Zone", Box{zone_mm, zone_mm}.grown(20),
               [](const Vec3& point) { return glm::distance(point, zone_mm) < 20; }},
              slices, patient_from);
  }

  const Scratch folder;
  const Path file = folder / "zone.dcm";
  const Path ct = clinic::write_series(folder);
  const DicomReference reference = scan_from(*survey_patient({ct}).ct_bytes).dicom.value();
};

TEST_F(SegExport, IsReadBackByDcmtkAndByAblate) {
  for (const DicomReference& slices :
       {reference, slices_through(Box{zone_mm, zone_mm}.grown(40.5))}) {
    write(slices);
    DcmSegmentation* loaded = nullptr;
    ASSERT_TRUE(DcmSegmentation::loadFile(file.c_str(), loaded).good());
    const std::unique_ptr<DcmSegmentation> segmentation(loaded);
    double pixels = 0;
    for (std::size_t index = 0; index < segmentation->getNumberOfFrames(); ++index) {
      const DcmIODTypes::Frame* frame = segmentation->getFrame(index);
      for (const Uint8 byte : std::span(frame->pixData, frame->length))
        pixels += std::popcount(byte);
    }
    EXPECT_NEAR(1e-3 * pixels * slices.slice_grid.voxel_mm3() / zone_ml, 1, 0.02);
    const Survey::Entry again = survey_patient({file}).structures.at(0);
    EXPECT_NEAR(again.volume_ml / zone_ml, 1, 0.02);
    EXPECT_LT(glm::distance(again.centre_mm, zone_mm), 0.5);
  }
}

TEST_F(SegExport, LiesOnItsCtForPydicom) {
  if (shell(folder, "/usr/bin/python3 -c 'import numpy, pydicom'").status != 0)
    GTEST_SKIP() << "python3-pydicom is not installed";
  write(reference);
  static_cast<void>(folder.write("read.py", pydicom_script));
  const ShellResult result = shell(folder, "/usr/bin/python3 read.py");
  ASSERT_EQ(result.status, 0) << result.err;
  std::istringstream numbers(result.out);
  numbers.imbue(std::locale::classic());
  double ml = 0;
  Vec3 centre_mm{};
  numbers >> ml >> centre_mm.x >> centre_mm.y >> centre_mm.z;
  EXPECT_NEAR(ml / zone_ml, 1, 0.02);
  EXPECT_LT(glm::distance(centre_mm, zone_mm), 0.5);
}

TEST_F(SegExport, NamesThePatientOnlyIfAskedAndOnlyFromTheSameStudy) {
  write(reference);
  EXPECT_THAT(read_bytes(file),
              testing::Not(testing::AnyOf(HasSubstr("Jones"), HasSubstr("H4711"))));
  write(reference, ct);
  EXPECT_THAT(read_bytes(file), testing::AllOf(HasSubstr("Jones^Ada"), HasSubstr("H4711")));
  const Path other =
      clinic::write_slices(folder, "other", {clinic::slice(-300).set(0x0020000D, "UI", "2.25.7")});
  EXPECT_THAT([&] { write(reference, other); },
              testing::ThrowsMessage<InputError>(HasSubstr("no image of the study")));
}

}  // namespace
}  // namespace ablate::test
