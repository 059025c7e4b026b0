#include "engine/io/scenario/reader_service.hpp"

#include <array>

#include "engine/io/dicom/study_identity.hpp"
#include "engine/io/mesh/mesh_file.hpp"
#include "engine/io/patient/label_files.hpp"
#include "engine/io/patient/scan_file.hpp"
#include "engine/io/patient/surface_file.hpp"

namespace ablate {

void serve_if_reader(int argc, const char* const* argv) {
  if (argc != 2 || std::string_view(argv[1]) != ReaderProcess::subcommand) return;
  ReaderProcess::serve(
      std::array{label_reader, scan_reader, identity_reader, surface_reader, vtk_mesh_reader});
}

}  // namespace ablate
