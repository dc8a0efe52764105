add_subdirectory(report)

find_package(CLI11 REQUIRED)
file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(quaysim ${cli_sources})
set_target_properties(quaysim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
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
  file(GLOB scheduling_sources CONFIGURE_DEPENDS bench/scheduling/*.cpp)
  add_executable(bench_scheduling ${scheduling_sources})
  target_link_libraries(bench_scheduling PRIVATE quaysim_planning quaysim_io)
  add_executable(bench_speed bench/speed/probe.cpp)
  target_link_libraries(bench_speed PRIVATE quaysim_sim quaysim_io)
endif()
