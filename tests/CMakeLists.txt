find_package(doctest REQUIRED)

add_library(quaysim_test_main STATIC main.cpp)
target_link_libraries(quaysim_test_main PUBLIC doctest::doctest)
target_compile_definitions(quaysim_test_main PUBLIC QUAYSIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# One test program for a folder: tests/model/io becomes test_model_io. Further arguments are libraries.
function(quaysim_tests folder)
  string(REPLACE "/" "_" name "test_${folder}")
  add_executable(${name})
  quaysim_folders(${name} ${folder})
  # The work is done in the libraries, and doctest's macros are slow to optimise.
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE quaysim_test_main ${ARGN})
  add_test(NAME ${name} COMMAND ${name})
endfunction()

quaysim_tests(model/base quaysim_terminal)
quaysim_tests(model/io quaysim_io)
quaysim_tests(model/random quaysim_terminal)
quaysim_tests(model/calibration quaysim_calibration)
quaysim_tests(model/solvers quaysim_solvers quaysim_io)
quaysim_tests(model/fleet_planning quaysim_sim quaysim_io)

quaysim_library(quaysim_test_support FOLDERS support LINKS quaysim_sim quaysim_io)
target_compile_definitions(quaysim_test_support PRIVATE QUAYSIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(quaysim_test_support PRIVATE -O1)
foreach(folder model/terminal sim/engine sim/actors sim/traffic sim/dispatch sim/ships sim/simulation)
  quaysim_tests(${folder} quaysim_test_support)
endforeach()
# The fingerprints are those of the simulator as it is shipped.
set_target_properties(test_sim_simulation PROPERTIES OPTIMISE_WHOLE ON)
add_executable(soak soak/soak.cpp)
target_link_libraries(soak PRIVATE quaysim_test_support)
quaysim_tests(sim/study quaysim_study quaysim_test_support)

# The commands, driven as a user would.
foreach(topic solve run own_files dispatch questions decisions what_if repeatability folders launchers limits docs)
  add_test(NAME test_cli_${topic} COMMAND python3 -B -m unittest test_${topic}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/tools/cli)
  set_tests_properties(test_cli_${topic} PROPERTIES ENVIRONMENT
    "QUAYSIM=$<TARGET_FILE:quaysim>;QUAYSIM_MPIRUN=$<$<BOOL:${QUAYSIM_MPI_FOUND}>:${MPIEXEC_EXECUTABLE}>")
endforeach()

add_test(NAME test_tools_layers COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/tools/layers_test.py)
quaysim_tests(tools/api quaysim_api)
add_test(NAME test_tools_package
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tools/package/install_test ${PROJECT_BINARY_DIR}
                 -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER} "-DCMAKE_CXX_FLAGS=${CMAKE_CXX_FLAGS}")
# The system's own Python comes first, as that is the one to which apt gives modules.
find_program(QUAYSIM_SYSTEM_PYTHON python3 HINTS /usr/bin)
add_test(NAME test_tools_schemas
         COMMAND ${QUAYSIM_SYSTEM_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/tools/schemas/schemas_test.py
                 $<TARGET_FILE:quaysim> ${PROJECT_BINARY_DIR}/schemas)

if(QUAYSIM_PYTHON)
  foreach(topic studies policies environment examples)
    add_test(NAME test_python_${topic} COMMAND ${python_program} -B -m unittest test_${topic}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/tools/python)
    set_tests_properties(test_python_${topic} PROPERTIES ENVIRONMENT
      "QUAYSIM=$<TARGET_FILE:quaysim>;PYTHONPATH=${PROJECT_BINARY_DIR}/python:${CMAKE_CURRENT_SOURCE_DIR}/tools/cli")
  endforeach()
endif()

# The report: its data, its page in a browser, and drawings of layouts.
quaysim_tests(tools/report quaysim_report)
add_test(NAME report_packages COMMAND ${PROJECT_SOURCE_DIR}/tools/report/npm_packages test)
add_test(NAME test_report_page COMMAND ${QUAYSIM_NODE} ${CMAKE_CURRENT_SOURCE_DIR}/tools/report/browser_test.mjs)
add_test(NAME test_cli_draw COMMAND python3 -B -m unittest test_draw
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/tools/cli)
set_tests_properties(report_packages PROPERTIES FIXTURES_SETUP npm_packages)
set_tests_properties(test_report_page PROPERTIES FIXTURES_REQUIRED npm_packages)
set_tests_properties(test_report_page test_cli_draw PROPERTIES ENVIRONMENT "QUAYSIM=$<TARGET_FILE:quaysim>")
