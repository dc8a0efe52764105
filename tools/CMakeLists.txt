add_subdirectory(report)

find_package(CLI11 REQUIRED)
add_executable(quaysim)
quaysim_folders(quaysim cli)
set_target_properties(quaysim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} OPTIMISE_WHOLE ON)
target_compile_definitions(quaysim PRIVATE QUAYSIM_VERSION="${PROJECT_VERSION}")
# A command line is read once, and CLI11 is slow to optimise.
set_source_files_properties(cli/command.cpp PROPERTIES COMPILE_OPTIONS -O0)
target_link_libraries(quaysim PRIVATE
  CLI11::CLI11
  quaysim_report
  quaysim_study
  quaysim_io
  quaysim_planning
  quaysim_terminal
)

if(QUAYSIM_TESTS)
  add_executable(bench_scheduling)
  quaysim_folders(bench_scheduling bench/scheduling)
  target_link_libraries(bench_scheduling PRIVATE quaysim_planning quaysim_io)
  add_executable(bench_speed bench/speed/probe.cpp)
  target_link_libraries(bench_speed PRIVATE quaysim_sim quaysim_io)
  set_target_properties(bench_speed PROPERTIES OPTIMISE_WHOLE ON)
endif()
