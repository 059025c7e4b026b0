#include "app/cli/command_line.hpp"
#include "app/machine/bundle.hpp"
#include "engine/io/scenario/reader_service.hpp"

int main(int argc, char** argv) {
  ablate::app::use_bundled_data();
  ablate::serve_if_reader(argc, argv);
  return ablate::app::run_command_line(argc, argv);
}
