find_program(QUAYSIM_NODE NAMES node nodejs DOC "Node.js 18 or later, which bundles the report's page" REQUIRED)

file(GLOB_RECURSE page_sources CONFIGURE_DEPENDS page/*)
set(embedded_page ${CMAKE_CURRENT_BINARY_DIR}/embedded_page.cpp)
add_custom_command(
  OUTPUT ${embedded_page}
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/npm_packages build
  COMMAND ${QUAYSIM_NODE} bundle.js ${embedded_page}
  DEPENDS ${page_sources} bundle.js package-lock.json
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMENT "Bundling the report's page"
  VERBATIM)

quaysim_library(quaysim_report FOLDERS . LINKS quaysim_study quaysim_sim quaysim_io)
target_sources(quaysim_report PRIVATE ${embedded_page})
set_source_files_properties(${embedded_page} PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
