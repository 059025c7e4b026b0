#include <fmt/format.h>
#include <itkGDCMImageIO.h>
#include <itkMetaDataObject.h>
#include <itkMetaImageIO.h>
#include <itkNrrdImageIO.h>

#include <algorithm>
#include <fstream>

#include "engine/anatomy/segmentation.hpp"
#include "engine/base/error.hpp"
#include "engine/io/files/file_kind.hpp"
#include "engine/io/patient/raw_image.hpp"

namespace ablate {
namespace {

std::string field_of(const itk::ImageIOBase& io, const std::string& key) {
  std::string text;
  itk::ExposeMetaData(io.GetMetaDataDictionary(), key, text);
  return text;
}

/// Returns the last line of an ITK message, which states the cause.
std::string last_line(std::string text) {
  text.erase(text.find_last_not_of(" \n") + 1);
  text.erase(0, text.rfind('\n') + 1);
  const std::size_t address = text.find("): ");
  return address == std::string::npos ? text : text.substr(address + 3);
}

template <class Read>
RawImage with_itk_errors(const char* format, const Read& read) {
  try {
    return read();
  } catch (const itk::ExceptionObject& error) {
    throw InputError(fmt::format("cannot be read as {} ({}); export it again, plain or gzipped",
                                 format, last_line(error.GetDescription())));
  }
}

/// Returns the image's grid, converted from ITK's LPS to RAS.
VoxelGrid grid_of(const itk::ImageIOBase& io) {
  VoxelGrid grid;
  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<double> direction = io.GetDirection(axis);
    grid.size[axis] = static_cast<int>(io.GetDimensions(axis));
    grid.origin_mm[axis] = lps_to_ras[axis] * io.GetOrigin(axis);
    grid.axes_mm[axis] =
        lps_to_ras * Vec3(direction[0], direction[1], direction[2]) * io.GetSpacing(axis);
  }
  return grid;
}

void choose_type(RawImage& image, itk::IOComponentEnum type) {
  using enum itk::IOComponentEnum;
  switch (type) {
    case UCHAR:
      return image.holds<std::uint8_t>();
    case CHAR:
      return image.holds<std::int8_t>();
    case USHORT:
      return image.holds<std::uint16_t>();
    case SHORT:
      return image.holds<std::int16_t>();
    case UINT:
    case INT:
      return image.holds<std::int32_t>();
    case ULONG:
    case LONG:
    case ULONGLONG:
    case LONGLONG:
      return image.holds<std::int64_t>();
    case FLOAT:
      return image.holds<float>();
    case DOUBLE:
      return image.holds<double>();
    default:
      throw InputError("its voxels are no plain numbers; export it with integer voxels");
  }
}

RawImage read_voxels(itk::ImageIOBase& io) {
  RawImage image{grid_of(io)};
  image.layers = io.GetNumberOfComponents();
  choose_type(image, io.GetComponentType());
  itk::ImageIORegion whole(io.GetNumberOfDimensions());
  for (unsigned axis = 0; axis < io.GetNumberOfDimensions(); ++axis)
    whole.SetSize(axis, io.GetDimensions(axis));
  io.SetIORegion(whole);
  // MetaIO does not report a truncated file, so fill the buffer with a sentinel and check that the
  // last bytes were overwritten.
  constexpr char unread = 0x5B;
  image.bytes.resize(image.grid.count() * image.layers * image.value_bytes, unread);
  io.Read(image.bytes.data());
  if (std::all_of(image.bytes.end() - std::min<std::ptrdiff_t>(std::ssize(image.bytes), 8),
                  image.bytes.end(), [](char byte) { return byte == unread; })) {
    throw InputError("the file is cut short or damaged; copy or export it again");
  }
  return image;
}

RawImage read_volume(itk::ImageIOBase& io, const Path& path) {
  io.SetFileName(path.string());
  io.ReadImageInformation();
  const auto extent = [&](unsigned axis) {
    return axis < io.GetNumberOfDimensions() ? static_cast<double>(io.GetDimensions(axis)) : 1;
  };
  const bool has_layers =
      !field_of(io, "Segment0_ID").empty() || !field_of(io, "Segment0_Name").empty();
  double volumes = has_layers ? 1 : io.GetNumberOfComponents();
  for (unsigned axis = 3; axis < io.GetNumberOfDimensions(); ++axis) volumes *= extent(axis);
  require_volume({extent(0), extent(1), extent(2)}, io.GetNumberOfComponents());
  if (volumes != 1)
    throw InputError(
        fmt::format("the image holds {:g} volumes; export one, as a 3D image", volumes));
  return read_voxels(io);
}

/// Before Slicer 4.11, each segment had a layer to itself.
void read_segment_names(const itk::ImageIOBase& io, RawImage& image) {
  for (int index = 0;; ++index) {
    const auto field = [&](const char* name) {
      return field_of(io, fmt::format("Segment{}_{}", index, name));
    };
    if (field("ID").empty() && field("Name").empty()) return;
    const int default_layer = field("LabelValue").empty() ? index : 0;
    const int layer = field("Layer").empty() ? default_layer : std::atoi(field("Layer").c_str());
    image.names[{layer, field("LabelValue").empty() ? 1 : std::atoi(field("LabelValue").c_str())}] =
        field("Name");
  }
}

struct Slice {
  Path file;
  VoxelGrid grid;
  double height_mm = 0;
};

std::vector<Slice> longest_series(const Path& folder) {
  std::map<std::string, std::vector<Slice>> series;
  for (const Path& file : files_in(folder, FileKind::dicom)) {
    const auto io = itk::GDCMImageIO::New();
    io->SetFileName(file.string());
    try {
      io->ReadImageInformation();
    } catch (const itk::ExceptionObject&) {
      continue;  // A report or an index file. A lost slice is detected later as a gap.
    }
    if (io->GetNumberOfComponents() != 1) continue;
    const VoxelGrid grid = grid_of(*io);
    series[fmt::format("{} {} {}", field_of(*io, "0020|000e"), grid.size.x, grid.size.y)].push_back(
        {file, grid,
         glm::dot(grid.origin_mm, glm::normalize(glm::cross(grid.axes_mm[0], grid.axes_mm[1])))});
  }
  if (series.empty())
    throw InputError(
        "none of its DICOM files holds an image that can be read; export the CT again");
  std::vector<Slice> slices = std::ranges::max_element(series, {}, [](const auto& each) {
                                return each.second.size();
                              })->second;
  std::ranges::sort(slices, {}, &Slice::height_mm);
  const auto duplicates = std::ranges::unique(slices, {}, &Slice::height_mm);
  slices.erase(duplicates.begin(), duplicates.end());
  return slices;
}

RawImage stack(const std::vector<Slice>& slices) {
  if (slices.size() == 1 && slices[0].grid.size.z > 1)
    return read_volume(*itk::GDCMImageIO::New(), slices[0].file);
  RawImage image{slices[0].grid};
  VoxelGrid& grid = image.grid;
  grid.size.z = static_cast<int>(slices.size());
  require_volume(grid.size, 1);
  grid.axes_mm[2] = (slices.back().grid.origin_mm - grid.origin_mm) / (grid.size.z - 1.0);
  image.holds<std::int16_t>();
  image.bytes.resize(grid.count() * image.value_bytes);
  const std::size_t area = grid.index({0, 0, 1});
  for (int level = 0; level < grid.size.z; ++level) {
    // Use the nearest slice, since the spacing may be uneven.
    const double height_mm =
        glm::mix(slices.front().height_mm, slices.back().height_mm, level / (grid.size.z - 1.0));
    const auto gap_mm = [&](const Slice& each) { return std::abs(each.height_mm - height_mm); };
    const Slice& nearest = *std::ranges::min_element(slices, {}, gap_mm);
    if (gap_mm(nearest) > 10)
      throw InputError("slices are missing from the series; copy all of it");
    const auto io = itk::GDCMImageIO::New();
    io->SetFileName(nearest.file.string());
    io->ReadImageInformation();
    const RawImage slice = read_voxels(*io);
    for (std::size_t pixel = 0; pixel < area; ++pixel) {
      const auto hu = static_cast<std::int16_t>(std::clamp(slice.at(pixel), -1024.0, 32767.0));
      std::memcpy(&image.bytes[(level * area + pixel) * sizeof(hu)], &hu, sizeof(hu));
    }
  }
  return image;
}

}  // namespace

void require_volume(const Vec3& size, double layers) {
  if (smallest(size) < 2) throw InputError("the image is flat; export it as a 3D volume");
  const double voxels = size.x * size.y * size.z;
  if (voxels <= max_image_voxels && voxels * layers <= 4 * max_image_voxels) return;
  throw InputError(
      fmt::format("the image has {:.0f} voxels, and the limit is {:.0f}; crop it to the liver",
                  voxels * layers, max_image_voxels));
}

RawImage read_nrrd(const Path& path) {
  return with_itk_errors("NRRD", [&] {
    const auto io = itk::NrrdImageIO::New();
    RawImage image = read_volume(*io, path);
    image.is_oriented = field_of(*io, "NRRD_space").find("superior") != std::string::npos;
    read_segment_names(*io, image);
    return image;
  });
}

RawImage read_meta_image(const Path& path) {
  return with_itk_errors("MetaImage", [&] { return read_volume(*itk::MetaImageIO::New(), path); });
}

RawImage read_dicom(const Path& folder) {
  return with_itk_errors("DICOM", [&] { return stack(longest_series(folder)); });
}

}  // namespace ablate
