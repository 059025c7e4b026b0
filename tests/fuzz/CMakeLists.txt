# Only clang has libFuzzer. With other compilers the entry is still compiled, and so checked.
add_library(ablate_fuzz_entry OBJECT fuzzer.cpp readers.cpp)
target_link_libraries(ablate_fuzz_entry PUBLIC ablate_engine)
if(ABLATE_SANITIZE MATCHES fuzzer)
  add_executable(ablate_fuzzer)
  target_link_libraries(ablate_fuzzer PRIVATE ablate_fuzz_entry ablate_test_files)
  target_link_options(ablate_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
