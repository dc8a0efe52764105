add_subdirectory(report)
add_subdirectory(schemas)
quaysim_library(quaysim_calibrate FOLDERS calibrate LINKS quaysim_calibration quaysim_report)

find_package(CLI11 REQUIRED)
add_executable(quaysim)
quaysim_folders(quaysim cli)
set_target_properties(quaysim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} OPTIMISE_WHOLE ON)
target_compile_definitions(quaysim PRIVATE QUAYSIM_VERSION="${PROJECT_VERSION}")
# A command line is read once, and CLI11 is slow to optimise. This is linked last, since of all the copies of
# a template, such as std::string's, the first is used everywhere.
get_target_property(cli_sources quaysim SOURCES)
list(FILTER cli_sources EXCLUDE REGEX "/command.cpp$")
set_target_properties(quaysim PROPERTIES SOURCES "${cli_sources}")
add_library(quaysim_command STATIC cli/command.cpp)
target_compile_options(quaysim_command PRIVATE -O0)
target_link_libraries(quaysim_command PRIVATE CLI11::CLI11)
target_link_libraries(quaysim PRIVATE
  quaysim_calibrate
  quaysim_report
  quaysim_study
  quaysim_io
  quaysim_planning
  quaysim_terminal
  quaysim_command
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
