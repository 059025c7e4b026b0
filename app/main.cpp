#include "app/cli/command_line.hpp"
#include "engine/io/scenario/reader_service.hpp"

int main(int argc, char** argv) {
  ablate::serve_if_reader(argc, argv);
  return ablate::app::run_command_line(argc, argv);
}
