add_subdirectory(report)
add_subdirectory(schemas)
quaysim_library(quaysim_calibrate FOLDERS calibrate LINKS quaysim_calibration quaysim_report)

find_package(CLI11 REQUIRED)
# The commands, which the Python package runs too.
quaysim_library(quaysim_cli FOLDERS cli
                LINKS quaysim_calibrate quaysim_report quaysim_study quaysim_io quaysim_planning quaysim_command)
target_compile_definitions(quaysim_cli PUBLIC QUAYSIM_VERSION="${PROJECT_VERSION}")
get_target_property(cli_sources quaysim_cli SOURCES)
list(FILTER cli_sources EXCLUDE REGEX "/(command|main).cpp$")
set_target_properties(quaysim_cli PROPERTIES SOURCES "${cli_sources}")
# A command line is read once, and CLI11 is slow to optimise. This is linked last, since of all the copies of
# a template, such as std::string's, the first is used everywhere.
quaysim_library(quaysim_command LINKS CLI11::CLI11 quaysim_terminal)
target_sources(quaysim_command PRIVATE cli/command.cpp)
target_compile_options(quaysim_command PRIVATE -O0)

add_executable(quaysim cli/main.cpp)
set_target_properties(quaysim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} OPTIMISE_WHOLE ON)
target_link_libraries(quaysim PRIVATE quaysim_cli)

if(QUAYSIM_TESTS)
  add_executable(bench_scheduling)
  quaysim_folders(bench_scheduling bench/scheduling)
  target_link_libraries(bench_scheduling PRIVATE quaysim_planning quaysim_io)
  add_executable(bench_speed bench/speed/probe.cpp)
  target_link_libraries(bench_speed PRIVATE quaysim_sim quaysim_io)
  set_target_properties(bench_speed PROPERTIES OPTIMISE_WHOLE ON)
endif()
