#include "engine/io/label_file.hpp"

#include <fmt/format.h>
#include <itkMetaDataObject.h>
#include <itkNiftiImageIO.h>
#include <itkNrrdImageIO.h>
#include <zlib.h>

#include <algorithm>
#include <cmath>

#include "engine/base/error.hpp"
#include "engine/base/text.hpp"

namespace ablate {
namespace {

constexpr double most_voxels = 1 << 29;

bool has_extension(const Path& path, std::initializer_list<std::string_view> extensions) {
  const std::string name = lower_case(path.filename().string());
  return std::ranges::any_of(extensions, [&](auto ending) { return name.ends_with(ending); });
}

bool is_nifti(const Path& path) {
  return has_extension(path, {".nii", ".nii.gz"});
}

/// Reads plain files too.
std::unique_ptr<gzFile_s, int (*)(gzFile)> open_gzipped(const Path& path) {
  return {gzopen(path.c_str(), "rb"), gzclose};
}

/// A header begins with its own size, in either byte order.
void require_nifti_1(const Path& path) {
  constexpr std::uint32_t first_version = 348;
  std::uint32_t size = 0;
  gzread(open_gzipped(path).get(), &size, sizeof(size));
  if (size == first_version || __builtin_bswap32(size) == first_version) return;
  throw InputError("this is not NIfTI-1; export it as that or as NRRD (NIfTI-2 is not read)");
}

/// ITK takes the missing end of a NIfTI file for zeros, and half a liver would pass for a whole
/// one.
void require_all_voxels(const Path& path, const itk::ImageIOBase& io) {
  const auto header_field = [&](const char* name) {
    std::string text = "0";
    itk::ExposeMetaData(io.GetMetaDataDictionary(), name, text);
    return std::stod(text);
  };
  double missing = header_field("vox_offset") +
                   header_field("bitpix") / 8 * static_cast<double>(io.GetImageSizeInPixels());
  const auto file = open_gzipped(path);
  std::vector<char> bytes(1 << 20);
  int count = 1;
  while (count > 0 && missing >= 0) {
    count = gzread(file.get(), bytes.data(), static_cast<unsigned>(bytes.size()));
    missing -= count;
  }
  if (missing > 0) throw InputError("the file is cut short or damaged; copy or export it again");
}

VoxelGrid read_grid(const itk::ImageIOBase& io) {
  double volumes = io.GetNumberOfComponents();
  for (unsigned axis = 3; axis < io.GetNumberOfDimensions(); ++axis) {
    volumes *= static_cast<double>(io.GetDimensions(axis));
  }
  if (io.GetNumberOfDimensions() < 3) throw InputError("the image is flat; export a 3D label map");
  if (volumes != 1) {
    throw InputError(fmt::format(
        "the image has {} values in each voxel; export it as one 3D label map", volumes));
  }

  const Vec3 lps_to_ras{-1, -1, 1};
  VoxelGrid grid;
  double count = 1;
  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<double> direction = io.GetDirection(axis);
    count *= static_cast<double>(io.GetDimensions(axis));
    grid.size[axis] = static_cast<int>(io.GetDimensions(axis));
    grid.origin_mm[axis] = lps_to_ras[axis] * io.GetOrigin(axis);
    grid.axes_mm[axis] =
        lps_to_ras * Vec3(direction[0], direction[1], direction[2]) * io.GetSpacing(axis);
  }
  if (count > most_voxels) {
    throw InputError(
        fmt::format("the image has {:.0f} voxels, and the limit is {:.0f}; crop it to the liver",
                    count, most_voxels));
  }
  if (!std::isnormal(grid.voxel_mm3()) || !std::isfinite(glm::length(grid.origin_mm))) {
    throw InputError("the image's voxels have no size or no place; export it again");
  }
  return grid;
}

template <class T>
std::vector<Label> read_as(itk::ImageIOBase& io, std::size_t count) {
  std::vector<T> values(count);
  io.Read(values.data());
  std::vector<Label> labels(count);
  std::ranges::transform(values, labels.begin(), [](T stored) {
    const auto value = static_cast<double>(stored);
    if (value > -0.01 && value < std::numeric_limits<Label>::max() + 0.01) {
      const auto label = static_cast<Label>(std::lround(value));
      if (std::abs(value - label) < 0.01) return label;
    }
    throw InputError(fmt::format(
        "a voxel holds {:g}, which is no label; give the segmentation, not the scan", value));
  });
  return labels;
}

std::vector<Label> read_labels(itk::ImageIOBase& io, std::size_t count) {
  itk::ImageIORegion whole(io.GetNumberOfDimensions());
  for (unsigned axis = 0; axis < io.GetNumberOfDimensions(); ++axis) {
    whole.SetSize(axis, io.GetDimensions(axis));
  }
  io.SetIORegion(whole);
  using enum itk::IOComponentEnum;
  switch (io.GetComponentType()) {
    case UCHAR:
      return read_as<std::uint8_t>(io, count);
    case CHAR:
      return read_as<std::int8_t>(io, count);
    case USHORT:
      return read_as<std::uint16_t>(io, count);
    case SHORT:
      return read_as<std::int16_t>(io, count);
    case UINT:
    case INT:
      return read_as<std::int32_t>(io, count);
    case ULONG:
    case LONG:
    case ULONGLONG:
    case LONGLONG:
      return read_as<std::int64_t>(io, count);
    case FLOAT:
      return read_as<float>(io, count);
    case DOUBLE:
      return read_as<double>(io, count);
    default:
      throw InputError("its voxels are of an unknown type; export it with integer voxels");
  }
}

/// ITK's messages end with their cause.
std::string last_line(std::string text) {
  text.erase(text.find_last_not_of(" \n") + 1);
  text.erase(0, text.rfind('\n') + 1);
  const std::size_t address = text.find("): ");
  return address == std::string::npos ? text : text.substr(address + 3);
}

}  // namespace

bool is_label_file(const Path& path) {
  return is_nifti(path) || has_extension(path, {".nrrd", ".nhdr"});
}

LabelMap read_label_map(const Path& path) {
  require_file(path);
  itk::Object::GlobalWarningDisplayOff();
  const char* format = is_nifti(path) ? "NIfTI-1" : "NRRD";
  try {
    if (!is_label_file(path)) {
      throw InputError("this is no label map; give a .nii, .nii.gz, .nrrd or .nhdr file");
    }
    const auto io = is_nifti(path) ? itk::ImageIOBase::Pointer(itk::NiftiImageIO::New())
                                   : itk::ImageIOBase::Pointer(itk::NrrdImageIO::New());
    if (is_nifti(path)) require_nifti_1(path);
    io->SetFileName(path.string());
    io->ReadImageInformation();
    const VoxelGrid grid = read_grid(*io);
    if (is_nifti(path)) require_all_voxels(path, *io);
    return {grid, read_labels(*io, grid.count())};
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path.string(), error.what()));
  } catch (const itk::ExceptionObject& error) {
    throw InputError(fmt::format("{}: cannot be read as {} ({}); export it again, plain or gzipped",
                                 path.string(), format, last_line(error.GetDescription())));
  }
}

}  // namespace ablate
