#include <fmt/format.h>
#include <itkMetaDataObject.h>
#include <itkMetaImageIO.h>
#include <itkNrrdImageIO.h>

#include <algorithm>

#include "engine/base/error.hpp"
#include "engine/io/image/mitk_names.hpp"
#include "engine/io/image/raw_image.hpp"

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

RawImage read_voxels(itk::ImageIOBase& io, std::size_t layers) {
  RawImage image{
      .grid = grid_of(io), .layers = layers, .is_interleaved = io.GetNumberOfComponents() > 1};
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
  if (io.GetPixelType() == itk::IOPixelEnum::RGB || io.GetPixelType() == itk::IOPixelEnum::RGBA)
    throw InputError(colour_refusal);
  double volumes = 1;
  for (unsigned axis = 3; axis < io.GetNumberOfDimensions(); ++axis) volumes *= extent(axis);
  const double layers = volumes * io.GetNumberOfComponents();
  require_volume({extent(0), extent(1), extent(2)}, layers);
  if (volumes > 1 && io.GetNumberOfComponents() > 1)
    throw InputError(
        fmt::format("the image holds {:g} volumes; export one, as a 3D image", layers));
  return read_voxels(io, static_cast<std::size_t>(layers));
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

}  // namespace

RawImage read_nrrd(const Path& path) {
  return with_itk_errors("NRRD", [&] {
    const auto io = itk::NrrdImageIO::New();
    RawImage image = read_volume(*io, path);
    image.is_oriented = field_of(*io, "NRRD_space").find("superior") != std::string::npos;
    read_segment_names(*io, image);
    std::map<std::string, std::string> fields;
    for (const std::string& key : io->GetMetaDataDictionary().GetKeys())
      fields[key] = field_of(*io, key);
    read_mitk_names(fields, image);
    image.has_label_layers = !image.names.empty();
    return image;
  });
}

RawImage read_meta_image(const Path& path) {
  return with_itk_errors("MetaImage", [&] { return read_volume(*itk::MetaImageIO::New(), path); });
}

}  // namespace ablate
